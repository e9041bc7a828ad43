/* The normal law's distribution function and quantiles, and its draws and steps between bounds. */

/* Φ(z) for |z| ≤ 37, to 5 + z²/4 units in the last place. Φ(−|z|) is exp(−z²/2) times the
 * rational function that bench/normal_tail.py fits. */
static inline vec normal_probability(vec z)
{
    static const double above[10] = {0.5,
                                     0.7732332298290542,
                                     0.5916522842501789,
                                     0.2876117282962936,
                                     0.09692190509060639,
                                     0.023383243975506528,
                                     0.004038117816180537,
                                     0.00048294780928480595,
                                     3.656850040858435e-05,
                                     1.3547403743563045e-06};
    static const double below[11] = {1.0,
                                     2.344351020460968,
                                     2.553826052828824,
                                     1.7066678451550201,
                                     0.7771618692977544,
                                     0.2528859080513421,
                                     0.05981687994153952,
                                     0.010213723918959227,
                                     0.0012139664646768037,
                                     9.166363708256017e-05,
                                     3.3958305271577523e-06};
    const vec size = vec_max(z, -z);
    const vec tail =
        vec_exp(-0.5 * z * z) * (polynomial(above, 10, size) / polynomial(below, 11, size));

    return if_below(z, splat(0), tail, 1 - tail);
}

/* Wichura's rational approximations (1988, AS 241), good to 1e-16: numerator and denominator, in
 * rising powers, for the centre, the tail and the far tail. */
static const double quantile_terms[3][2][8] = {
    {{3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
      45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727},
     {1, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077, 21213.794301586595867,
      39307.895800092710610, 28729.085735721942674, 5226.4952788528545610}},
    {{1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550,
      3.64784832476320460504, 1.27045825245236838258, 0.241780725177450611770,
      0.0227238449892691845833, 7.74545014278341407640e-4},
     {1, 2.05319162663775882187, 1.67638483018380384940, 0.689767334985100004550,
      0.148103976427480074590, 0.0151986665636164571966, 5.47593808499534494600e-4,
      1.05075007164441684324e-9}},
    {{6.65790464350110377720, 5.46378491116411436990, 1.78482653991729133580,
      0.296560571828504891230, 0.0265321895265761230930, 1.24266094738807843860e-3,
      2.71155556874348757815e-5, 2.01033439929228813265e-7},
     {1, 0.599832206555887937690, 0.136929880922735805310, 0.0148753612908506148525,
      7.86869131145613259100e-4, 1.84631831751005468180e-5, 1.42151175831644588870e-7,
      2.04426310338993978564e-15}},
};

static inline vec normal_quantile(vec p)
{
    const vec q = p - 0.5, tail = vec_min(p, 1 - p), tail_begins = splat(0.075), far = splat(5);
    const vec centre = 0.180625 - q * q;
    vec above = q * polynomial(quantile_terms[0][0], 8, centre);
    vec below = polynomial(quantile_terms[0][1], 8, centre);

    if (lanes_below(tail, tail_begins) != 0) {
        const vec r = vec_sqrt(-ordinary_log(vec_max(tail, splat(0x1p-1022))));
        vec parts[2];
        for (size_t i = 0; i < 2; i++) {
            parts[i] = polynomial(quantile_terms[1][i], 8, r - 1.6);
            if (lanes_below(far, r) != 0)
                parts[i] = if_below(far, r, polynomial(quantile_terms[2][i], 8, r - 5), parts[i]);
        }
        above = if_below(tail, tail_begins, if_below(q, splat(0), -parts[0], parts[0]), above);
        below = if_below(tail, tail_begins, parts[1], below);
    }
    return above / below;
}

static void normal_quantiles(double *values, size_t count)
{
    for (size_t i = 0; i < count; i += LANES)
        store(values + i, normal_quantile(first_lanes(count - i, load(values + i), splat(0.5))));
}

/* Inverts the distribution function, mirrored so that the interval leans into the lower tail,
 * where Φ keeps its relative accuracy. */
static void truncated_normals(double *values, const double *mean, double deviation,
                              const double *lower, const double *upper, size_t count)
{
    const vec zero = splat(0), deepest = splat(-36);
    const double inverse = 1 / deviation;

    for (size_t i = 0; i < count; i += LANES) {
        const vec centre = load(mean + i), uniform = load(values + i);
        const vec from = (load(lower + i) - centre) * inverse;
        const vec to = (load(upper + i) - centre) * inverse;
        const vec low = if_below(-from, to, -to, from), high = if_below(-from, to, -from, to);

        const vec p_low = normal_probability(vec_max(low, deepest - 0.5));
        const vec p_high = normal_probability(vec_max(vec_min(high, splat(8)), deepest));
        vec z = normal_quantile(p_low + uniform * (p_high - p_low));

        /* Where Φ underflows, the tail is exponential to within a part in a thousand. */
        if (lanes_below(high, deepest) != 0) {
            const vec kept = 1 - vec_exp(vec_min((high - low) * high, zero));
            z = if_below(high, deepest, high - vec_log(1 - uniform * kept) / high, z);
        }
        const vec value = centre + deviation * if_below(-from, to, -z, z);
        store(values + i, vec_min(vec_max(value, load(lower + i)), load(upper + i)));
    }
}

/* The slice is where the density is above its height: an interval about the mean, cut by the
 * bounds. Mirroring keeps the uniform law on it, and so does a symmetric shift that is folded back
 * at its ends. */
static inline vec cross_slice(const npn_cells *cells, size_t i, vec log_height, vec shift)
{
    const vec old = load(cells->values + i), mean = load(cells->means + i);
    const vec lower = load(cells->lower + i), upper = load(cells->upper + i);
    const double spread = 2 * cells->deviation * cells->deviation;
    const vec reach = vec_sqrt((old - mean) * (old - mean) - spread * log_height);
    const vec low = vec_max(mean - reach, lower), high = vec_min(mean + reach, upper);
    const vec image = low + (high - old) + shift * (high - low);
    const vec folded = vec_min(vec_max(image, 2 * low - image), 2 * high - image);

    return vec_min(vec_max(folded, lower), upper);
}

/* Short passes let the processor overlap more cells than one long chain would. */
static void cross_slices(const npn_cells *cells, double scatter, double *values)
{
    enum {
        RUN = 16 * NPN_PAD
    };
    const npn_cells own = *cells;
    const double rounder = 0x1.8p52, unit = 2 * scatter / NPN_SHIFTS;
    double shifts[RUN];

    for (size_t first = 0; first < own.count; first += RUN) {
        const size_t end = first + RUN < own.count ? first + RUN : own.count;
        for (size_t i = first; i < end; i += LANES) {
            const vec scaled = NPN_SHIFTS * load(values + i);
            const vec whole = scaled - 0.5 + rounder - rounder;
            store(shifts + (i - first), (whole + 0.5) * unit - scatter);
            store(values + i, scaled - whole);
        }
        for (size_t i = first; i < end; i += LANES)
            store(values + i, ordinary_log(load(values + i)));
        for (size_t i = first; i < end; i += LANES)
            store(values + i, cross_slice(&own, i, load(values + i), load(shifts + (i - first))));
    }
}
