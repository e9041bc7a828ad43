/* The inner steps of the edge scan and of the HMC, and their random numbers. */

static size_t scan(const npn_candidates *candidates, size_t first)
{
    const npn_candidates c = *candidates;

    for (size_t i = first / LANES * LANES; i < c.count; i += LANES) {
        const size_t passed = first > i ? first - i : 0;
        const vec precision = load(c.precision + i), residual = load(c.residual + i);
        const vec variance = 1 / vec_max(load(c.pivot + i), precision);
        const vec evidence = vec_min(0.5 * residual * residual * variance, splat(500));
        const vec in = vec_sqrt(precision * variance);
        const vec out = load(c.odds_against + i) * vec_exp(-evidence);
        store(c.probability + i, first_lanes(passed, load(c.probability + i), in / (in + out)));

        const vec uniform = load(c.uniform + i);
        const unsigned present = lanes_below(splat(0), load(c.present + i));
        const unsigned flips = (present & lanes_below(uniform * in, out)) |
                               (~present & lanes_below(uniform * out, in));
        if (flips >> passed != 0) {
            const size_t flip = i + passed + (size_t)__builtin_ctz(flips >> passed);
            return flip < c.count ? flip : c.count;
        }
    }
    return c.count;
}

/* With u = tan(t/2), a wall is met where (g − x)u² + 2vu + (g + x) = 0. Each sign of v takes the
 * form of the root that does not cancel, so a wall just left is not met again at once. */
static size_t first_hit(const double *position, const double *velocity, const double *offset,
                        size_t count, double *limit)
{
    const vec zero = splat(0), never = splat(INFINITY);
    vec soonest = splat(*limit), firsts = zero; /* each lane's hit, and its vector's first wall */

    for (size_t i = 0; i < count; i += LANES) {
        const vec x = load(position + i), v = load(velocity + i), g = load(offset + i);
        const vec slack = vec_max(g + x, zero), discriminant = v * v + (x - g) * slack;
        const vec root = vec_sqrt(vec_max(discriminant, zero));
        const vec below = if_below(v, zero, root - v, x - g);
        vec u = if_below(v, zero, slack, root + v) / below;
        u = first_lanes(count - i, if_below(zero, vec_min(discriminant, below), u, never), never);
        firsts = if_below(u, soonest, splat((double)(int64_t)i), firsts);
        soonest = vec_min(u, soonest);
    }
    const double least = lane_min(soonest);
    if (!(least < *limit))
        return count;
    const size_t lane = (size_t)__builtin_ctz(~lanes_below(splat(least), soonest));
    *limit = least;
    return (size_t)(int64_t)firsts[lane] + lane;
}

static void turn(double *position, double *velocity, double cosine, double sine,
                 const double *direction, double kick, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec x = load(position + i), v = load(velocity + i);
        store(position + i, cosine * x + sine * v);
        store(velocity + i, cosine * v - sine * x + kick * load(direction + i));
    }
}

/* xoshiro256++ in each lane. The top 52 bits become a mantissa in [1, 2). */
static inline vec next_uniforms(bits *state)
{
    const bits sum = state[0] + state[3], shifted = state[1] << 17;
    const bits drawn = (sum << 23 | sum >> 41) + state[0];

    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = state[3] << 45 | state[3] >> 19;
    return (vec)(drawn >> 12 | UINT64_C(0x3ff0000000000000)) - (1 - 0x1p-53);
}

static void uniforms(npn_rng *rng, size_t factors, double *values, size_t count)
{
    for (size_t lane = 0; lane < NPN_RNG_LANES; lane += LANES) {
        bits state[4];
        UNROLLED
        for (size_t word = 0; word < 4; word++)
            memcpy(&state[word], &rng->lanes[word][lane], sizeof(bits));
        for (size_t i = 0; i < count; i += NPN_RNG_LANES) {
            vec product = next_uniforms(state);
            for (size_t factor = 1; factor < factors; factor++)
                product *= next_uniforms(state);
            store(values + i + lane, product);
        }
        UNROLLED
        for (size_t word = 0; word < 4; word++)
            memcpy(&rng->lanes[word][lane], &state[word], sizeof(bits));
    }
}

static void logs(double *values, size_t count)
{
    for (size_t i = 0; i < count; i += LANES)
        store(values + i, vec_log(first_lanes(count - i, load(values + i), splat(1))));
}
