//! Pairs on which the block method without its certificate is wrong.

/// The modulus, the block size, both operands and their resultant in y.
pub const TRAPS: &[(u64, usize, [&str; 3])] = &[
    // The corner is zero, so the denominator is constant.
    (65537, 1, ["x*y^2 + y^2 + 2*x + 3", "x*y^2 + 2*y^2 + x + 5", "x^4 + 2*x^3 + 3*x^2 + 2*x + 1"]),
    (
        65537,
        2,
        [
            "x*y^4 + y^4 + 2*x + 3",
            "x*y^4 + 2*y^4 + x + 5",
            "x^8 + 4*x^7 + 10*x^6 + 16*x^5 + 19*x^4 + 16*x^3 + 10*x^2 + 4*x + 1",
        ],
    ),
    // The resultant is a cube, and the denominator has one factor.
    (
        65537,
        2,
        [
            "x*y^6 + y^6 + x*y^3 + 3*y^3 + 2*x + 3",
            "x*y^6 + 2*y^6 + 3*x*y^3 + y^3 + x + 5",
            "1331*x^12 + 1089*x^11 + 48047*x^10 + 55499*x^9 + 34318*x^8 + 36894*x^7 + 15324*x^6 + 515*x^5 + 36635*x^4 + 51422*x^3 + 43029*x^2 + 54374*x + 30370",
        ],
    ),
    // A fibre has a gcd of degree above the block size.
    (
        65537,
        2,
        [
            "x*y^4 + 2*y^4 + 2*x*y^3 + 2*y^3 + 3*x*y^2 + 3*y^2 + y + 5*x + 6",
            "2*x*y^4 + 3*y^4 + x*y^2 + y^2 + 7*x*y + 8*y + x + 2",
            "2267*x^8 + 62501*x^7 + 42644*x^6 + 2641*x^5 + 27412*x^4 + 55201*x^3 + 47093*x^2 + 58130*x + 59057",
        ],
    ),
    // Both leading coefficients vanish at one point.
    (
        65537,
        2,
        [
            "x*y^4 + y^4 + x*y^3 + 2*y^3 + 3*y^2 + x*y + 2*x + 1",
            "2*x*y^4 + 2*y^4 + y^3 + x*y^2 + 4*y^2 + 3*x*y + y + x + 5",
            "59*x^8 + 544*x^7 + 2757*x^6 + 9132*x^5 + 16628*x^4 + 15747*x^3 + 9377*x^2 + 5765*x + 2367",
        ],
    ),
    // One operand has a factor in x alone.
    (
        65537,
        2,
        [
            "x*y^4 + y^4 + 2*x*y^3 + 2*y^3 + x*y + y + 3*x + 3",
            "x*y^4 + 2*y^4 + y^3 + x*y^2 + 4*y^2 + 3*x*y + y + x + 5",
            "193*x^8 + 3092*x^7 + 18759*x^6 + 58380*x^5 + 40031*x^4 + 50703*x^3 + 11718*x^2 + 28616*x + 4553",
        ],
    ),
    // The denominator's degrees are unbalanced.
    (
        65537,
        2,
        [
            "x*y^6 + y^6 + y^5 + 2*x + 3",
            "x*y^6 + 2*y^6 + x + 5",
            "x^12 + 6*x^11 + 21*x^10 + 50*x^9 + 90*x^8 + 126*x^7 + 142*x^6 + 153*x^5 + 390*x^4 + 1800*x^3 + 5646*x^2 + 9381*x + 6251",
        ],
    ),
    // A spurious denominator has full degree.
    (
        65537,
        2,
        [
            "x*y^4 + y^4 + 2*x*y^3 + 2*y^3 + 2*x*y^2 + 2*y^2 + y + x + 1",
            "2*x*y^4 + 2*x*y^2 + 2*y^2 + x*y",
            "149*x^8 + 722*x^7 + 1600*x^6 + 2130*x^5 + 1875*x^4 + 1124*x^3 + 456*x^2 + 120*x + 16",
        ],
    ),
    // So has this one, which is also right at every point of the field.
    (
        2,
        2,
        [
            "x*y^5 + x*y^4 + y^4 + x*y^3 + y^3 + y",
            "y^5 + y^4 + x*y^3 + y^3 + x*y + y + x + 1",
            "x^10 + x^8 + x^7 + x^6 + x + 1",
        ],
    ),
    (
        3,
        2,
        [
            "2*y^2 + 2*x*y + 2*y + 2*x^2 + x + 1",
            "2*x^2*y^2 + 2*x*y^2 + y^2 + 2*x^2*y + y",
            "x^8 + 2*x^7 + x^3 + 2*x^2 + 1",
        ],
    ),
    (
        7,
        2,
        [
            "6*y^2 + 6*x^2*y + 2*y + 6*x + 5",
            "x^2*y^2 + x*y^2 + y^2 + 2*x^2*y + 5*x*y + 6*y + 6*x^2 + 4*x + 1",
            "6*x^8 + x^7 + 2*x^4 + x^3 + x^2 + x + 1",
        ],
    ),
    // A spurious denominator reaches a bound that the resultant does not.
    (
        11,
        3,
        [
            "7*x*y^3 + 7*y^2 + 8*x*y + 4*x + 7",
            "10*x*y^3 + 8*y^3 + 4*x*y^2",
            "8*x^5 + 10*x^4 + 3*x^2 + 2*x + 10",
        ],
    ),
];
