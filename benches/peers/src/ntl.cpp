// A C interface to NTL. A job converts its input when it is made and its output when it is finished, so
// that the caller can time `ntl_run` alone. NTL's modulus is ambient: one job at a time on a thread.

#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>

#include <cstdint>
#include <vector>

using namespace NTL;

struct Job {
    virtual ~Job() = default;
    virtual void run() = 0;
    virtual void write(uint64_t *answer) const = 0;
};

namespace {

// Big residues cross as `limbs` words each, least significant first, on a little-endian machine.
ZZ read_integer(const uint64_t *words, long limbs) {
    return ZZFromBytes(reinterpret_cast<const unsigned char *>(words), 8 * limbs);
}

struct Resultants final : Job {
    long limbs;
    std::vector<ZZ_pX> polys;
    std::vector<ZZ_p> values;

    Resultants(const uint64_t *p, long limbs, const uint64_t *words, const long *lengths, long pairs)
        : limbs(limbs) {
        ZZ_p::init(read_integer(p, limbs));
        polys.resize(2 * pairs);
        values.resize(pairs);
        for (long k = 0; k < 2 * pairs; k++)
            for (long i = 0; i < lengths[k]; i++, words += limbs)
                SetCoeff(polys[k], i, conv<ZZ_p>(read_integer(words, limbs)));
    }

    void run() override {
        for (size_t k = 0; k < values.size(); k++)
            resultant(values[k], polys[2 * k], polys[2 * k + 1]);
    }

    void write(uint64_t *answer) const override {
        for (size_t k = 0; k < values.size(); k++)
            BytesFromZZ(reinterpret_cast<unsigned char *>(answer + k * limbs), rep(values[k]), 8 * limbs);
    }
};

struct Characteristic final : Job {
    zz_pX a, f, chi;

    Characteristic(long p, const uint64_t *a_words, long a_length, const uint64_t *f_words, long f_length) {
        zz_p::init(p);
        for (long i = 0; i < a_length; i++)
            SetCoeff(a, i, long(a_words[i]));
        for (long i = 0; i < f_length; i++)
            SetCoeff(f, i, long(f_words[i]));
    }

    void run() override { CharPolyMod(chi, a, f); }

    void write(uint64_t *answer) const override {
        for (long i = 0; i <= deg(f); i++)
            answer[i] = rep(coeff(chi, i));
    }
};

} // namespace

extern "C" {

Job *ntl_resultants(const uint64_t *p, long limbs, const uint64_t *words, const long *lengths,
                    long pairs) noexcept {
    return new Resultants(p, limbs, words, lengths, pairs);
}

Job *ntl_characteristic(long p, const uint64_t *a, long a_length, const uint64_t *f, long f_length) noexcept {
    return new Characteristic(p, a, a_length, f, f_length);
}

void ntl_run(Job *job) noexcept { job->run(); }

void ntl_finish(Job *job, uint64_t *answer) noexcept {
    job->write(answer);
    delete job;
}
}
