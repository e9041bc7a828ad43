/* The variables P outside a core C, which fall into small blocks with no edges between them.
 *
 * Given its part in the core, a solution of Ωx = e_k has x_P = Ω_PP⁻¹(e_k − Ω_PC x_C). Each block
 * is factorised as LDL′, and that formula is spelled out as one list of steps x[to] += weight ·
 * x[from], which start from x_P = D⁻¹e_k. The list is a copy: it stays as it is while Ω changes. */
#ifndef NPN_PRECISION_INVERSE_PERIPHERY_H
#define NPN_PRECISION_INVERSE_PERIPHERY_H

#include "precision/inverse/core_block.h"
#include "precision/omega.h"

#define NPN_OUTSIDE_CORE SIZE_MAX

enum {
    NPN_MOST_DEGREE = 64 /* on average, of a graph whose steps are sure to have room */
};

typedef struct npn_periphery {
    const npn_omega *omega;
    size_t largest; /* of a block */
    size_t *core, core_size;
    size_t *places; /* by variable: in the core, or NPN_OUTSIDE_CORE */

    npn_step *steps; /* those of a block that has been replaced have the weight 0 */
    size_t step_count, idle_count, capacity;
    struct npn_peripheral *variables;
    size_t round; /* of factorising */

    /* Scratch for a block, and by variable. */
    size_t *members, *locals;
    double *matrix, *reach;
    uint32_t *moves;
} npn_periphery;

void npn_periphery_allocate(npn_periphery *self, npn_arena *arena, const npn_omega *omega,
                            size_t largest);

/* Takes this core and factorises every block. False unless all are positive definite. */
bool npn_periphery_factorise(npn_periphery *self, const size_t *core, size_t core_size);

/* Lists up to `most` changed variables of Ω that must join the core to keep the blocks small. */
size_t npn_periphery_overgrown(npn_periphery *self, size_t *variables, size_t most);

/* Moves those to the end of the core, and factorises the blocks in which Ω has changed. False if
 * one is not positive definite or is still too large, or if the steps have no room. */
bool npn_periphery_follow(npn_periphery *self, const size_t *promoted, size_t count);

/* Whether variable j of the core would join up a block that is small enough. */
bool npn_periphery_has_room(const npn_periphery *self, size_t j);

/* Then takes it out of the core, whose last variable gets its place. False as above. */
bool npn_periphery_release(npn_periphery *self, size_t j);

/* What x_k starts from in the solution for e_k: 1/d_k, or 0 in the core. */
double npn_periphery_source(const npn_periphery *self, size_t k);

/* Given the core, variable k has the mean w′x_C, so that Σ_Ck = Σ_CC w. Gives its variance. */
double npn_periphery_regress(npn_periphery *self, size_t k, npn_core_vector *w);

/* Takes all the steps in one vector, or in NPN_QUAD that are interleaved. */
void npn_periphery_solve(const npn_periphery *self, double *x, size_t vectors);

/* Draws x_P given x_C, from N(0, c) `noise` by variable, for N(0, cΣ). It must start as 0. */
void npn_periphery_draw(const npn_periphery *self, const double *noise, double *x);

#endif
