/* Linked into the command, this leaves out the moves that NPN_WITHOUT names. See moves.py. */
#include "precision/precision.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    npn_moves move;
} named[] = {
    {"overrelaxation", NPN_MOVE_OVERRELAXATION},
    {"density", NPN_MOVE_DENSITY},
    {"slab", NPN_MOVE_SLAB_SCALE},
    {"twins", NPN_MOVE_TWINS},
    {"swaps", NPN_MOVE_SWAPS},
    {"clusters", NPN_MOVE_CLUSTERS},
    {"exchanges", NPN_MOVE_EXCHANGES},
    {"visits", NPN_MOVE_EXTRA_VISITS},
};

void __real_npn_precision_set_moves(npn_precision *self, npn_moves moves);
void __wrap_npn_precision_set_moves(npn_precision *self, npn_moves moves);
void __wrap_npn_precision_set_moves(npn_precision *self, npn_moves moves)
{
    const char *without = getenv("NPN_WITHOUT");

    for (size_t i = 0; without != NULL && i < sizeof named / sizeof *named; i++)
        if (strstr(without, named[i].name) != NULL)
            moves &= ~named[i].move;
    __real_npn_precision_set_moves(self, moves);
}
