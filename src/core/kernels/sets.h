/* The kernel sets that this build has. */
#ifndef NPN_CORE_KERNELS_SETS_H
#define NPN_CORE_KERNELS_SETS_H

#include "core/kernels.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Every file is built with the same flags, as R asks. One that needs a newer processor says so
 * between these, and only such a processor ever calls it. */
#define NPN_PRAGMA(words) _Pragma(#words)
#ifdef __clang__
#define NPN_BEGIN_TARGET(features)                                                                 \
    NPN_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define NPN_END_TARGET NPN_PRAGMA(clang attribute pop)
#else
#define NPN_BEGIN_TARGET(features) NPN_PRAGMA(GCC push_options) NPN_PRAGMA(GCC target(features))
#define NPN_END_TARGET NPN_PRAGMA(GCC pop_options)
#endif

extern const npn_kernel_set npn_portable_kernels, npn_avx2_kernels, npn_avx512_kernels,
    npn_neon_kernels;

#endif
