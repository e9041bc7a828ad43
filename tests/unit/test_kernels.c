/* Each kernel of each set that this processor has, at every count up to nine of the widest vectors,
 * against a scalar formula and against the portable set. The padding holds numbers like the rest,
 * so a kernel that counted it would be wrong. */
#include "support/near.h"
#include "support/suite.h"

#include "core/kernels.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_poly.h>
#include <gsl/gsl_sf_erf.h>
#include <stdio.h>

enum {
    MOST = 9 * NPN_PAD,
    ROOM = MOST + NPN_PAD,
    PIECES = 4
};

typedef struct trial {
    const npn_kernel_set *set;
    size_t count;
    npn_rng rng;
    bool is_portable;
    double *portable; /* that set's result, at the next comparison */
} trial;

static void compare(trial *self, double actual, double expected, double tolerance, int line)
{
    if (self->is_portable)
        *self->portable = actual;
    if (!(fabs(actual - expected) <= tolerance && fabs(actual - *self->portable) <= tolerance))
        ck_abort_msg(
            "line %d: %s gives %.17g at count %zu, the portable set %.17g and the formula %.17g",
            line, self->set->name, actual, self->count, *self->portable, expected);
    self->portable++;
}

#define COMPARE(actual, expected, tolerance) compare(self, actual, expected, tolerance, __LINE__)

static void try_every_set(void (*check)(trial *self))
{
    static double portable[2 * ROOM * ROOM];
    const npn_kernel_set *sets[NPN_KERNEL_SETS];
    const size_t set_count = npn_kernel_sets(sets);

    for (size_t count = 1; count <= MOST; count++) {
        for (size_t k = 0; k < set_count; k++) {
            trial self = {sets[k], count, .is_portable = k == 0, .portable = portable};
            npn_rng_seed(&self.rng, count, 0);
            check(&self);
        }
    }
}

#define KERNEL_TEST(name, check)                                                                   \
    START_TEST(name)                                                                               \
    {                                                                                              \
        try_every_set(check);                                                                      \
    }                                                                                              \
    END_TEST

static void fill(trial *self, double values[ROOM], double low, double high)
{
    for (size_t i = 0; i < ROOM; i++)
        values[i] = low + (high - low) * npn_draw_uniform(&self->rng);
}

/* In place, from a later start, and with no row at all. */
static void check_combine(trial *self)
{
    const size_t first = self->count / 30 * NPN_PAD, terms = self->count % 5;
    double rows[4][ROOM], out[ROOM], weights[ROOM];
    const double *const pointers[] = {out, rows[1], rows[2], rows[3]};

    for (size_t k = 0; k < 4; k++)
        fill(self, rows[k], -1, 1);
    fill(self, weights, -1, 1);
    memcpy(out, rows[0], sizeof out);
    self->set->combine(out, pointers, weights, terms, first, self->count);
    for (size_t i = 0; i < ROOM; i++) {
        double sum = 0;
        for (size_t k = 0; k < terms; k++)
            sum += weights[k] * rows[k][i];
        if (i < first || i >= npn_padded(self->count))
            COMPARE(out[i], rows[0][i], 0);
        else if (i < self->count)
            COMPARE(out[i], sum, 1e-15);
    }
}
KERNEL_TEST(combine_sums_weighted_rows, check_combine)

static void check_rank_update(trial *self)
{
    static double matrix[MOST][ROOM], before[MOST][ROOM], vectors[NPN_MAX_RANK][ROOM];
    const size_t order = self->count, rank = order % 16 == 5 ? NPN_MAX_RANK : order % 4;
    double weights[NPN_MAX_RANK];
    const npn_rank_update update = {(double *)matrix, (double *)vectors, weights, order, ROOM, rank,
                                    order % 3 != 0};

    for (size_t i = 0; i < MOST; i++)
        fill(self, before[i], -1, 1);
    for (size_t k = 0; k < rank; k++) {
        fill(self, vectors[k], -1, 1);
        weights[k] = npn_draw_normal(&self->rng);
    }
    memcpy(matrix, before, sizeof matrix);
    for (size_t top = 0; top < order; top += NPN_BAND)
        self->set->rank_update(&update, top);
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j <= i; j++) {
            for (size_t k = 0; k < rank; k++)
                before[i][j] += weights[k] * vectors[k][i] * vectors[k][j];
            COMPARE(matrix[i][j], before[i][j], 1e-13);
            if (update.mirrored)
                COMPARE(matrix[j][i] - matrix[i][j], 0, 0);
        }
    }
    for (size_t i = npn_padded(order); i < MOST; i++)
        COMPARE(matrix[i][0], before[i][0], 0);
}
KERNEL_TEST(rank_update_adds_outer_products, check_rank_update)

