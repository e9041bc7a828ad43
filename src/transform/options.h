#ifndef NPN_TRANSFORM_OPTIONS_INTERNAL_H
#define NPN_TRANSFORM_OPTIONS_INTERNAL_H

#include <npn/transform_options.h>

#include "core/archive.h"

struct npn_transform_options {
    npn_arena arena; /* empty unless it is a handle of its own */
    bool logarithm;
    npn_likelihood likelihood;
    npn_premap premap;
    npn_knots knots;
    npn_constraints constraints;
    size_t smallest, largest;
    npn_centre centre;
    double location, spread, variance; /* ν, τ and σ² */
};

/* Sets every option, and leaves the arena. */
npn_status npn_transform_options_reset(npn_transform_options *options, npn_preset preset);

/* Fails as a setter would, if any number is out of its range. */
npn_status npn_transform_options_check(npn_transform_options self);

void npn_transform_options_describe(npn_archive *archive, npn_transform_options *options);

#endif
