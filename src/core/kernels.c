#include "core/kernels.h"

#include "core/kernels/sets.h"
#include "core/linalg.h"
#include "core/parallel.h"

#include <float.h>

size_t npn_kernel_sets(const npn_kernel_set *sets[NPN_KERNEL_SETS])
{
    size_t count = 0;

    sets[count++] = &npn_portable_kernels;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        sets[count++] = &npn_avx2_kernels;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        sets[count++] = &npn_avx512_kernels;
#elif defined(__aarch64__)
    sets[count++] = &npn_neon_kernels;
#endif
    return count;
}

const npn_kernel_set *npn_kernels(void)
{
    const npn_kernel_set *sets[NPN_KERNEL_SETS];
    return sets[npn_kernel_sets(sets) - 1];
}

static size_t band_count(const npn_rank_update *update)
{
    return (update->order + NPN_BAND - 1) / NPN_BAND;
}

/* The longest bands go first, so that the threads finish together. */
static npn_status update_band(void *update, size_t turn)
{
    npn_kernels()->rank_update(update, (band_count(update) - 1 - turn) * NPN_BAND);
    return NPN_OK;
}

void npn_apply_rank_update(const npn_rank_update *update, size_t threads)
{
    const size_t bands = band_count(update);
    const size_t work_per_thread = (size_t)1 << 23; /* several times the cost of starting one */
    const size_t useful = update->order * update->order * update->rank / work_per_thread;
    npn_rank_update task = *update;

    /* Without threads no band has been touched, and the result is the same on one. */
    if (npn_parallel(threads < useful ? threads : useful, bands, update_band, &task, NULL) !=
        NPN_OK)
        (void)npn_parallel(1, bands, update_band, &task, NULL);
}

void npn_draw_gammas(npn_rng *rng, double shape, double scale, double *values, size_t count)
{
    if (shape > NPN_MAX_FACTORS || shape != (double)(size_t)shape) {
        for (size_t i = 0; i < count; i++)
            values[i] = npn_max(scale * npn_draw_gamma(rng, shape), DBL_MIN);
        return;
    }
    /* A whole shape is a sum of exponentials. */
    const npn_kernel_set *kernels = npn_kernels();
    const double *row = values, weight = -scale;
    kernels->uniforms(rng, (size_t)shape, values, count);
    kernels->logs(values, count);
    kernels->combine(values, &row, &weight, 1, 0, count);
}
