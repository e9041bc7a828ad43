/* The innermost loops. They are written once, in core/kernels, and compiled for each instruction
 * set; npn_kernels() gives the best that the processor has.
 *
 * Kernels work on whole vectors. An array of `count` entries must be readable, and an output
 * writable, up to npn_padded(count). */
#ifndef NPN_CORE_KERNELS_H
#define NPN_CORE_KERNELS_H

#include "core/rng.h"

enum {
    NPN_PAD = 8, /* the doubles in the widest vector */
    NPN_BAND =
        128, /* rank_update takes rows in bands this high, whose vectors stay in the cache, */
    NPN_MAX_RANK = 128,   /* and at most this many vectors */
    NPN_QUAD = 4,         /* the vectors that some kernels take at once */
    NPN_TRIO = 3,         /* and those that column_products takes against them */
    NPN_MAX_FACTORS = 16, /* a product of this many uniform draws cannot underflow */
    NPN_SHIFTS = 256,     /* that cross_slices chooses among */
};

static inline size_t npn_padded(size_t count)
{
    return (count + NPN_PAD - 1) / NPN_PAD * NPN_PAD;
}

/* A row stride of an odd number of cache lines, so that a column spreads over the cache's sets. */
static inline size_t npn_stride(size_t count)
{
    return npn_padded(count) | NPN_PAD;
}

/* These structs are plain values: the arguments of the kernels, and the table of them. */

/* A linear combination of rows, for the `combine` kernel. */
typedef struct npn_combination {
    const double **rows;
    double *weights;
    size_t count;
} npn_combination;

/* With room for `capacity` rows. */
static inline npn_combination npn_combination_allocate(npn_arena *arena, size_t capacity)
{
    return (npn_combination){.rows = NPN_NEW(arena, const double *, capacity),
                             .weights = NPN_NEW(arena, double, capacity)};
}

static inline void npn_combination_add(npn_combination *combination, double weight,
                                       const double *row)
{
    combination->rows[combination->count] = row;
    combination->weights[combination->count++] = weight;
}

/* matrix += Σ weights[k] · vectors[k] vectors[k]′, on the lower triangle and a fringe above it.
 * Both have rows `stride` apart, and the matrix has npn_padded(order) of them. */
typedef struct npn_rank_update {
    double *matrix;
    const double *vectors, *weights;
    size_t order, stride, rank;
    bool mirrored; /* the lower triangle is then copied to the upper */
} npn_rank_update;

/* One column's candidate edges. Edge k has probability
 * 1 / (1 + odds_against · √(pivot / precision) · exp(−residual² / (2 pivot))), where a pivot that
 * rounding has left below its precision counts as equal to it. */
typedef struct npn_candidates {
    double *pivot, *residual;
    const double *precision, *odds_against;
    const double *present; /* 1 or 0 */
    const double *uniform;
    double *probability;
    size_t count;
} npn_candidates;

/* A regression on `count` predictors: the lower triangular W with W′W = K⁻¹, whose rows have a pad
 * of zeros after the diagonal, and the `whitened` c = Ws. */
typedef struct npn_root {
    double *matrix, *whitened;
    size_t stride, count;
} npn_root;

/* x′K⁻¹x and x′K⁻¹s, for a variable whose products with the predictors are x. */
typedef struct npn_explained {
    double pivot, residual;
} npn_explained;

/* The rotations that have dropped a predictor, by row, and the row that W has `lost`, in which that
 * predictor comes last. */
typedef struct npn_drop {
    double *cosines, *sines, *lost;
} npn_drop;

/* Sorted points cut into pieces, each with its own coordinate t in [0, 1] and its own cubic, whose
 * four coefficients rise in power. Arrays over the points need NPN_PAD entries past the last, and
 * those of t must be finite. */
typedef struct npn_pieces {
    const double *t;
    const size_t *starts; /* count + 1 of them */
    size_t count;
} npn_pieces;

/* Where such points lie in an array by row: point i in row rows[i]. Meanwhile row i + `ahead`
 * is fetched into the cache, if it exists. */
typedef struct npn_places {
    const uint32_t *rows;
    size_t ahead;
} npn_places;

