/* The one way in which a figure of a network gets a posterior: it is measured in stored draws. */
#ifndef NPN_ANALYSIS_STATISTICS_H
#define NPN_ANALYSIS_STATISTICS_H

#include <npn/statistics.h>

#include "graph/links.h"
#include "posterior/result.h"

/* An analysis that needs random numbers takes this stream of a seed, which no chain does. */
#define NPN_ANALYSIS_STREAM UINT64_MAX

/* The seed of a caller's options, which may be NULL for the default. */
static inline uint64_t npn_seed_of_work(const npn_options *work)
{
    return work != NULL ? npn_options_seed(work) : 1;
}

typedef struct npn_measurement {
    /* Fills `values`, which start as 0. The edges are in order of `from` and then of `to`, and are
     * its own to change. */
    npn_status (*measure)(void *context, npn_links draw, double *values);
    void *context;
    size_t count; /* of the values */
    npn_network network;

    /* Roughly the nanoseconds for one draw, or 0 to use every draw whatever they cost. */
    double cost;
} npn_measurement;

npn_status npn_statistics_measure(const npn_result *result, npn_measurement measurement,
                                  npn_statistics **statistics);

/* The most edges that a network has in any stored draw. */
size_t npn_most_drawn_edges(const npn_result *result, npn_network network);

struct npn_statistics {
    npn_arena arena;
    size_t count, draws;
    double *values; /* statistic after statistic */
};

/* One statistic's value in each draw. */
static inline double *npn_statistic_values(const npn_statistics *self, size_t statistic)
{
    return self->values + statistic * self->draws;
}

#endif
