/* The simulated tables that `npn simulate` writes and `npn study` fits. */
#ifndef CLI_STUDY_DESIGN_H
#define CLI_STUDY_DESIGN_H

#include "cli/flags.h"

#include <npn/simulate.h>

typedef struct study_design {
    int model, margin; /* an npn_model and an npn_margin */
    size_t p, n;
    double density;
} study_design;

extern const study_design design_defaults;
extern const flag design_flags[];

/* The word that --model takes for the design's model, for free(). */
char *design_model_name(const study_design *design);

/* Draws one replicate, which depends on no other. */
cli_status design_draw(const study_design *design, uint64_t seed, size_t replicate,
                       npn_simulation **simulation);

#endif
