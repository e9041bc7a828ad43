/* A run's fields, for this folder alone. */
#ifndef NPN_RUN_RUN_H
#define NPN_RUN_RUN_H

#include <npn/fit.h>

#include "chain/chain.h"
#include "posterior/contents.h"
#include "run/forecast.h"
#include "run/pace.h"

struct npn_run {
    npn_arena arena;
    npn_plan plan;
    size_t count; /* of chains, setting after setting */
    npn_chain *chains;
    npn_chain_set *sets;   /* what they have gathered, by setting */
    size_t target;         /* the draws of each chain after this round */
    npn_forecast forecast; /* and at the end */
    double settling_draws; /* those at which its graph should settle; 0 until that is judged */
    bool finished;
    bool settled; /* it finished so; a checkpoint leaves that to be judged again */
    bool at_odds; /* the chains disagreed at the end of the last round, though the errors were small
                   */
    bool expired; /* its time is up; no checkpoint records that */
    bool stranded;   /* it was begun under another revision of the model, and cannot go on */
    bool disposable; /* it will not be resumed */
    npn_pace pace;
    npn_watch watch;
};

/* How a run is set up. */
typedef struct npn_set_up {
    npn_pace pace; /* started by the caller's call */
    bool resuming; /* there are draws to come back to, so the time limit lets the set-up end */
    const npn_past *past; /* as in the plan */
} npn_set_up;

/* Starts the clock of the time limit in `options`, which may be NULL. */
npn_set_up npn_begin_set_up(const npn_options *options, bool resuming);

npn_status npn_run_make(const npn_data *data, const npn_options *options, npn_set_up how,
                        npn_run **run);

/* Fails for NULL, and for a run in which a chain has broken down. */
npn_status npn_run_check_sound(const npn_run *run);

/* Passes `status` on; gives the caller the run on success, and frees it otherwise. */
npn_status npn_run_hand_over(npn_run *self, npn_status status, npn_run **run);

/* The sweeps of the chain that is furthest behind, and of all together. */
size_t npn_run_fewest_sweeps(const npn_run *run);
size_t npn_run_all_sweeps(const npn_run *run);

/* Whether every chain has made just so many. */
bool npn_run_stands_at(const npn_run *run, size_t sweeps);

/* If the chains stand at the end of the round, finishes the run or sets the next round's target. */
npn_status npn_run_end_round(npn_run *run);

/* Forecasts the draws anew from the batches that are closed. */
void npn_run_foresee(npn_run *run);

/* What the sweeps of all chains will come to, by the forecast and within the time limit. */
double npn_run_expected_sweeps(const npn_run *run);

/* Whether any chain is past its warm-up. */
bool npn_run_has_draws(const npn_run *run);

/* Starts a watch with the callback of the run's options. */
void npn_run_start_watch(const npn_run *run, npn_watch *watch);

#endif
