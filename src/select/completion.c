/* Coordinate ascent on det W: regressing a node on its neighbours gives the best values of its free
 * entries, in O(p · degree). It needs a positive definite start, which a singular correlation
 * matrix is not; so a ridge is added, and taken away again as the ascent makes room. */
#include "select/completion.h"

#include "core/kernels.h"
#include "core/linalg.h"

#include <math.h>
#include <string.h>

enum {
    CENTRING_SWEEPS = 50,
    MOST_SWEEPS = 20000
};

/* An eigenvalue of W below this counts as 0. */
static const double least_eigenvalue = 1e-9;

typedef struct completion {
    size_t order, stride;
    size_t *starts, *neighbours; /* node j has those from starts[j] to starts[j + 1] */
    double *covariance;          /* W */
    double *precision;           /* row j is from node j's latest regression */
    double *factor, *slopes, *row;
    const double **rows;
    npn_watch *watch;
} completion;

static npn_status no_estimate(void)
{
    return NPN_FAIL(NPN_ERROR_NO_ESTIMATE, "the likelihood has no maximum: the graph is too dense "
                                           "for the rank of the scatter matrix");
}

/* Sets the slopes of a node on its neighbours, and gives the variance that they leave. */
static double regress(completion *self, size_t node)
{
    const size_t *neighbours = self->neighbours + self->starts[node];
    const size_t degree = self->starts[node + 1] - self->starts[node];
    const double *own = self->covariance + node * self->stride;
    double variance = own[node];

    for (size_t a = 0; a < degree; a++) {
        self->rows[a] = self->covariance + neighbours[a] * self->stride;
        self->slopes[a] = own[neighbours[a]];
        for (size_t b = 0; b <= a; b++)
            self->factor[a * degree + b] = self->rows[a][neighbours[b]];
    }
    if (!npn_cholesky(self->factor, degree, degree))
        return 0;
    npn_cholesky_solve(self->factor, degree, degree, self->slopes);
    for (size_t a = 0; a < degree; a++)
        variance -= self->slopes[a] * own[neighbours[a]];
    return variance;
}

/* Writes the regression into W and its inverse, and gives the largest change in W. */
static double update(completion *self, size_t node, double variance)
{
    const size_t *neighbours = self->neighbours + self->starts[node];
    const size_t degree = self->starts[node + 1] - self->starts[node];
    double *own = self->covariance + node * self->stride, change = 0;
    double *precision = self->precision + node * self->order;

    npn_kernels()->combine(self->row, self->rows, self->slopes, degree, 0, self->order);
    self->row[node] = own[node];
    precision[node] = 1 / variance;
    for (size_t a = 0; a < degree; a++) {
        self->row[neighbours[a]] = own[neighbours[a]];
        precision[neighbours[a]] = -self->slopes[a] / variance;
    }
    for (size_t k = 0; k < self->order; k++) {
        const double difference = fabs(self->row[k] - own[k]);
        change = difference > change ? difference : change;
        own[k] = self->covariance[k * self->stride + node] = self->row[k];
    }
    return change;
}

/* Updates every node. The `change` in W is relative to the least variance that was left. */
static npn_status sweep(completion *self, double *change)
{
    double largest = 0, least = 1;

    for (size_t node = 0; node < self->order; node++) {
        NPN_TRY(npn_watch_poll(self->watch));
        const double variance = regress(self, node);
        if (!(variance > 0))
            return no_estimate();
        largest = fmax(largest, update(self, node, variance));
        least = fmin(least, variance);
    }
    *change = largest / least;
    return NPN_OK;
}

/* Whether every eigenvalue of W is above `bound`. */
static bool exceeds(completion *self, double bound)
{
    for (size_t j = 0; j < self->order; j++) {
        memcpy(self->factor + j * self->order, self->covariance + j * self->stride,
               (j + 1) * sizeof *self->factor);
        self->factor[j * self->order + j] -= bound;
    }
    return npn_cholesky(self->factor, self->order, self->order);
}

static void set_ridge(completion *self, double ridge)
{
    for (size_t j = 0; j < self->order; j++)
        self->covariance[j * self->stride + j] = 1 + ridge;
}

/* Each cut of the ridge takes at most half of the least eigenvalue. Without an estimate, that
 * eigenvalue dwindles before the ridge is gone. */
static npn_status find_start(completion *self)
{
    double ridge = 0.125, cut = ridge;

    if (exceeds(self, least_eigenvalue))
        return NPN_OK;
    set_ridge(self, ridge);
    do {
        double change = INFINITY;
        for (int sweeps = 0; sweeps < CENTRING_SWEEPS && change > 0.01; sweeps++)
            NPN_TRY(sweep(self, &change));
        if (exceeds(self, ridge + least_eigenvalue)) {
            set_ridge(self, 0);
            return NPN_OK;
        }
        for (cut = fmin(2 * cut, ridge / 2); cut > least_eigenvalue / 4 && !exceeds(self, 2 * cut);)
            cut /= 2;
        set_ridge(self, ridge -= cut);
    } while (cut > least_eigenvalue / 4);
    return no_estimate();
}

/* Ends when W is still, or when small changes stop shrinking, which is rounding. */
static npn_status ascend(completion *self)
{
    double change = INFINITY;

    for (int sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
        const double before = change;
        NPN_TRY(sweep(self, &change));
        if (change < 1e-11 || (change < 1e-6 && change >= before))
            return NPN_OK;
    }
    return NPN_FAIL(NPN_ERROR_NUMERIC, "the maximum likelihood estimate did not converge");
}

static npn_status solve(completion *self, const npn_graph *graph)
{
    const size_t order = self->order;
    double *matrix = self->precision;
    size_t count = 0;

    for (size_t j = 0; j < order; j++) {
        for (size_t k = 0; k < order; k++)
            if (npn_graph_has_edge(graph, j, k))
                self->neighbours[count++] = k;
        self->starts[j + 1] = count;
        memcpy(self->covariance + j * self->stride, matrix + j * order, order * sizeof *matrix);
    }
    memset(matrix, 0, order * order * sizeof *matrix);
    NPN_TRY(find_start(self));
    NPN_TRY(ascend(self));
    for (size_t j = 0; j < order; j++)
        for (size_t k = 0; k < j; k++)
            matrix[j * order + k] = (matrix[j * order + k] + matrix[k * order + j]) / 2;
    npn_mirror_lower(matrix, order, order);
    return NPN_OK;
}

npn_status npn_select_covariance(double *matrix, const npn_graph *graph, npn_watch *watch)
{
    const size_t order = npn_graph_node_count(graph);
    npn_arena arena = {0};
    completion self = {.order = order, .stride = npn_stride(order), .watch = watch};

    self.precision = matrix;
    self.starts = NPN_NEW(&arena, size_t, order + 1);
    self.neighbours = NPN_NEW(&arena, size_t, 2 * npn_graph_edge_count(graph));
    self.covariance = NPN_NEW(&arena, double, order *self.stride);
    self.factor = NPN_NEW(&arena, double, order *order);
    self.slopes = NPN_NEW(&arena, double, order);
    self.row = NPN_NEW(&arena, double, self.stride);
    self.rows = NPN_NEW(&arena, const double *, order);
    if (arena.failed)
        return npn_arena_abandon(&arena);

    const npn_status status = solve(&self, graph);
    npn_arena_free(&arena);
    return status;
}
