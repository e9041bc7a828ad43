/* The kernels for NEON, which every 64-bit ARM processor has. */
#include "core/kernels/sets.h"

#ifdef __aarch64__
#include <arm_neon.h>

#define KERNEL_SET npn_neon_kernels
#define KERNEL_NAME "neon"
#define LANES 2
#define TILE_ROWS 4

typedef float64x2_t vec;

static inline vec vec_sqrt(vec x)
{
    return vsqrtq_f64(x);
}

static inline unsigned lanes_below(vec a, vec b)
{
    return (unsigned)vaddvq_u64(vcltq_f64(a, b) & (uint64x2_t){1, 2});
}

static inline vec if_below(vec a, vec b, vec yes, vec no)
{
    return vbslq_f64(vcltq_f64(a, b), yes, no);
}

/* NEON's own min and max treat a NaN otherwise. */
static inline vec vec_min(vec a, vec b)
{
    return if_below(a, b, a, b);
}

static inline vec vec_max(vec a, vec b)
{
    return if_below(b, a, a, b);
}

#include "core/kernels/set.h"
#endif
