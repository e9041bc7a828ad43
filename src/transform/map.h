/* The pre-map: a smooth increasing u(x) that takes a column's range into [0, 1]. Beyond the range
 * it stays finite and increasing for every finite x. */
#ifndef NPN_TRANSFORM_MAP_H
#define NPN_TRANSFORM_MAP_H

#include "core/archive.h"

/* Stored results hold these values. */
typedef enum npn_map_family {
    NPN_MAP_LINE = 0,
    NPN_MAP_ASINH = 1,
    NPN_MAP_LOG = 2,           /* log(x − a) */
    NPN_MAP_REFLECTED_LOG = 3, /* −log(b − x) */
    NPN_MAP_PROBIT = 4         /* Φ⁻¹((x − a) / (b − a)) */
} npn_map_family;

typedef struct npn_map {
    npn_map_family family;
    double lowest, highest; /* go to 0 and 1 */
    double parameters[2];
    double origin, span; /* of the family's own values over the range */
} npn_map;

/* The straight line that takes `lowest` to 0 and `highest` to 1. */
void npn_map_set_line(npn_map *map, double lowest, double highest);

/* Picks the map that correlates best with the normal `scores` of `count` sorted values, of which at
 * least two differ. Changing their unit, origin or sign changes u only by rounding, or to 1 − u. */
void npn_map_choose(npn_map *map, const double *sorted, const double *scores, size_t count);

double npn_map_apply(const npn_map *map, double x);

/* Finite for every finite u. */
double npn_map_invert(const npn_map *map, double u);

/* Reading checks that the map is one that the functions above can take. */
void npn_map_describe(npn_archive *archive, npn_map *map);

#endif
