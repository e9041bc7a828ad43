/* The kernels for AVX-512. */
#include "core/kernels/sets.h"

#ifdef __x86_64__
#include <immintrin.h>

NPN_BEGIN_TARGET("avx512f,avx512dq,fma")

#define KERNEL_SET npn_avx512_kernels
#define KERNEL_NAME "avx512"
#define LANES 8
#define TILE_ROWS 8

typedef double vec __attribute__((vector_size(64)));

static inline vec vec_sqrt(vec x)
{
    return _mm512_sqrt_pd(x);
}

static inline unsigned lanes_below(vec a, vec b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}

static inline vec if_below(vec a, vec b, vec yes, vec no)
{
    return _mm512_mask_blend_pd(_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), no, yes);
}

static inline vec vec_min(vec a, vec b)
{
    return _mm512_min_pd(a, b);
}

static inline vec vec_max(vec a, vec b)
{
    return _mm512_max_pd(a, b);
}

#include "core/kernels/set.h"

NPN_END_TARGET
#endif
