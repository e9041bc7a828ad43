/* Two columns in the same order have the same latent values, and their Ω has no bound. In a short
 * table that can happen by chance; it is then left to the prior. */
#include "prepare/duplicates.h"

#include "core/parallel.h"
#include "precision/precision.h"

#include <math.h>
#include <string.h>

/* Of a table's having such a pair by chance, above which the pair is let through. */
static const double least_chance = 1e-3;

/* An exact copy is refused however short the table, unless fewer than one row in this many differs
 * from the rest: of many rare species, some were seen only in the same sample. */
enum {
    RARE = 10
};

static int compare(double a, double b)
{
    return (a > b) - (a < b);
}

/* Walks up x. Gives 0 at the first step that y does not follow, and otherwise the logarithm of the
 * number of orders that the common rows could have had: m! over the factorial of each tie. */
static double log_orders(const npn_transform *transform, const double *x, const double *y)
{
    size_t last = NPN_NO_INDEX, rows = 0, tied = 0;
    int direction = 0;
    double orders = 1, logarithm = 0;

    for (size_t i = 0; i < npn_transform_observed_count(transform); i++) {
        const size_t row = npn_transform_rows(transform)[i];
        if (isnan(y[row]))
            continue;
        const int rise = rows > 0 && x[row] > x[last];
        const int change = rows > 0 ? compare(y[row], y[last]) : 0;
        direction = direction != 0 ? direction : change;
        if (change != direction * rise || (rise && change == 0))
            return 0;
        tied = rise ? 1 : tied + 1;
        orders *= (double)++rows / (double)tied;
        if (orders > 1e200) {
            logarithm += log(orders);
            orders = 1;
        }
        last = row;
    }
    return logarithm + log(orders);
}

/* Two columns in the rows that hold both, by rising x. */
typedef struct common_rows {
    const npn_transform *transform;
    const double *x, *y;
    bool logarithms[2]; /* stand for the values of x, and of y */
} common_rows;

/* Gives the next row's two values, or their logarithms; false at the end. */
static bool next_point(const common_rows *self, size_t *place, double point[2])
{
    while (*place < npn_transform_observed_count(self->transform)) {
        const size_t row = npn_transform_rows(self->transform)[(*place)++];
        point[0] = self->logarithms[0] ? log(self->x[row]) : self->x[row];
        point[1] = self->logarithms[1] ? log(self->y[row]) : self->y[row];
        if (!isnan(self->y[row]))
            return true;
    }
    return false;
}

/* Whether a quarter of the values are multiples of the power of ten just above `noise`. */
static bool is_rounded_to(const double *values, size_t count, double noise)
{
    const double unit = pow(10, ceil(log10(noise)));
    size_t multiples = 0, held = 0;

    for (size_t i = 0; i < count; i++) {
        multiples += fabs(remainder(values[i] / unit, 1)) < 1e-3;
        held += isnan(values[i]) ? 0 : 1;
    }
    return 4 * multiples > held;
}

/* What the best line through the points leaves. */
typedef enum residuals {
    SMOOTH, /* or next to nothing */
    ROUNDING,
    NOISE
} residuals;

static residuals judge_line(const common_rows *rows)
{
    const size_t n = npn_transform_row_count(rows->transform);
    double at[2], means[2] = {0}, count = 0, xx = 0, xy = 0, squares = 0, steps = 0, last = NAN;

    for (size_t place = 0; next_point(rows, &place, at);) {
        const double change = at[0] - means[0];
        means[0] += change / ++count;
        means[1] += (at[1] - means[1]) / count;
        xx += change * (at[0] - means[0]);
        xy += change * (at[1] - means[1]);
    }
    const double slope = xy / xx;
    for (size_t place = 0; next_point(rows, &place, at);) {
        const double residual = at[1] - means[1] - slope * (at[0] - means[0]);
        squares += residual * residual;
        steps += isnan(last) ? 0 : (residual - last) * (residual - last);
        last = residual;
    }
    const double noise = sqrt(squares / count);
    if (!(squares > NPN_SINGULAR_SHARE * slope * xy && steps > squares))
        return SMOOTH;
    const double in_x = noise / fabs(slope) * (rows->logarithms[0] ? exp(means[0]) : 1);
    const double in_y = noise * (rows->logarithms[1] ? exp(means[1]) : 1);
    return is_rounded_to(rows->x, n, in_x) || is_rounded_to(rows->y, n, in_y) ? ROUNDING : NOISE;
}

