#include "support/examples.h"

example copy_of(example e)
{
    e.values = memcpy(zeros(e.n * e.p), e.values, e.n * e.p * sizeof *e.values);
    return e;
}

example path_example(size_t n, size_t p, double correlation, unsigned long seed)
{
    double *latent = draw_rows(twister(seed), path_precision(p, correlation), n, p);
    return copy_of((example){n, p, latent, latent});
}

double skewed(double z)
{
    return 40 * exp(z);
}

double heavy_tailed(double z)
{
    return z * z * z + z;
}

double yes_or_no(double z)
{
    return z > 0.3;
}

double five_point(double z)
{
    return 1 + (z > -1.2) + (z > -0.3) + (z > 0.2) + (z > 1);
}

double counted(double z)
{
    return floor(exp(z));
}

double detection_limited(double z)
{
    return exp(fmax(z, -0.5));
}

double rounded(double z)
{
    return round(100 * z) / 10;
}

void set_margin(example e, size_t column, margin *map)
{
    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, column) = map(e.latent[i * e.p + column]);
}

void set_margins(example e, margin *const *maps, size_t count)
{
    for (size_t j = 0; j < e.p; j++)
        set_margin(e, j, maps[j % count]);
}

void remove_cells(example e, double share, unsigned long seed)
{
    gsl_rng *rng = twister(seed);

    for (size_t i = 0; i < e.n * e.p; i++)
        if (gsl_rng_uniform(rng) < share)
            e.values[i] = NAN;
}
