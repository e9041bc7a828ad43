/* Piecewise cubics over sorted points. */

static inline vec cubic_slope(const double *cubic, vec t)
{
    return cubic[1] + t * (2 * cubic[2] + t * (3 * cubic[3]));
}

/* A piece's last store runs into the next piece, which then writes over it. */
static void piece_values(const npn_pieces *pieces, const double *cubics, double *values)
{
    for (size_t k = 0; k < pieces->count; k++) {
        const double *c = cubics + 4 * k, c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3];
        const size_t end = pieces->starts[k + 1];
        for (size_t i = pieces->starts[k]; i < end; i += LANES) {
            const vec t = load(pieces->t + i);
            store(values + i, c0 + t * (c1 + t * (c2 + t * c3)));
        }
    }
}

/* sums[k] += term · t^k. */
static inline void add_powers(vec *sums, size_t count, vec term, vec t)
{
    UNROLLED
    for (size_t power = 0; power < count; power++) {
        sums[power] += term;
        term *= t;
    }
}

static void piece_moments(const npn_pieces *pieces, const double *weights, double *moments)
{
    for (size_t k = 0; k < pieces->count; k++) {
        const size_t end = pieces->starts[k + 1];
        vec sums[4] = {0};
        for (size_t i = pieces->starts[k]; i < end; i += LANES)
            add_powers(sums, 4, first_lanes(end - i, load(weights + i), splat(0)),
                       load(pieces->t + i));
        UNROLLED
        for (size_t power = 0; power < 4; power++)
            moments[4 * k + power] = lane_sum(sums[power]);
    }
}

/* One logarithm serves a product of twelve slopes, which stays far inside the range of a double. */
static double piece_log_slopes(const npn_pieces *pieces, const double *cubics)
{
    vec sum = splat(0), product = splat(1);
    size_t factors = 0;

    for (size_t k = 0; k < pieces->count; k++) {
        const size_t end = pieces->starts[k + 1];
        for (size_t i = pieces->starts[k]; i < end; i += LANES) {
            const vec slope = cubic_slope(cubics + 4 * k, load(pieces->t + i));
            product *= first_lanes(end - i, vec_max(slope, splat(0)), splat(1));
            if (++factors == 12) {
                sum += vec_log(product);
                product = splat(1);
                factors = 0;
            }
        }
    }
    return lane_sum(sum + vec_log(product));
}

static void piece_slope_moments(const npn_pieces *pieces, const double *cubics, double *moments)
{
    for (size_t k = 0; k < pieces->count; k++) {
        const size_t end = pieces->starts[k + 1];
        vec sums[8] = {0};
        for (size_t i = pieces->starts[k]; i < end; i += LANES) {
            const vec t = load(pieces->t + i);
            const vec inverse = first_lanes(end - i, 1 / cubic_slope(cubics + 4 * k, t), splat(0));
            add_powers(sums, 3, inverse, t);
            add_powers(sums + 3, 5, inverse * inverse, t);
        }
        UNROLLED
        for (size_t power = 0; power < 8; power++)
            moments[8 * k + power] = lane_sum(sums[power]);
    }
}