/* Each step takes from the entry before, so each of the runs, which differ in length, leaves a
 * geometric series in each vector. */
static void check_steps(trial *self)
{
    double quads[ROOM * NPN_QUAD] = {0}, single[ROOM] = {0}, expected[ROOM],
                        rows[NPN_QUAD][ROOM] = {{0}};
    const size_t count = self->count, wanted = 1 + count % NPN_QUAD;
    npn_step steps[ROOM];
    const npn_runs runs = {steps, {0, count / 5, count / 2, 2 * count / 3, count}};

    for (size_t r = 0; r < NPN_QUAD; r++)
        for (size_t i = runs.bounds[r]; i < runs.bounds[r + 1]; i++) {
            const bool first = i == runs.bounds[r];
            steps[i] = (npn_step){(uint32_t)i, (uint32_t)(first ? count : i - 1), -0.5};
            expected[i] = pow(-0.5, (double)(i - runs.bounds[r] + 1));
        }
    single[count] = 1;
    memcpy(quads + count * NPN_QUAD, (double[]){1, 2, 3, 4}, NPN_QUAD * sizeof *quads);
    self->set->take_steps(&runs, single, 1);
    self->set->take_steps(&runs, quads, NPN_QUAD);
    self->set->split_quads(quads, (double *[]){rows[0], rows[1], rows[2], rows[3]}, wanted, count);
    for (size_t i = 0; i < count; i++) {
        COMPARE(single[i], expected[i], 0);
        for (size_t r = 0; r < NPN_QUAD; r++)
            COMPARE(rows[r][i], r < wanted ? (double)(r + 1) * expected[i] : 0, 0);
    }
}
KERNEL_TEST(steps_are_taken_in_runs, check_steps)

static void check_fold(trial *self)
{
    const double sign = self->count % 2 == 0 ? 1 : -0.7;
    double row[ROOM], before[2][ROOM], after[2][ROOM];

    fill(self, row, -1, 1);
    fill(self, before[0], -1, 1);
    fill(self, before[1], -1, 1);
    memcpy(after, before, sizeof after);
    self->set->fold(after[0], after[1], row, 0.3, sign, self->count);
    for (size_t i = 0; i < self->count; i++) {
        COMPARE(after[0][i], before[0][i] + sign * row[i] * row[i], 1e-15);
        COMPARE(after[1][i], before[1][i] + sign * 0.3 * row[i], 1e-15);
    }
}
KERNEL_TEST(fold_adds_a_row_to_pivots_and_residuals, check_fold)

static void check_rotate(trial *self)
{
    const double angles[3] = {0, 0.4, -1.1};
    double cosines[3], sines[3], before[3 * ROOM], after[3 * ROOM];

    for (size_t r = 0; r < 3; r++) {
        fill(self, before + r * ROOM, -1, 1);
        cosines[r] = cos(angles[r]);
        sines[r] = sin(angles[r]);
    }
    const double product[3][3] = {{-sines[1], cosines[1], 0},
                                  {-sines[2] * cosines[1], -sines[2] * sines[1], cosines[2]},
                                  {cosines[2] * cosines[1], cosines[2] * sines[1], sines[2]}};
    memcpy(after, before, sizeof after);
    self->set->rotate(after, ROOM, cosines, sines, 3, self->count);
    for (size_t r = 0; r < 3; r++)
        for (size_t i = 0; i < self->count; i++) {
            double expected = 0;
            for (size_t k = 0; k < 3; k++)
                expected += product[r][k] * before[k * ROOM + i];
            COMPARE(after[r * ROOM + i], expected, 1e-14);
        }
}
KERNEL_TEST(rotate_multiplies_by_the_whole_matrix, check_rotate)

