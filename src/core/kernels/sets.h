/* The kernel sets that this build has. */
#ifndef NPN_CORE_KERNELS_SETS_H
#define NPN_CORE_KERNELS_SETS_H

#include "core/kernels.h"

/* The wide sets take exp, log and erfc from glibc's libmvec, which has all three from 2.35. */
#if defined(__x86_64__) && defined(__GLIBC__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 235
#define NPN_X86_KERNELS 1
#else
#define NPN_X86_KERNELS 0
#endif

extern const npn_kernel_set npn_portable_kernels, npn_avx2_kernels, npn_avx512_kernels;

#endif
