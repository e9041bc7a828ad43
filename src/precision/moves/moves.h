/* The moves that a sweep may make beside the columns' plain steps. Each leaves the posterior as it
 * is, so the set affects only how fast a chain mixes. bench/moves.py measures what each gains. */
#ifndef NPN_PRECISION_MOVES_MOVES_H
#define NPN_PRECISION_MOVES_MOVES_H

enum {
    NPN_MOVE_OVERRELAXATION = 1 << 0, /* of a column's entries */
    NPN_MOVE_DENSITY = 1 << 1,        /* π is overrelaxed too */
    NPN_MOVE_SLAB_SCALE = 1 << 2,
    NPN_MOVE_TWINS = 1 << 3,
    NPN_MOVE_SWAPS = 1 << 4,
    NPN_MOVE_CLUSTERS = 1 << 5,
    NPN_MOVE_EXCHANGES = 1 << 6, /* within clusters */
    NPN_MOVE_EXTRA_VISITS = 1 << 7,

    /* Those that are aimed at slow pairs; see focus.h. */
    NPN_FOCUSED_MOVES = NPN_MOVE_CLUSTERS | NPN_MOVE_EXCHANGES | NPN_MOVE_EXTRA_VISITS,

    /* Those of a new sampler. Samplers that are joined as groups make only the first four. */
    NPN_USUAL_MOVES = (1 << 8) - 1
};

/* A set of those. */
typedef unsigned npn_moves;

#endif
