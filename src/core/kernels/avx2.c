/* The kernels for AVX2 with FMA. */
#include "core/kernels/sets.h"

#ifdef __x86_64__
#include <immintrin.h>

NPN_BEGIN_TARGET("avx2,fma")

#define KERNEL_SET npn_avx2_kernels
#define KERNEL_NAME "avx2"
#define LANES 4
#define TILE_ROWS 4

typedef double vec __attribute__((vector_size(32)));

static inline vec vec_sqrt(vec x)
{
    return _mm256_sqrt_pd(x);
}

static inline unsigned lanes_below(vec a, vec b)
{
    return (unsigned)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ));
}

static inline vec if_below(vec a, vec b, vec yes, vec no)
{
    return _mm256_blendv_pd(no, yes, _mm256_cmp_pd(a, b, _CMP_LT_OQ));
}

static inline vec vec_min(vec a, vec b)
{
    return _mm256_min_pd(a, b);
}

static inline vec vec_max(vec a, vec b)
{
    return _mm256_max_pd(a, b);
}

#include "core/kernels/set.h"

NPN_END_TARGET
#endif
