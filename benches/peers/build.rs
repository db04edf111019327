//! Refuses a handicapped FLINT, and builds the NTL shim.

use std::{env, fs, path::Path};

fn main() {
    // rug's own GMP answers `-lgmp`, and lacks a few internal functions that FLINT found in the system's.
    println!("cargo::rustc-link-arg=-l:libgmp.so");
    let include = env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys says where its headers are");
    let config = Path::new(&include).join("flint/flint-config.h");
    let config = fs::read_to_string(config).expect("FLINT installs its configuration header");
    assert!(
        config.lines().any(|line| line.starts_with("#define FLINT_HAVE_FFT_SMALL")),
        "FLINT was built without FLINT_HAVE_FFT_SMALL and would multiply up to 25 times too slowly: \
         run `cargo clean --release --package flint3-sys`, then `./run`"
    );

    cc::Build::new().cpp(true).file("src/ntl.cpp").compile("ntl_shim");
    println!("cargo::rerun-if-changed=src/ntl.cpp");
    println!("cargo::rustc-link-lib=ntl");
}
