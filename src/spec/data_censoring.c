/* Censored cells, and the values by which the rest of the library knows them. */
#include "spec/data.h"

#include <math.h>
#include <string.h>

/* One end of a column. Its values are turned by the sign of the side, so that outwards is up. */
typedef struct column_end {
    double outermost, next; /* the two distinct exact values there; −∞ for none */
} column_end;

static column_end find_end(const npn_censoring *self, size_t n, int side)
{
    column_end end = {-INFINITY, -INFINITY};

    for (size_t i = 0; i < n; i++) {
        const double value = self->sides[i] == NPN_SIDE_NONE ? side * self->given[i] : NAN;
        if (value > end.outermost)
            end = (column_end){value, end.outermost};
        else if (value < end.outermost && value > end.next)
            end.next = value;
    }
    return end;
}

/* Half a step beyond the end, which for rounded values is where the rounding cuts, but at most half
 * way to 0: amounts stay positive. */
static double just_beyond(column_end end)
{
    const double step = isfinite(end.next) ? end.outermost - end.next : 1;
    const double reach = end.outermost < 0 ? fmin(step, -end.outermost) : step;

    return fmax(end.outermost + reach / 2, nextafter(end.outermost, INFINITY));
}

/* Nothing tells limits apart that no exact value lies between. So the cells beyond an end share the
 * nearest of their limits. Gives the column's value at that end. */
static double pile_up(const npn_censoring *self, size_t n, int side, double *values)
{
    const column_end end = find_end(self, n, side);
    double limit = NAN;

    for (size_t i = 0; i < n; i++)
        if (self->sides[i] == side && !(side * self->given[i] < end.outermost))
            limit = fmin(limit, isnan(self->given[i]) ? end.outermost : side * self->given[i]);
    if (limit == end.outermost)
        limit = isfinite(limit) ? just_beyond(end) : NAN;
    for (size_t i = 0; i < n; i++)
        if (self->sides[i] == side && !(side * self->given[i] < end.outermost))
            values[i] = isnan(limit) ? NAN : side * limit + 0.0;
    return side * fmax(limit, end.outermost);
}

static void settle_values(const npn_censoring *self, size_t n, double *values)
{
    memcpy(values, self->given, n * sizeof *values);
    const double lowest = pile_up(self, n, NPN_SIDE_BELOW, values);
    const double highest = pile_up(self, n, NPN_SIDE_ABOVE, values);

    for (size_t i = 0; i < n && lowest <= highest; i++)
        if (values[i] < lowest || values[i] > highest)
            values[i] = NAN;
}

npn_status npn_data_set_censoring(npn_data *data, size_t column, const int *sides, size_t n,
                                  size_t stride)
{
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_INDEX(column, data->p);
    NPN_REQUIRE_POINTER(sides);
    NPN_REQUIRE(data->correlations == NULL, "a correlation matrix has no cells to censor");
    NPN_REQUIRE(n == data->n, "n is %zu, but the table has %zu rows", n, data->n);
    NPN_REQUIRE_RANGE(stride, 1, PTRDIFF_MAX / sizeof *sides / n);
    npn_censoring *before = data->censoring[column];
    double *values = data->values + column * n;
    const double *given = before != NULL ? before->given : values;
    bool any = false;

    for (size_t i = 0; i < n; i++) {
        const int side = sides[i * stride];
        NPN_REQUIRE(side >= NPN_SIDE_BELOW && side <= NPN_SIDE_ABOVE,
                    "side %zu is %d, but must be -1, 0 or 1", i + 1, side);
        if (side != NPN_SIDE_NONE && isinf(given[i])) {
            npn_record("has an infinite limit in row %zu", i + 1);
            return npn_blame_row(npn_blame_column(column, data->names[column]), i);
        }
        any |= side != NPN_SIDE_NONE;
    }

    npn_censoring *self = NPN_NEW_HANDLE(npn_censoring);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();
    self->given = npn_arena_copy(&self->arena, given, n, sizeof *given);
    self->sides = NPN_NEW(&self->arena, signed char, n);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);
    for (size_t i = 0; i < n; i++)
        self->sides[i] = (signed char)sides[i * stride];
    settle_values(self, n, values);

    if (before != NULL)
        npn_arena_free(&before->arena);
    data->censoring[column] = any ? self : NULL;
    if (!any)
        npn_arena_free(&self->arena);
    return NPN_OK;
}