/* With a root of ones, V holds the running sums of the rows. */
static void check_root_products(trial *self)
{
    enum {
        MOST_MEMBERS = 11
    };
    const size_t members = self->count % MOST_MEMBERS + 1;
    double root[2 * NPN_PAD * ROOM] = {0}, gram[MOST_MEMBERS * ROOM], whitened[ROOM];
    double pivot[ROOM] = {0}, residual[ROOM] = {0};
    const double *rows[MOST_MEMBERS];

    for (size_t r = 0; r < members; r++) {
        fill(self, gram + r * ROOM, -1, 1);
        rows[r] = gram + r * ROOM;
        for (size_t k = 0; k <= r; k++)
            root[r * ROOM + k] = 1;
    }
    for (size_t r = 0; r < ROOM; r++)
        whitened[r] = (double)r + 1;
    self->set->explain(&(npn_root){root, whitened, ROOM, members}, rows, pivot, residual, 0,
                       self->count);
    for (size_t i = 0; i < self->count; i++) {
        double running = 0, squares = 0, products = 0;
        for (size_t r = 0; r < members; r++) {
            running += rows[r][i];
            squares += running * running;
            products += running * whitened[r];
        }
        COMPARE(pivot[i], -squares, 1e-13);
        COMPARE(residual[i], -products, 1e-12);
    }
}
KERNEL_TEST(the_root_kernels_match_running_sums, check_root_products)

/* Without one of its points, the walk below takes two steps as one. */
static void check_skipped_point(trial *self, const npn_root *root, const double *d, const double *s,
                                double *z)
{
    const size_t m = root->count, place = npn_draw_index(&self->rng, m);
    double cosines[ROOM], sines[ROOM], lost[ROOM];

    memcpy(z, root->whitened, m * sizeof *z);
    self->set->drop_predictor(root, place, z, &(npn_drop){cosines, sines, lost});
    double lost_c = lost[m - 1] * s[place];
    for (size_t i = 0; i + 1 < m; i++) {
        const size_t point = i + (i >= place), before = i - 1 + (i > place);
        const double deviation = i == place ? hypot(d[i], d[point]) : d[point];
        for (size_t k = 0; k <= i + NPN_PAD; k++)
            COMPARE(root->matrix[i * root->stride + k] * deviation, (k == i) - (k + 1 == i), 1e-11);
        COMPARE(root->whitened[i] * deviation, s[point] - (i > 0 ? s[before] : 0), 1e-11);
        COMPARE(z[i], root->whitened[i], 1e-11);
        lost_c += lost[i] * s[point];
    }
    COMPARE(root->whitened[m - 1], lost_c, 1e-10);
}

/* K is the covariance of a random walk whose step i has the deviation d_i. So row i of W takes the
 * difference of entries i and i − 1, and divides it by d_i. */
static void check_root_of_a_walk(trial *self)
{
    enum {
        STRIDE = ROOM + NPN_PAD
    };
    const size_t m = self->count;
    double matrix[MOST * STRIDE] = {0}, d[ROOM], ridge[ROOM], s[ROOM], c[ROOM], x[ROOM];
    double steps[ROOM] = {0}, solution[ROOM], z[ROOM], variance = 0, squares = 0, products = 0;
    const npn_root root = {matrix, c, STRIDE, m};

    fill(self, d, 1, 2);
    fill(self, ridge, 0, 1);
    fill(self, s, -1, 1);
    fill(self, x, -1, 1);
    memcpy(c, s, sizeof c);
    for (size_t i = 0; i < m; i++) {
        variance += d[i] * d[i];
        for (size_t k = i; k < m; k++)
            matrix[i * STRIDE + k] = variance - (k == i ? ridge[i] : 0);
    }
    self->set->find_root(&root, ridge);
    const npn_explained explained = self->set->solve(&root, x, solution);

    for (size_t i = 0; i < m; i++) {
        for (size_t k = 0; k <= i + NPN_PAD; k++)
            COMPARE(matrix[i * STRIDE + k] * d[i], (k == i) - (k + 1 == i), 1e-11);
        COMPARE(c[i] * d[i], s[i] - (i > 0 ? s[i - 1] : 0), 1e-11);
        steps[i] = (x[i] - (i > 0 ? x[i - 1] : 0)) / d[i];
        squares += steps[i] * steps[i];
        products += steps[i] * c[i];
    }
    COMPARE(explained.pivot, squares, 1e-10);
    COMPARE(explained.residual, products, 1e-10);
    for (size_t i = 0; i < m; i++)
        COMPARE(solution[i], steps[i] / d[i] - steps[i + 1] / d[i + 1], 1e-10);
    self->set->standardise(&root, solution, z);
    for (size_t i = 0; i < m; i++)
        COMPARE(z[i], steps[i] + c[i], 1e-10);
    check_skipped_point(self, &root, d, s, z);
}
KERNEL_TEST(the_root_of_a_random_walk_takes_differences, check_root_of_a_walk)