/* Columns can be in the same order just because the noise between them is faint. Then a line, in
 * the values or in their logarithms, leaves residuals that are rough, unlike those of a monotone
 * map, and that neither column's rounding accounts for. */
static bool differ_by_noise(const npn_transform *transform, const double *x, const double *y)
{
    bool noisy = false;

    for (unsigned way = 0; way < 4; way++) {
        const residuals left = judge_line(&(common_rows){transform, x, y, {way % 2, way / 2}});
        if (left == ROUNDING)
            return false;
        noisy |= left == NOISE;
    }
    return noisy;
}

/* How a column compares in some pairs of rows, with a bit for each pair. That tells nearly any two
 * columns apart without a walk through them. */
typedef struct glimpse {
    uint64_t rises, falls, held;
} glimpse;

static glimpse glimpse_of(const double *values, size_t n)
{
    const size_t step = n > 64 ? n / 64 : 1;
    glimpse seen = {0};

    for (size_t bit = 0; bit < 64 && bit < n; bit++) {
        const double a = values[bit * step], b = values[(bit * step + n / 2 + 1) % n];
        seen.rises |= (uint64_t)(a < b) << bit;
        seen.falls |= (uint64_t)(a > b) << bit;
        seen.held |= (uint64_t)!isunordered(a, b) << bit;
    }
    return seen;
}

static bool may_share_an_order(glimpse x, glimpse y)
{
    const uint64_t held = x.held & y.held;

    return (((x.rises ^ y.rises) | (x.falls ^ y.falls)) & held) == 0 ||
           (((x.rises ^ y.falls) | (x.falls ^ y.rises)) & held) == 0;
}

typedef struct search {
    const npn_data *data;
    const double *table;
    npn_transform *const *transforms;
    glimpse *glimpses;
    npn_fault *faults;
} search;

static npn_status check_column(void *context, size_t column)
{
    const search *self = context;
    const npn_transform *transform = self->transforms[column];
    if (npn_is_faulty(&self->faults[column]))
        return NPN_OK;

    const size_t n = npn_transform_row_count(transform);
    const double *x = self->table + column * n, p = (double)npn_data_column_count(self->data);
    const bool rare = RARE * npn_transform_informative_count(transform) < n;
    const double needed = log(p * (p - 1) / least_chance);

    for (size_t other = 0; other < column; other++) {
        if (self->transforms[other] == NULL ||
            !may_share_an_order(self->glimpses[column], self->glimpses[other]))
            continue;
        const double *y = self->table + other * n;
        const double found = log_orders(transform, x, y);
        const bool same = found > 0 && memcmp(x, y, n * sizeof *x) == 0;
        if ((same && !rare) || (found > needed && !differ_by_noise(transform, x, y))) {
            npn_fault_note(&self->faults[column], NULL, "duplicates column %zu (\"%.120s\")%s",
                           other + 1, npn_data_name(self->data, other),
                           same ? "" : " through a monotone map");
            break;
        }
    }
    return NPN_OK;
}

npn_status npn_find_duplicates(const npn_data *data, const double *table, size_t n,
                               npn_transform *const *transforms, size_t threads, npn_watch *watch,
                               npn_fault *faults)
{
    const size_t p = npn_data_column_count(data);
    npn_arena arena = {0};
    search self = {data, table, transforms, NPN_NEW(&arena, glimpse, p), faults};
    if (self.glimpses == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t d = 0; d < p; d++)
        self.glimpses[d] = glimpse_of(table + d * n, n);
    const npn_status status = npn_parallel(threads, p, check_column, &self, watch);
    npn_arena_free(&arena);
    return status;
}
