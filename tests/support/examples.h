/* Tables whose truth is known. */
#ifndef TESTS_SUPPORT_EXAMPLES_H
#define TESTS_SUPPORT_EXAMPLES_H

#include "support/estimates.h"
#include "support/gaussian.h"
#include "support/near.h"
#include "support/suite.h"

/* Both tables are row-major. The latent columns are standard normal. */
typedef struct example {
    size_t n, p;
    double *values;
    const double *latent;
} example;

/* The graph is a path, and the values begin as the latent ones. */
example path_example(size_t n, size_t p, double correlation, unsigned long seed);

example copy_of(example e);

static inline double *cell(example e, size_t row, size_t column)
{
    return e.values + row * e.p + column;
}

/* Increasing maps from a latent value to an observed one. */
typedef double margin(double z);
margin skewed, heavy_tailed, yes_or_no, five_point, counted, detection_limited, rounded;

void set_margin(example e, size_t column, margin *map);

/* The columns take `count` margins in turn. */
void set_margins(example e, margin *const *maps, size_t count);

/* Empties each cell with probability `share`. */
void remove_cells(example e, double share, unsigned long seed);

#endif