/* The covariance of a random walk has the product of its steps' variances as its determinant. */
static void check_log_determinant(trial *self)
{
    const size_t m = self->count, last = m * (ROOM + 1) - ROOM - 1;
    double lower[2][MOST * ROOM] = {0}, steps[ROOM], scratch[ROOM], variance = 0, expected = 0;

    fill(self, steps, 1e6, 1e7);
    for (size_t k = 0; k < m; k++) {
        variance += steps[k];
        expected += log(steps[k]);
        for (size_t i = k; i < m; i++)
            lower[0][i * ROOM + k] = lower[1][i * ROOM + k] = variance;
    }
    COMPARE(self->set->log_determinant(lower[0], ROOM, m, scratch), expected, 1e-10);
    lower[1][last] -= 1.01 * steps[m - 1];
    ck_assert(self->set->log_determinant(lower[1], ROOM, m, scratch) == -INFINITY);
}
KERNEL_TEST(a_determinant_is_found_only_if_positive_definite, check_log_determinant)

static void check_power_sums(trial *self)
{
    double values[ROOM];

    for (size_t i = 0; i < ROOM; i++)
        values[i] = i < self->count ? (double)i + 1 : NAN;
    const npn_power_sums sums = self->set->power_sums(values, self->count);
    const double n = (double)self->count;
    COMPARE(sums.first, n * (n + 1) / 2, 1e-15);
    COMPARE(sums.second, n * (n + 1) * (2 * n + 1) / 6, 1e-15);
}
KERNEL_TEST(power_sums_match_their_closed_forms, check_power_sums)

static void check_products(trial *self)
{
    double a[ROOM], b[ROOM], products[ROOM], sums[ROOM];
    const double n = (double)self->count;

    for (size_t i = 0; i < ROOM; i++) {
        sums[i] = a[i] = (double)i + 1;
        b[i] = (double)i + 2;
    }
    self->set->multiply(products, a, b, self->count);
    self->set->multiply_add(sums, a, b, self->count);
    for (size_t i = 0; i < self->count; i++) {
        COMPARE(products[i], a[i] * b[i], 0);
        COMPARE(sums[i], a[i] * (b[i] + 1), 0);
    }
    COMPARE(sums[self->count], n + 1, 0);
    COMPARE(self->set->dot(a, b, self->count), n * (n + 1) * (n + 2) / 3, 0);
}
KERNEL_TEST(products_match_their_closed_forms, check_products)

/* Some pivots are below their precisions, one edge is forced out and one in, and one has evidence
 * that overflows. */
static void check_scan(trial *self)
{
    double pivot[ROOM], residual[ROOM], precision[ROOM], against[ROOM], present[ROOM];
    double uniform[ROOM], probability[ROOM] = {0};
    const npn_candidates candidates = {pivot,   residual, precision,   against,
                                       present, uniform,  probability, self->count};

    fill(self, pivot, -1, 30);
    fill(self, residual, -10, 10);
    fill(self, precision, 1, 3);
    fill(self, against, 1, 20);
    fill(self, uniform, 0, 1);
    for (size_t k = 0; k < ROOM; k++)
        present[k] = k % 7 == 3;
    against[2] = INFINITY;
    against[10] = 0;
    residual[13] = 1e6;
    for (size_t k = 0, flip = 0; k < self->count; k++) {
        const double d = fmax(pivot[k], precision[k]);
        const double odds =
            exp(residual[k] * residual[k] / (2 * d) - log(against[k]) - log(d / precision[k]) / 2);
        if (k == 0 || k > flip) {
            probability[(k + ROOM - 1) % ROOM] = -1;
            flip = self->set->scan(&candidates, k);
            ASSERT_BETWEEN((double)flip, (double)k, (double)self->count);
            COMPARE(probability[(k + ROOM - 1) % ROOM], -1, 0);
        }
        COMPARE(probability[k], 1 / (1 + 1 / odds), 1e-14);
        COMPARE(k == flip, uniform[k] < (present[k] > 0 ? 1 / odds : odds), 0);
    }
}
KERNEL_TEST(scan_gives_probabilities_up_to_each_flip, check_scan)

/* A wall's value is r cos(t − φ) + g, which falls through 0 at t = φ + acos(−g/r). Wall 0 has just
 * been left. */
