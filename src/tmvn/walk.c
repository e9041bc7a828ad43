/* One trajectory. About the law's centre it is x cos t + v sin t, and so is each wall's value; both
 * travel in one vector, the span, so a bounce costs O(walls + dimension). */
#include "tmvn/tmvn.h"

#include "core/linalg.h"

#include <math.h>
#include <string.h>

enum {
    MAX_BOUNCES = 100000
};

void npn_walk_allocate(npn_walk *walk, npn_arena *arena, size_t dimension, size_t walls)
{
    const size_t span = npn_padded(walls) + npn_padded(dimension);

    *walk = (npn_walk){
        .mean = NPN_NEW(arena, double, dimension),
        .variance = NPN_NEW(arena, double, dimension),
        .weights = NPN_NEW(arena, double, dimension),
        .rows = NPN_NEW(arena, const double *, dimension),
        .centre = NPN_NEW(arena, double, span),
        .position = NPN_NEW(arena, double, span),
        .velocity = NPN_NEW(arena, double, span),
        .kicks = NPN_NEW(arena, double, walls *span),
        .kick_known = NPN_NEW(arena, bool, walls),
    };
}

/* The image of a point y in the span. */
static void project(const npn_walk *walk, const npn_family *family, const double *y, double *image)
{
    npn_kernels()->combine(image, walk->rows, y, family->dimension, 0, family->span);
}

static void launch(npn_walk *walk, const npn_family *family, double weight, const double *linear,
                   npn_rng *rng, const double *start)
{
    const size_t d = family->dimension;

    for (size_t i = 0; i < d; i++) {
        walk->rows[i] = family->images + i * family->span;
        walk->variance[i] = 1 / (weight * family->eigenvalues[i] + 1);
        walk->mean[i] = walk->variance[i] * npn_dot(family->axes + i * d, linear, d);
        walk->weights[i] = npn_dot(family->inverse_axes + i * d, start, d) - walk->mean[i];
    }
    project(walk, family, walk->weights, walk->position);
    project(walk, family, walk->mean, walk->centre);
    for (size_t wall = 0; wall < family->walls; wall++)
        walk->centre[wall] += family->offsets[wall];

    for (size_t i = 0; i < d; i++)
        walk->weights[i] = sqrt(walk->variance[i]) * npn_draw_normal(rng);
    project(walk, family, walk->weights, walk->velocity);
    memset(walk->kick_known, 0, family->walls * sizeof *walk->kick_known);
}

/* The change of velocity, per unit of the wall's own, that reflects it: −2 Cf / f′Cf for the
 * covariance C and the wall's normal f. */
static const double *kick_of(npn_walk *walk, const npn_family *family, size_t wall)
{
    double *kick = walk->kicks + wall * family->span;

    if (!walk->kick_known[wall]) {
        double norm = 0;
        for (size_t i = 0; i < family->dimension; i++)
            norm += walk->variance[i] * walk->rows[i][wall] * walk->rows[i][wall];
        const double scale = -2 / norm;
        for (size_t i = 0; i < family->dimension; i++)
            walk->weights[i] = scale * walk->variance[i] * walk->rows[i][wall];
        project(walk, family, walk->weights, kick);
        walk->kick_known[wall] = true;
    }
    return kick;
}

/* Times are kept as tangents of half angles, from which sines and cosines are rational. */
static bool travel(npn_walk *walk, const npn_family *family, double duration)
{
    const npn_kernel_set *kernels = npn_kernels();
    double left = tan(duration / 2);

    for (int bounce = 0; bounce < MAX_BOUNCES; bounce++) {
        double u = left;
        const size_t wall =
            kernels->first_hit(walk->position, walk->velocity, walk->centre, family->walls, &u);
        const double scale = 1 / (1 + u * u), cosine = (1 - u * u) * scale, sine = 2 * u * scale;

        if (wall == family->walls) {
            kernels->turn(walk->position, walk->velocity, cosine, sine, walk->centre, 0,
                          family->span);
            return true;
        }
        const double approach = cosine * walk->velocity[wall] - sine * walk->position[wall];
        kernels->turn(walk->position, walk->velocity, cosine, sine, kick_of(walk, family, wall),
                      approach, family->span);
        left = (left - u) / (1 + left * u);
        walk->bounces++;
    }
    return false;
}

bool npn_walk_step(npn_walk *walk, const npn_family *family, double weight, const double *linear,
                   npn_rng *rng, double duration, const double *start, double *end)
{
    const size_t first = npn_padded(family->walls);
    bool finite = true;

    launch(walk, family, weight, linear, rng, start);
    if (!travel(walk, family, duration))
        return false;
    for (size_t i = 0; i < family->dimension; i++) {
        walk->weights[i] = walk->centre[first + i] + walk->position[first + i];
        finite = finite && isfinite(walk->weights[i]);
    }
    if (!finite || npn_family_broken_wall(family, walk->weights) < family->walls)
        return false;
    memcpy(end, walk->weights, family->dimension * sizeof *end);
    return true;
}
