/* The choice of a pre-map: a compass search in each family, on a few order statistics. Every step
 * treats the two ends alike, so the mirror image of a column gets the mirror image of its map. */
#include "transform/map.h"

#include "core/kernels.h"
#include "core/linalg.h"

#include <math.h>

enum {
    MOST_POLLS = 60
};

/* A map's merit is the share of the scores' variance that a curve in u explains: the best line,
 * bent this far towards the best cubic, or as far as it still rises. The spline mends a gentle bend
 * for nothing, but needs many knots for a tail that was crushed to straighten the rest. */
static const double most_bend = 2.0 / 3;

/* A smaller gain in merit may be rounding, which must not steer the search. */
static const double least_gain = 1e-6;

/* Order statistics, each weighted by the share of the column that it stands for. */
typedef struct sketch {
    double x[NPN_MAP_BATCH], weights[NPN_MAP_BATCH + NPN_PAD];
    double scores[NPN_MAP_BATCH + NPN_PAD]; /* standardised, times their weights */
    size_t count;
    npn_map line;
    double range, median, spread; /* times the line's scale */
    double gaps[2];               /* from each end to the next value, as shares of the range */
} sketch;

typedef struct candidate {
    npn_map map;
    double position[2], merit;
} candidate;

/* The rank of statistic k of `picks`: every rank at the ends, and ever fewer towards the middle. */
static size_t rank_of(size_t k, size_t picks, size_t count)
{
    const size_t mirrored = picks - 1 - k, depth = k < mirrored ? k : mirrored;
    const double share = 2 * (double)depth / (double)(picks - 1);
    const size_t rank = depth + (size_t)((double)(count - picks) / 2 * share * share * share);

    return k < mirrored ? rank : count - 1 - rank;
}

static void pick(sketch *self, const double *sorted, const double *scores, size_t count)
{
    const size_t picks = self->count = count < NPN_MAP_BATCH ? count : NPN_MAP_BATCH;
    double mean = 0, variance = 0;

    for (size_t k = 0; k < picks; k++) {
        const size_t rank = rank_of(k, picks, count);
        const double before = k > 0 ? (double)rank_of(k - 1, picks, count) : -1;
        const double after = (double)(k + 1 < picks ? rank_of(k + 1, picks, count) : count);
        self->x[k] = sorted[rank];
        self->scores[k] = scores[rank];
        self->weights[k] = (after - before) / (2 * (double)count);
        mean += self->weights[k] * scores[rank];
    }
    for (size_t k = 0; k < picks; k++)
        variance += self->weights[k] * (self->scores[k] - mean) * (self->scores[k] - mean);
    for (size_t k = 0; k < picks; k++)
        self->scores[k] = self->weights[k] * (self->scores[k] - mean) / sqrt(variance);
}

/* The lengths from which the searches start. */
static void measure(sketch *self, const double *sorted, size_t count)
{
    const double scale = self->line.scale, *x = self->x;
    const size_t last = self->count - 1;
    size_t depth = count / 4, second = 1, penultimate = last - 1;

    while (sorted[depth] == sorted[count - 1 - depth])
        depth /= 2;
    while (x[second] == x[0])
        second++;
    while (x[penultimate] == x[last])
        penultimate--;
    self->range = x[last] * scale - x[0] * scale;
    self->median = (sorted[(count - 1) / 2] * scale + sorted[count / 2] * scale) / 2;
    self->spread = sorted[count - 1 - depth] * scale - sorted[depth] * scale;
    self->gaps[0] = (x[second] * scale - x[0] * scale) / self->range;
    self->gaps[1] = (x[last] * scale - x[penultimate] * scale) / self->range;
}

/* Σ weight · value^k for k = 0 to 3. */
static void sum_powers(const sketch *self, const double *values, const double *weights,
                       double *sums)
{
    const size_t starts[2] = {0, self->count};
    const npn_pieces whole = {.t = values, .starts = starts, .count = 1};

    npn_kernels()->piece_moments(&whole, weights, sums);
}

/* The least slope of c[1]·u + c[2]·u² + c[3]·u³ between two values of u. */
static double least_slope(const double c[4], double low, double high)
{
    const double turn = npn_min(npn_max(-c[2] / (3 * c[3]), low), high);
    const double u = c[3] > 0 ? turn : turn - low > high - turn ? low : high;

    return c[1] + u * (2 * c[2] + 3 * c[3] * u);
}

/* Regresses the scores on u, u² and u³ by elimination, from the moments m of u and those p of the
 * scores with it. By the ridge, a power that ties leave nothing of its own adds nothing. */