static void check_first_hit(trial *self)
{
    double position[ROOM], velocity[ROOM], offset[ROOM];

    for (int round = 0; round < 20; round++) {
        double duration = 3.1 * npn_draw_uniform(&self->rng), limit = tan(duration / 2);
        size_t first = self->count;
        fill(self, offset, -0.2, 3);
        fill(self, velocity, -1, 1);
        fill(self, position, -1, 1.5);
        for (size_t i = 0; i < ROOM; i++)
            position[i] = fabs(position[i] + offset[i]) - offset[i];
        position[0] = -offset[0];
        velocity[0] = fabs(velocity[0]);
        for (size_t i = 0; i < self->count; i++) {
            const double angle = atan2(velocity[i], position[i]) +
                                 acos(-offset[i] / hypot(position[i], velocity[i]));
            first = angle < duration ? i : first;
            duration = fmin(duration, angle);
        }
        const size_t wall = self->set->first_hit(position, velocity, offset, self->count, &limit);
        COMPARE((double)wall, (double)first, 0);
        COMPARE(2 * atan(limit), duration, 1e-11);
    }
}
KERNEL_TEST(first_hit_agrees_with_trigonometry, check_first_hit)

static void check_turn(trial *self)
{
    double radius[ROOM], phase[ROOM], direction[ROOM], position[ROOM], velocity[ROOM];

    fill(self, radius, 0, 1);
    fill(self, phase, -M_PI, M_PI);
    fill(self, direction, -1, 1);
    for (size_t i = 0; i < ROOM; i++) {
        position[i] = radius[i] * sin(phase[i]);
        velocity[i] = radius[i] * cos(phase[i]);
    }
    self->set->turn(position, velocity, cos(0.8), sin(0.8), direction, -0.4, self->count);
    for (size_t i = 0; i < self->count; i++) {
        COMPARE(position[i], radius[i] * sin(phase[i] + 0.8), 1e-15);
        COMPARE(velocity[i], radius[i] * cos(phase[i] + 0.8) - 0.4 * direction[i], 1e-15);
    }
}
KERNEL_TEST(turn_rotates_and_kicks, check_turn)

/* With the rows in reverse, the kernels by row must match those by point. */
static void check_by_row(trial *self, const npn_pieces *pieces, const double *cubics,
                         const double *values, const double *weights, const double *moments)
{
    uint32_t rows[ROOM];
    double by_row[ROOM], found[4 * PIECES];

    for (uint32_t i = 0; i < ROOM; i++) {
        rows[i] = ROOM - 1 - i;
        by_row[rows[i]] = weights[i];
    }
    self->set->gather_moments(pieces, (npn_places){rows, ROOM}, by_row, found);
    for (size_t i = 0; i < COUNT(found); i++)
        COMPARE(found[i], moments[i], 1e-13);
    self->set->scatter_values(pieces, (npn_places){rows, ROOM}, cubics, by_row);
    for (size_t i = 0; i < ROOM; i++)
        COMPARE(by_row[rows[i]], i >= pieces->starts[0] && i < self->count ? values[i] : weights[i],
                1e-14);
}

/* The second piece is empty, and the first may begin after the first point. */
static void check_pieces(trial *self)
{
    const size_t count = self->count;
    const size_t starts[PIECES + 1] = {count / 20, count / 3, count / 3, count / 2, count};
    double t[ROOM], weights[ROOM], cubics[ROOM], values[ROOM], log_slopes = 0;
    double moments[4 * PIECES], slope_moments[8 * PIECES];
    const npn_pieces pieces = {t, starts, PIECES};

    fill(self, t, 0, 1);
    fill(self, weights, -1, 1);
    fill(self, cubics, 0.2, 2);
    self->set->piece_values(&pieces, cubics, values);
    self->set->piece_moments(&pieces, weights, moments);
    self->set->piece_slope_moments(&pieces, cubics, slope_moments);
    for (size_t piece = 0; piece < PIECES; piece++) {
        double sums[4] = {0}, slope_sums[8] = {0}, f[2];
        for (size_t i = starts[piece]; i < starts[piece + 1]; i++) {
            gsl_poly_eval_derivs(cubics + 4 * piece, 4, t[i], f, 2);
            COMPARE(values[i], f[0], 1e-14);
            log_slopes += log(f[1]);
            for (int k = 0; k < 4; k++)
                sums[k] += weights[i] * pow(t[i], k);
            for (int k = 0; k < 8; k++)
                slope_sums[k] += k < 3 ? pow(t[i], k) / f[1] : pow(t[i], k - 3) / (f[1] * f[1]);
        }
        for (size_t k = 0; k < 4; k++)
            COMPARE(moments[4 * piece + k], sums[k], 1e-13);
        for (size_t k = 0; k < 8; k++)
            COMPARE(slope_moments[8 * piece + k], slope_sums[k], 1e-13);
    }
    COMPARE(self->set->piece_log_slopes(&pieces, cubics), log_slopes, 1e-12);
    check_by_row(self, &pieces, cubics, values, weights, moments);
    self->set->sum_powers(t, count, moments);
    for (int k = 0; k < 7; k++) {
        double sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += pow(t[i], k);
        COMPARE(moments[k], sum, 1e-13);
    }
}
KERNEL_TEST(the_piece_kernels_match_sums_over_points, check_pieces)

