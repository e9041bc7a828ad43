#include "predict/memory.h"

#include "predict/matrix.h"

#include <math.h>
#include <string.h>

/* Memory that outlasts 2¹⁵ steps counts as not dying away. */
enum {
    MAX_DOUBLINGS = 15
};

void npn_memory_step(const npn_law *law, double *states, size_t count, double *scratch)
{
    const size_t p = law->p, span = law->lags * p;

    NPN_ASSERT(law->lags > 0);
    npn_gemm(NPN_TRANSPOSED, NPN_AS_IS, p, count, span, 1, law->memory, p, states, count, 0,
             scratch, count);
    memmove(states + p * count, states, (span - p) * count * sizeof *states);
    memcpy(states, scratch, p * count * sizeof *states);
}

static void multiply(const double *a, const double *b, npn_transposition b_form, double keep,
                     double *product, size_t order)
{
    npn_gemm(NPN_AS_IS, b_form, order, order, order, 1, a, order, b, order, keep, product, order);
}

/* With F the step, Γ = Σ_k F^k Ψ F′^k. Each round doubles the number of its terms (Smith, 1968). */
bool npn_memory_dies_away(npn_law *law)
{
    const size_t p = law->p, span = law->lags * p;
    double *power = law->memory_work, *product = power + span * span;

    memset(law->stationary, 0, span * span * sizeof(double));
    memset(power, 0, span * span * sizeof(double));
    for (size_t j = 0; j < p; j++)
        memcpy(law->stationary + j * span, law->innovation + j * p, p * sizeof(double));
    for (size_t j = 0; j < span; j++)
        power[j * span + j] = 1;
    npn_memory_step(law, power, span, product);

    for (int round = 0; round < MAX_DOUBLINGS; round++) {
        multiply(power, law->stationary, NPN_AS_IS, 0, product, span);
        multiply(product, power, NPN_TRANSPOSED, 1, law->stationary, span);
        multiply(power, power, NPN_AS_IS, 0, product, span);
        memcpy(power, product, span * span * sizeof(double));
        const double left = npn_dot(power, power, span * span);
        if (left < 1e-14) {
            npn_mirror_lower(law->stationary, span, span);
            return true;
        }
        if (!(left < 1e20))
            break;
    }
    return false;
}

/* Multiplies every root of the step by `share`. */
static void damp(npn_law *law, double share)
{
    const size_t size = law->p * law->p;

    for (size_t lag = 0; lag < law->lags; lag++)
        for (size_t k = 0; k < size; k++)
            law->memory[lag * size + k] *= pow(share, (double)lag + 1);
}

npn_status npn_memory_settle_again(npn_law *law)
{
    bool settled = npn_memory_dies_away(law);

    for (int exponent = -10; exponent < 0 && !settled; exponent++) {
        damp(law, 1 - ldexp(1, exponent));
        settled = npn_memory_dies_away(law);
    }
    return settled ? NPN_OK : NPN_FAIL(NPN_ERROR_NUMERIC, "the fitted series explodes");
}

npn_status npn_memory_settle(npn_law *law, npn_arena *arena)
{
    const size_t span = law->lags * law->p;

    law->stationary = NPN_NEW(arena, double, (span * span));
    law->memory_work = NPN_NEW(arena, double, (2 * span * span));
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    return npn_memory_settle_again(law);
}