static double explained(const double m[7], const double p[4], double low, double high)
{
    const double ridge = 1 + 1e-6;
    const double a11 = m[2] - m[1] * m[1], a12 = m[3] - m[1] * m[2], a13 = m[4] - m[1] * m[3];
    const double l21 = a12 / a11, l31 = a13 / a11, slope = p[1] / a11;
    const double a22 = ridge * m[4] - m[2] * m[2] - l21 * a12;
    const double a23 = m[5] - m[2] * m[3] - l21 * a13, l32 = a23 / a22;
    const double a33 = ridge * m[6] - m[3] * m[3] - l31 * a13 - l32 * a23;
    const double p2 = p[2] - l21 * p[1], p3 = p[3] - l31 * p[1] - l32 * p2;
    double bend[4] = {[3] = p3 / a33}; /* the cubic less the line */

    bend[2] = p2 / a22 - l32 * bend[3];
    bend[1] = -l21 * bend[2] - l31 * bend[3];
    const double share = slope / npn_max(-least_slope(bend, low, high), slope / most_bend);
    return slope * p[1] + share * (2 - share) * (p2 * p2 / a22 + p3 * bend[3]);
}

static double merit(const sketch *self, const npn_map *map)
{
    double values[NPN_MAP_BATCH + NPN_PAD] = {0}, cubes[NPN_MAP_BATCH + NPN_PAD], m[7], p[4];

    npn_map_family_values(map, self->x, self->count, values);
    const double middle = (values[(self->count - 1) / 2] + values[self->count / 2]) / 2;
    for (size_t k = 0; k < NPN_MAP_BATCH + NPN_PAD; k++) {
        const double u = values[k] -= middle;
        cubes[k] = self->weights[k] * u * u * u;
    }
    sum_powers(self, values, self->weights, m);
    sum_powers(self, values, cubes, m + 3);
    sum_powers(self, values, self->scores, p);
    return explained(m, p, values[0], values[self->count - 1]);
}

static double share_at(double start, double position)
{
    return npn_min(
        npn_max(npn_max(start, NPN_MAP_LEAST_SHARE) * exp(position), NPN_MAP_LEAST_SHARE),
        NPN_MAP_MOST_SHARE);
}

static bool has_parameter(npn_map_family family, size_t axis)
{
    return family != NPN_MAP_LINE && family != (axis == 0 ? NPN_MAP_REFLECTED_LOG : NPN_MAP_LOG);
}

/* Sets the parameters that a position stands for, and scores them. */
static void evaluate(const sketch *self, candidate *at)
{
    npn_map *map = &at->map;

    if (map->family == NPN_MAP_ASINH) {
        const double centre = self->median + self->spread * sinh(at->position[0] / 4);
        map->parameters[0] = npn_min(npn_max(centre / map->scale, map->lowest), map->highest);
        map->parameters[1] = share_at(self->spread / self->range, at->position[1]);
    } else {
        for (size_t axis = 0; axis < 2; axis++)
            if (has_parameter(map->family, axis))
                map->parameters[axis] = share_at(self->gaps[axis], at->position[axis]);
    }
    at->merit = merit(self, map);
}

/* Takes the best of the four moves by `step`, which it gives; -1 if none gains. The move `back` to
 * the last position is known to lose. */
static int poll(const sketch *self, candidate *best, double step, int back)
{
    const candidate centre = *best;
    int taken = -1;

    for (int move = 0; move < 4; move++) {
        if (move == back || !has_parameter(centre.map.family, (size_t)move / 2))
            continue;
        candidate next = centre;
        next.position[move / 2] += move % 2 == 0 ? step : -step;
        evaluate(self, &next);
        if (next.merit > npn_max(best->merit, centre.merit + least_gain)) {
            *best = next;
            taken = move;
        }
    }
    return taken;
}

/* The step doubles while one move keeps winning, since a gap may be hundreds of powers of e off. */
static candidate search(const sketch *self, npn_map_family family)
{
    candidate best = {.map = self->line};
    double step = 1;

    best.map.family = family;
    evaluate(self, &best);
    for (int polls = 0, last = -1, back = -1; polls < MOST_POLLS && step >= 0.25; polls++) {
        const int move = poll(self, &best, step, back);
        back = move >= 0 && move != last ? move ^ 1 : -1;
        step *= move < 0 ? 0.5 : move == last ? 2 : 1;
        last = move;
    }
    return best;
}

void npn_map_choose(npn_map *map, const double *sorted, const double *scores, size_t count)
{
    sketch self = {0};

    npn_map_set_line(&self.line, sorted[0], sorted[count - 1]);
    pick(&self, sorted, scores, count);
    measure(&self, sorted, count);

    double best = merit(&self, &self.line) + least_gain;
    *map = self.line;
    for (int family = NPN_MAP_ASINH; family <= NPN_MAP_PROBIT; family++) {
        const candidate found = search(&self, (npn_map_family)family);
        if (found.merit > best) {
            best = found.merit;
            *map = found.map;
        }
    }
    npn_map_complete(map);
}