/* Column d is (d + 1) (x − 0.25). */
static void check_packed(trial *self)
{
    double x[NPN_QUAD + NPN_TRIO][ROOM], block[COUNT(x) * ROOM], products[NPN_TRIO][NPN_QUAD];

    for (size_t single = 0; single < 2; single++) {
        const npn_packed packed = {block, npn_padded((self->count + single) / (1 + single)), ROOM,
                                   single};
        for (size_t d = 0; d < COUNT(x); d++) {
            fill(self, x[d], -1, 1);
            self->set->pack_column(&packed, d, x[d], self->count, 0.25, (double)d + 1);
        }
        self->set->column_products(&packed, NPN_QUAD, COUNT(x), 0, products);
        for (size_t i = 0; i < NPN_TRIO * NPN_QUAD; i++) {
            const size_t j = NPN_QUAD + i / NPN_QUAD, k = i % NPN_QUAD;
            double sum = 0;
            for (size_t row = 0; row < self->count; row++)
                sum += (x[j][row] - 0.25) * (x[k][row] - 0.25);
            COMPARE(products[i / NPN_QUAD][k] / (double)((j + 1) * (k + 1)), sum,
                    single ? 1e-5 : 1e-13);
        }
    }
}
KERNEL_TEST(packed_columns_give_their_inner_products, check_packed)

/* A product of all of these slopes would leave the range of a double. */
static void check_extreme_slopes(trial *self)
{
    static const double t[30 * MOST + NPN_PAD];
    const size_t starts[2] = {0, 30 * self->count};
    const npn_pieces pieces = {t, starts, 1};
    const double slope = self->count % 2 == 0 ? 1e-20 : 1e20;

    COMPARE(self->set->piece_log_slopes(&pieces, (double[]){0, slope, 0, 0}) / (double)starts[1],
            log(slope), 1e-12);
    COMPARE(self->set->piece_log_slopes(&pieces, (double[]){0, -1, 0, 0}) == -INFINITY, true, 0);
}
KERNEL_TEST(log_slopes_survive_extremes_and_refuse_a_fall, check_extreme_slopes)

/* Each lane is a scalar generator of its own, and the second call goes on from the first. */
static void check_uniforms(trial *self)
{
    npn_rng lanes[NPN_RNG_LANES];
    double values[ROOM];

    for (size_t i = 0; i < 4 * NPN_RNG_LANES; i++)
        lanes[i / 4].state[i % 4] = self->rng.lanes[i % 4][i / 4];
    for (size_t factors = 1; factors <= NPN_MAX_FACTORS; factors *= 4) {
        self->set->uniforms(&self->rng, factors, values, self->count);
        for (size_t i = 0; i < npn_padded(self->count); i++) {
            double product = 1;
            for (size_t k = 0; k < factors; k++)
                product *= npn_draw_uniform(&lanes[i % NPN_RNG_LANES]);
            COMPARE(values[i], product, 0);
        }
    }
}
KERNEL_TEST(uniforms_are_the_same_bits_in_every_set, check_uniforms)

static void check_logs(trial *self)
{
    double exponents[ROOM], values[ROOM];

    fill(self, exponents, -700, 700);
    for (size_t i = 0; i < ROOM; i++)
        values[i] = exp(exponents[i] /= i % 2 == 0 ? 1 : 1000);
    self->set->logs(values, self->count);
    for (size_t i = 0; i < self->count; i++)
        COMPARE(values[i], exponents[i], 1e-15 * (1 + fabs(exponents[i])));
}
KERNEL_TEST(logs_undo_exp, check_logs)

/* Near 1, either side of √2 where the exponent steps, and beyond the ordinary numbers. */
static void check_edge_logs(trial *self)
{
    static const double edges[] = {1,
                                   1 - 0x1p-53,
                                   1 + 1e-9,
                                   M_SQRT2,
                                   M_SQRT2 - 0x1p-52,
                                   M_SQRT1_2,
                                   M_SQRT1_2 - 0x1p-53,
                                   0x1.8p-1022,
                                   0x1.fp1023,
                                   0x1p-1060,
                                   0,
                                   INFINITY,
                                   -1};
    double given[ROOM], values[ROOM];

    for (size_t i = 0; i < ROOM; i++)
        values[i] = given[i] = edges[npn_draw_index(&self->rng, COUNT(edges))];
    self->set->logs(values, self->count);
    for (size_t i = 0; i < self->count; i++) {
        const double expected = log(given[i]);
        if (isfinite(expected))
            COMPARE(values[i], expected, 1e-15 * fabs(expected));
        else
            ck_assert(isnan(expected) ? isnan(values[i]) : values[i] == expected);
    }
}
KERNEL_TEST(logs_hold_at_the_edges_of_their_range, check_edge_logs)