/* outputs[r] = scale · inputs[r] + Σ weights[k · NPN_QUAD + r] · rows[k]. An output may be its own
 * input, and may be given twice with the same input and weights. */
typedef struct npn_quad_sum {
    double *outputs[NPN_QUAD], scale;
    const double *inputs[NPN_QUAD];
    const double *const *rows, *weights;
    size_t count;
} npn_quad_sum;

/* x[to] += weight · x[from]. */
typedef struct npn_step {
    uint32_t to, from;
    double weight;
} npn_step;

/* Run r is the steps from bounds[r] to bounds[r + 1]. No run reads what another writes, so they can
 * be taken side by side, and one step need not wait for the last. */
typedef struct npn_runs {
    const npn_step *steps;
    size_t bounds[NPN_QUAD + 1];
} npn_runs;

/* Columns, `stride` doubles apart. Each fills `length` of them, a multiple of NPN_PAD, with as many
 * doubles or, if `single`, twice as many floats. */
typedef struct npn_packed {
    double *columns;
    size_t length, stride;
    bool single;
} npn_packed;

/* Values of N(mean, deviation²), each between bounds that may be infinite. */
typedef struct npn_cells {
    const double *values, *means, *lower, *upper;
    double deviation;
    size_t count;
} npn_cells;

typedef struct npn_power_sums {
    double first, second;
} npn_power_sums;

