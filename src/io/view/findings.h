/* The tables that a view keeps, because they took more than its result to make. */
#ifndef NPN_IO_VIEW_FINDINGS_H
#define NPN_IO_VIEW_FINDINGS_H

#include "io/view/tables.h"

#include <npn/misfits.h>
#include <npn/refits.h>

/* Each fails with NPN_ERROR_STATE unless the view has its table. */
npn_table_maker npn_list_check, npn_list_sensitivity, npn_list_plan;

/* What an aspect and a change of the prior are called in those tables. */
const char *npn_aspect_word(npn_aspect aspect);
const char *npn_prior_change_word(npn_prior_change change);

/* What the caller gave, for the makers of the tables. */
typedef struct npn_request {
    const npn_data *data;
    const size_t *sizes;
    size_t size_count, replicates;
    const npn_options *work;
} npn_request;

typedef npn_status npn_finder(const npn_showing *show, npn_request request, npn_records *table);

npn_finder npn_find_misfits, npn_find_sensitivity, npn_find_plan;

#endif
