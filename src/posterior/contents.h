/* All that a result is made from, and so all that a file holds.
 *
 * Its structs are plain values, for the formats to fill and read. */
#ifndef NPN_POSTERIOR_CONTENTS_H
#define NPN_POSTERIOR_CONTENTS_H

#include "core/watch.h"
#include "posterior/draws.h"
#include "posterior/sums.h"

/* What chains of one setting have gathered. */
typedef struct npn_chain_set {
    size_t count;
    size_t *numbers; /* rising */
    npn_sums *sums;
    npn_draws *stored;
} npn_chain_set;

/* Room for `count` chains, whose sums and draws are still empty. */
npn_chain_set npn_chain_set_allocate(npn_arena *arena, size_t count);

/* How the run ended. Files hold these values. */
typedef enum npn_ending {
    NPN_ENDING_FINISHED = 0,
    NPN_ENDING_PAUSED = 1,
    NPN_ENDING_OLD_CHECKPOINT = 2, /* it was begun under another revision of the model */
    NPN_ENDING_TIME_LIMIT = 3,
    NPN_ENDING_SETTLED = 4 /* with pairs beyond the tolerance */
} npn_ending;

/* Whether a result that ended so holds every chain that was run, and so can be merged. */
static inline bool npn_ending_merges(npn_ending ending)
{
    return ending != NPN_ENDING_PAUSED && ending != NPN_ENDING_OLD_CHECKPOINT;
}

enum {
    NPN_RELEASE_SIZE = 16
};

typedef struct npn_origin {
    char release[NPN_RELEASE_SIZE];
    bool has_all_options; /* 1.0.0 recorded only some */
    npn_ending ending;
} npn_origin;

/* That of a result which this release makes. */
npn_origin npn_own_origin(npn_ending ending);

/* A setting's median probability model. */
typedef struct npn_setting_score {
    size_t edges;
    double bic;
} npn_setting_score;

typedef struct npn_contents {
    npn_arena arena;
    npn_origin origin;
    npn_schema schema;
    npn_setting_score *scores; /* by setting */
    size_t chosen;

    /* The chosen setting. */
    size_t chain_count;
    npn_sums sums;     /* of all chains */
    npn_draws *stored; /* by chain, equally many */

    /* While a merge is awaited, the chains of every setting; sums are only ever added in the order
     * of the single run, so a merge matches it to the last bit. Otherwise NULL. */
    npn_chain_set *sets;
} npn_contents;

static inline bool npn_awaits_merge(const npn_contents *contents)
{
    return npn_ending_merges(contents->origin.ending) &&
           contents->chain_count < npn_options_chains(contents->schema.options);
}

/* Makes a result of contents whose making ended with `status`. They pass to it, or are freed. */
npn_status npn_result_adopt(npn_contents *contents, npn_status status, npn_result **result);

const npn_contents *npn_result_contents(const npn_result *result);

/* Makes the result of a set of chains for each setting. Unless the run is finished, the chains may
 * differ in length, and all sets but one may be empty. */
npn_status npn_result_assemble(const npn_schema *schema, npn_origin origin,
                               const npn_chain_set *sets, npn_watch *watch, npn_result **result);

#endif