typedef struct npn_kernel_set {
    const char *name;

    /* out[i] = Σ weights[k] · rows[k][i] for i from `first`, a multiple of NPN_PAD, to `end`. `out`
     * may be one of the rows. */
    void (*combine)(double *out, const double *const *rows, const double *weights, size_t count,
                    size_t first, size_t end);

    /* The part of an update in the band of rows that begins at `top`. */
    void (*rank_update)(const npn_rank_update *update, size_t top);

    /* pivot += sign · row², and residual += sign · weight · row. */
    void (*fold)(double *pivot, double *residual, const double *row, double weight, double sign,
                 size_t count);

    /* Finds a root in place. The matrix begins as the upper triangle of K less the diagonal
     * `ridge`, with zeros elsewhere, and `whitened` as s. No pivot falls below its ridge. It works
     * on whole quads of rows, and on up to two pads past their ends. */
    void (*find_root)(const npn_root *root, const double *ridge);

    /* Writes K⁻¹x for a `vector` x whose padding is finite. */
    npn_explained (*solve)(const npn_root *root, const double *vector, double *solution);

    /* Writes the z for which the `values`, which it uses up, are W′(z − c). */
    void (*standardise)(const npn_root *root, double *values, double *standard);

    /* Leaves the root, and a `standard` z, of all predictors but the one at `place`. The last entry
     * of c becomes the one that it has lost. */
    void (*drop_predictor)(const npn_root *root, size_t place, double *standard,
                           const npn_drop *drop);

    /* Of a symmetric matrix, or −∞ unless that is positive definite. It uses up the `lower`
     * triangle, with up to two pads after the diagonal, and a `scratch` of `order` entries. */
    double (*log_determinant)(double *lower, size_t stride, size_t order, double *scratch);

    /* Carries the first of `rows` rows down to the last place. Passing row i, the carried z becomes
     * cosines[i] · z + sines[i] · row, and the row becomes cosines[i] · row − sines[i] · z. */
    void (*rotate)(double *matrix, size_t stride, const double *cosines, const double *sines,
                   size_t rows, size_t length);

    /* With V = W times the predictors' `rows`: takes the column sums of V² from `pivot`, and V′c
     * from `residual`, over the same range as `combine`. */
    void (*explain)(const npn_root *root, const double *const *rows, double *pivot,
                    double *residual, size_t first, size_t end);

    /* Entry by entry: out = ab, where `out` may be either; and sums += ab, which leaves the entries
     * past `count` as they were. */
    void (*multiply)(double *out, const double *a, const double *b, size_t count);
    void (*multiply_add)(double *sums, const double *a, const double *b, size_t count);

    /* Σ ab. */
    double (*dot)(const double *a, const double *b, size_t count);

    /* Fills a column with factor · (value − centre), and then zeros. `values` need no padding. */
    void (*pack_column)(const npn_packed *packed, size_t column, const double *values, size_t count,
                        double centre, double factor);

    /* The inner products of each column from `first` to `end`, in whole trios, with the NPN_QUAD
     * from k on. */
    void (*column_products)(const npn_packed *packed, size_t first, size_t end, size_t k,
                            double (*products)[NPN_QUAD]);

    /* Σ x and Σ x². */
    npn_power_sums (*power_sums)(const double *values, size_t count);

    /* Writes probabilities from `first` on, and stops at the first edge that flips, which it gives;
     * `count` if none does. An edge flips when its uniform draw is below the odds of the flip. */
    size_t (*scan)(const npn_candidates *candidates, size_t first);

    /* Wall i has the value position·cos t + velocity·sin t + offset. Gives the first that falls to
     * 0 with tan(t/2) below `*limit`, which it lowers to that; `count` if there is none. */
    size_t (*first_hit)(const double *position, const double *velocity, const double *offset,
                        size_t count, double *limit);

    /* Turns (position, velocity) by an angle, then adds `kick` times `direction` to the velocity.
     */
    void (*turn)(double *position, double *velocity, double cosine, double sine,
                 const double *direction, double kick, size_t count);

    /* Σ t^k for k = 0 to 6. */
    void (*sum_powers)(const double *t, size_t count, double *sums);

    /* Each point's value. */
    void (*piece_values)(const npn_pieces *pieces, const double *cubics, double *values);

    /* Σ weight · t^k for k = 0 to 3, for each piece. */
    void (*piece_moments)(const npn_pieces *pieces, const double *weights, double *moments);

    /* Those two with the values and the weights by row, and no padding of them. */
    void (*scatter_values)(const npn_pieces *pieces, npn_places places, const double *cubics,
                           double *values);
    void (*gather_moments)(const npn_pieces *pieces, npn_places places, const double *weights,
                           double *moments);

    /* Σ log s over all points, where s is the cubic's slope in t. */
    double (*piece_log_slopes)(const npn_pieces *pieces, const double *cubics);

    /* Σ t^k / s for k = 0 to 2, then Σ t^k / s² for k = 0 to 4: eight numbers for each piece. */
    void (*piece_slope_moments)(const npn_pieces *pieces, const double *cubics, double *moments);

    /* The entries of such a sum up to `end`. */
    void (*add_to_quad)(const npn_quad_sum *sum, size_t end);

    /* Takes the steps in one vector, or in each of NPN_QUAD that are interleaved. */
    void (*take_steps)(const npn_runs *runs, double *x, size_t vectors);

    /* Copies the first `count` of NPN_QUAD interleaved vectors to rows of their own. */
    void (*split_quads)(const double *quads, double *const *rows, size_t count, size_t length);

    /* Each entry is the product of `factors` uniform draws. Every set draws the same numbers. */
    void (*uniforms)(npn_rng *rng, size_t factors, double *values, size_t count);

    /* In place: log, and Φ⁻¹ on (0, 1). */
    void (*logs)(double *values, size_t count);
    void (*normal_quantiles)(double *values, size_t count);

    /* Replaces uniform draws by draws of N(mean, deviation²) between bounds that may be infinite.
     */
    void (*truncated_normals)(double *values, const double *mean, double deviation,
                              const double *lower, const double *upper, size_t count);

    /* Replaces uniform draws u by the mirror images of the cells' values in their slices. The
     * fraction of NPN_SHIFTS · u is the slice's height, over the density at the value. Its whole
     * part picks one of as many even shifts, of up to `scatter` ≤ 1 times the slice's length. */
    void (*cross_slices)(const npn_cells *cells, double scatter, double *values);
} npn_kernel_set;

const npn_kernel_set *npn_kernels(void);

/* Lists the sets that this processor can run, from the portable one to the best. */
enum {
    NPN_KERNEL_SETS = 3
};
size_t npn_kernel_sets(const npn_kernel_set *sets[NPN_KERNEL_SETS]);

/* Applies a whole update, on up to `threads` threads if it is large. */
void npn_apply_rank_update(const npn_rank_update *update, size_t threads);

void npn_draw_gammas(npn_rng *rng, double shape, double scale, double *values, size_t count);

#endif
