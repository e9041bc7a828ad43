/** @file
 *  The callback for progress and cancellation.
 */
#ifndef NPN_PROGRESS_H
#define NPN_PROGRESS_H

/** What a fit is doing. */
typedef enum npn_phase {
    NPN_PHASE_PREPARING = 0,  /**< Checking and fitting each column alone. */
    NPN_PHASE_SAMPLING = 1,   /**< Running the chains, warm-up included. */
    NPN_PHASE_SUMMARISING = 2 /**< Pooling the chains and comparing the settings. */
} npn_phase;

/** Called on the caller's thread as each phase begins, and some twenty times a second. `fraction`
 *  of the phase is done; it is a forecast, and may fall, when the chains run until they agree.
 *  Return 0 to go on and anything else to stop with ::NPN_ERROR_CANCELLED. */
typedef int (*npn_progress)(void *user, npn_phase phase, double fraction);

#endif
