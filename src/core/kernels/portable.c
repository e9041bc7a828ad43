/* The kernels in plain two-lane vectors, which the compiler maps to any processor. */
#include "core/kernels/sets.h"

#define KERNEL_SET npn_portable_kernels
#define KERNEL_NAME "portable"
#define LANES 2
#define TILE_ROWS 4

typedef double vec __attribute__((vector_size(16)));

static inline vec vec_sqrt(vec x)
{
    return (vec){sqrt(x[0]), sqrt(x[1])};
}

static inline unsigned lanes_below(vec a, vec b)
{
    return (unsigned)(a[0] < b[0]) | (unsigned)(a[1] < b[1]) << 1;
}

static inline vec if_below(vec a, vec b, vec yes, vec no)
{
    return (vec){a[0] < b[0] ? yes[0] : no[0], a[1] < b[1] ? yes[1] : no[1]};
}

static inline vec vec_min(vec a, vec b)
{
    return if_below(a, b, a, b);
}

static inline vec vec_max(vec a, vec b)
{
    return if_below(b, a, a, b);
}

#include "core/kernels/set.h"