/* The centre, both tails and the far tail, mixed within a vector. */
static void check_quantiles(trial *self)
{
    double shares[ROOM], values[ROOM];

    fill(self, shares, 0, 1);
    for (size_t i = 0; i < ROOM; i++) {
        const double kinds[] = {shares[i], exp(-30 * shares[i]), -expm1(-30 * shares[i]),
                                exp(-700 * shares[i])};
        values[i] = shares[i] = kinds[npn_draw_index(&self->rng, 1 + self->count % 4)];
    }
    self->set->normal_quantiles(values, self->count);
    for (size_t i = 0; i < self->count; i++)
        COMPARE(values[i], gsl_cdf_ugaussian_Pinv(shares[i]), 2e-15 * (1 + fabs(values[i])));
}
KERNEL_TEST(normal_quantiles_match_gsl, check_quantiles)

/* log(1 − Φ(z)), which does not underflow. */
static double log_tail(double z)
{
    return z < -30 ? 0 : isinf(z) ? -INFINITY : gsl_sf_log_erfc(z * M_SQRT1_2) - M_LN2;
}

/* The share of the standard normal's mass between two bounds that lies above z. */
static double share_above(double z, double low, double high)
{
    return (exp(log_tail(z) - log_tail(low)) - exp(log_tail(high) - log_tail(low))) /
           -expm1(log_tail(high) - log_tail(low));
}

/* The uniform draw is the share of the mass on the outer side, which is further from the mean.
 * Beyond 36 deviations it is the share on the inner side, of an exponential tail. */
static void check_truncated(trial *self)
{
    static const double bounds[][2] = {{-INFINITY, INFINITY},
                                       {-INFINITY, -1},
                                       {0.5, INFINITY},
                                       {-INFINITY, 9},
                                       {-2, 0.3},
                                       {1, 1.01},
                                       {7, 9},
                                       {-30, -20},
                                       {35, INFINITY},
                                       {35.99, 36.01},
                                       {36.5, 36.52},
                                       {-INFINITY, -50},
                                       {3000, INFINITY}};
    double uniform[ROOM], values[ROOM], mean[ROOM], lower[ROOM], upper[ROOM];
    const double *chosen[ROOM];

    fill(self, uniform, 0, 1);
    fill(self, mean, -3, 3);
    for (size_t i = 0; i < ROOM; i++) {
        chosen[i] = bounds[npn_draw_index(&self->rng, COUNT(bounds))];
        lower[i] = mean[i] + 0.25 * chosen[i][0];
        upper[i] = mean[i] + 0.25 * chosen[i][1];
        values[i] = uniform[i];
    }
    self->set->truncated_normals(values, mean, 0.25, lower, upper, self->count);
    for (size_t i = 0; i < self->count; i++) {
        const double sign = chosen[i][1] > -chosen[i][0] ? 1 : -1;
        const double inner = sign * chosen[i][sign < 0], outer = sign * chosen[i][sign > 0];
        ASSERT_BETWEEN(values[i], lower[i], upper[i]);
        COMPARE(share_above(sign * (values[i] - mean[i]) / 0.25, inner, outer),
                inner > 36 ? 1 - uniform[i] : uniform[i], inner > 35.5 ? 1e-3 : 1e-10);
    }
}
KERNEL_TEST(truncated_normals_invert_their_distribution_function, check_truncated)

