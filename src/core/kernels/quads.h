/* Work on NPN_QUAD vectors at once, which then share every load. */

/* `width` is a constant wherever this is inlined, so the sums stay in registers. */
__attribute__((always_inline)) static inline void add_to_block(const npn_quad_sum *sum, size_t at,
                                                               size_t width)
{
    const double *const *rows = sum->rows, *weights = sum->weights;
    vec sums[NPN_QUAD][2];

    UNROLLED
    for (size_t r = 0; r < NPN_QUAD; r++) {
        UNROLLED
        for (size_t v = 0; v < width; v++)
            sums[r][v] = sum->scale * load(sum->inputs[r] + at + v * LANES);
    }
    for (size_t k = 0; k < sum->count; k++) {
        UNROLLED
        for (size_t r = 0; r < NPN_QUAD; r++) {
            UNROLLED
            for (size_t v = 0; v < width; v++)
                sums[r][v] += weights[k * NPN_QUAD + r] * load(rows[k] + at + v * LANES);
        }
    }
    UNROLLED
    for (size_t r = 0; r < NPN_QUAD; r++) {
        UNROLLED
        for (size_t v = 0; v < width; v++)
            store(sum->outputs[r] + at + v * LANES, sums[r][v]);
    }
}

static void add_to_quad(const npn_quad_sum *sum, size_t end)
{
    const npn_quad_sum own = *sum;
    size_t at = 0;

    for (; at + LANES < end; at += 2 * LANES)
        add_to_block(&own, at, 2);
    if (at < end)
        add_to_block(&own, at, 1);
}

/* `vectors` is a constant wherever these are inlined. */
__attribute__((always_inline)) static inline void take_step(const npn_step *step, double *x,
                                                            size_t vectors)
{
    double *to = x + step->to * vectors;
    const double *from = x + step->from * vectors;

    if (vectors == 1) {
        *to += step->weight * *from;
        return;
    }
    double __attribute__((vector_size(NPN_QUAD * sizeof(double)))) sum, term;
    memcpy(&sum, to, sizeof sum);
    memcpy(&term, from, sizeof term);
    sum += step->weight * term;
    memcpy(to, &sum, sizeof sum);
}

__attribute__((always_inline)) static inline void take_runs(npn_runs runs, double *x,
                                                            size_t vectors)
{
    size_t shortest = SIZE_MAX;

    for (size_t r = 0; r < NPN_QUAD; r++)
        if (runs.bounds[r + 1] - runs.bounds[r] < shortest)
            shortest = runs.bounds[r + 1] - runs.bounds[r];
    for (size_t s = 0; s < shortest; s++) {
        UNROLLED
        for (size_t r = 0; r < NPN_QUAD; r++)
            take_step(runs.steps + runs.bounds[r] + s, x, vectors);
    }
    for (size_t r = 0; r < NPN_QUAD; r++)
        for (size_t s = runs.bounds[r] + shortest; s < runs.bounds[r + 1]; s++)
            take_step(runs.steps + s, x, vectors);
}

static void take_steps(const npn_runs *runs, double *x, size_t vectors)
{
    if (vectors == 1)
        take_runs(*runs, x, 1);
    else
        take_runs(*runs, x, NPN_QUAD);
}

static void split_quads(const double *quads, double *const *rows, size_t count, size_t length)
{
    for (size_t r = 0; r < count; r += 2) {
        double *left = rows[r], *right = rows[r + 1 < count ? r + 1 : r];
        for (size_t i = 0; i < length; i += 2)
            transpose_square(quads + i * NPN_QUAD + r, quads + (i + 1) * NPN_QUAD + r, left + i,
                             right + i);
    }
}
