/* Polynomials, exp and log on `vec`, to three units in the last place. Few C libraries have
 * vector forms of them, and a call would make the kernels put their registers aside. */

/* The `count` ≥ 2 terms are in rising powers. The even and the odd ones are summed side by side. */
__attribute__((always_inline)) static inline vec polynomial(const double *terms, size_t count,
                                                            vec x)
{
    const vec square = x * x;
    vec sums[2];

    sums[(count - 1) % 2] = splat(terms[count - 1]);
    sums[count % 2] = splat(terms[count - 2]);
    UNROLLED
    for (size_t power = count - 2; power-- > 0;)
        sums[power % 2] = sums[power % 2] * square + terms[power];
    return sums[0] + x * sums[1];
}

/* Of x ≤ 709; below −708 it gives about 3e-308 for 0. With x = k log 2 + r and |r| ≤ ½ log 2,
 * exp x = 2^k exp r. The first part of log 2 is so short that k times it is exact. */
static inline vec vec_exp(vec x)
{
    static const double inverse_factorials[] = {1,
                                                1,
                                                1.0 / 2,
                                                1.0 / 6,
                                                1.0 / 24,
                                                1.0 / 120,
                                                1.0 / 720,
                                                1.0 / 5040,
                                                1.0 / 40320,
                                                1.0 / 362880,
                                                1.0 / 3628800,
                                                1.0 / 39916800,
                                                1.0 / 479001600};
    const double rounder = 0x1.8p52; /* a sum with it is whole, and has k in its last bits */
    const vec bounded = vec_max(splat(-708), x);
    const vec rounded = bounded * M_LOG2E + rounder, k = rounded - rounder;
    const vec r = bounded - k * 0x1.62e42feep-1 - k * 0x1.a39ef35793c76p-33;

    return polynomial(inverse_factorials, 13, r) * (vec)(((bits)rounded + 1023) << 52);
}

/* Of a number that is positive, finite and not subnormal. With
 * x = 2^k m and m within a factor √2 of 1, log m = 2 atanh s for s = (m − 1)/(m + 1). */
static inline vec ordinary_log(vec x)
{
    const bits one = (bits)splat(1), two_52 = (bits)splat(0x1p52);
    const bits biased = ((bits)x + (one - (bits)splat(M_SQRT1_2))) >> 52;
    const vec k = (vec)(biased | two_52) - (0x1p52 + 1023),
              m = (vec)((bits)x + one - (biased << 52));
    const vec s = (m - 1) / (m + 1), s2 = s * s, s4 = s2 * s2;
    vec even = splat(2.0 / 17), odd = splat(2.0 / 19);

    UNROLLED
    for (int power = 13; power > 0; power -= 4) {
        even = even * s4 + 2.0 / power;
        odd = odd * s4 + 2.0 / (power + 2);
    }
    return k * M_LN2 + s * (even + s2 * odd);
}

/* Of any number. */
static inline vec vec_log(vec x)
{
    if ((lanes_below(splat(0x1p-1022), x) & lanes_below(x, splat(INFINITY))) == (1U << LANES) - 1)
        return ordinary_log(x);
    for (size_t lane = 0; lane < LANES; lane++)
        x[lane] = log(x[lane]);
    return x;
}