/* The ends of each slice are chosen, and its height follows from the density there. */
static void check_slices(trial *self)
{
    /* In deviations from the mean: the bounds, the slice's reach, and its ends. */
    static const double cases[][5] = {{-INFINITY, INFINITY, 2, -2, 2},
                                      {-INFINITY, -1, 1.5, -1.5, -1},
                                      {0.5, INFINITY, 3, 0.5, 3},
                                      {-INFINITY, 9, 0.1, -0.1, 0.1},
                                      {-2, 0.3, 1, -1, 0.3},
                                      {1, 1.01, 4, 1, 1.01},
                                      {2, 2, 3, 2, 2},
                                      {3000, INFINITY, 3000.001, 3000, 3000.001}};
    double places[ROOM], shifts[ROOM], means[ROOM], old[ROOM], lower[ROOM], upper[ROOM],
        values[ROOM];
    const double *chosen[ROOM];

    fill(self, places, 0, 1);
    fill(self, means, -3, 3);
    for (size_t i = 0; i < ROOM; i++) {
        const double *own = chosen[i] = cases[npn_draw_index(&self->rng, COUNT(cases))];
        const double z = own[3] + places[i] * (own[4] - own[3]);
        old[i] = means[i] + 0.25 * z;
        lower[i] = means[i] + 0.25 * own[0];
        upper[i] = means[i] + 0.25 * own[1];
        shifts[i] = (double)npn_draw_index(&self->rng, NPN_SHIFTS);
        values[i] = (shifts[i] + exp((z - own[2]) * (z + own[2]) / 2)) / NPN_SHIFTS;
    }
    self->set->cross_slices(&(npn_cells){old, means, lower, upper, 0.25, self->count}, 0.6, values);
    for (size_t i = 0; i < self->count; i++) {
        const double image = 1 - places[i] + 0.6 * ((2 * shifts[i] + 1) / NPN_SHIFTS - 1);
        const double place = image < 0 ? -image : image > 1 ? 2 - image : image;
        ASSERT_BETWEEN(values[i], lower[i], upper[i]);
        COMPARE((values[i] - means[i]) / 0.25, chosen[i][3] + place * (chosen[i][4] - chosen[i][3]),
                1e-10);
    }
}
KERNEL_TEST(cells_cross_their_slices, check_slices)

/* Large enough for two threads. */
START_TEST(a_whole_update_is_the_same_on_any_number_of_threads)
{
    enum {
        ORDER = 400
    };
    static double matrices[2][ORDER * ORDER], vectors[NPN_MAX_RANK * ORDER];
    double weights[NPN_MAX_RANK], corner = 0;
    npn_rng rng;

    npn_rng_seed(&rng, 1, 0);
    ASSERT_OK(npn_rng_normal(&rng, vectors, COUNT(vectors)));
    ASSERT_OK(npn_rng_normal(&rng, weights, COUNT(weights)));
    for (size_t k = 0; k < 2; k++)
        npn_apply_rank_update(
            &(npn_rank_update){matrices[k], vectors, weights, ORDER, ORDER, NPN_MAX_RANK, true},
            k + 1);
    for (size_t i = 0; i < COUNT(matrices[0]); i++)
        ASSERT_NEAR(matrices[1][i], matrices[0][i], 0);
    for (size_t k = 0; k < NPN_MAX_RANK; k++)
        corner += weights[k] * pow(vectors[k * ORDER + ORDER - 1], 2);
    ASSERT_NEAR(matrices[1][ORDER * ORDER - 1], corner, 1e-12);
}
END_TEST

START_TEST(the_widest_set_is_chosen)
{
    const npn_kernel_set *sets[NPN_KERNEL_SETS];
    const size_t count = npn_kernel_sets(sets);

    ck_assert_str_eq(sets[0]->name, "portable");
    ck_assert_ptr_eq(npn_kernels(), sets[count - 1]);
#ifdef __aarch64__
    ck_assert_str_eq(npn_kernels()->name, "neon");
#else
    if (count < NPN_KERNEL_SETS) {
        (void)printf("SKIPPED: the kernel sets wider than %s\n", sets[count - 1]->name);
        (void)fflush(stdout);
    }
#endif
}
END_TEST

TEST_SUITE("kernels", combine_sums_weighted_rows, rank_update_adds_outer_products,
           steps_are_taken_in_runs, fold_adds_a_row_to_pivots_and_residuals,
           rotate_multiplies_by_the_whole_matrix, the_root_kernels_match_running_sums,
           the_root_of_a_random_walk_takes_differences, power_sums_match_their_closed_forms,
           a_determinant_is_found_only_if_positive_definite, products_match_their_closed_forms,
           scan_gives_probabilities_up_to_each_flip, first_hit_agrees_with_trigonometry,
           turn_rotates_and_kicks, packed_columns_give_their_inner_products,
           the_piece_kernels_match_sums_over_points, log_slopes_survive_extremes_and_refuse_a_fall,
           uniforms_are_the_same_bits_in_every_set, logs_undo_exp, normal_quantiles_match_gsl,
           truncated_normals_invert_their_distribution_function, cells_cross_their_slices,
           logs_hold_at_the_edges_of_their_range,
           a_whole_update_is_the_same_on_any_number_of_threads, the_widest_set_is_chosen)
