#include "io/view/findings.h"

#include <npn/io/findings.h>
#include <npn/io/resources.h>

/* Gives `work` the threads and the memory that this process may use, unless it has its own. */
static npn_status settle_work(const npn_options *given, npn_options **work)
{
    if (given != NULL)
        NPN_TRY(npn_options_copy(given, work));
    else
        NPN_TRY(npn_options_create(NPN_PRESET_DEFAULT, work));
    if (npn_options_threads(*work) == 0)
        NPN_TRY(npn_options_set_threads(*work, npn_available_cores()));
    if (npn_options_memory_limit(*work) == 0)
        NPN_TRY(npn_options_set_memory_limit(*work, npn_available_memory()));
    return NPN_OK;
}

static npn_status add(npn_view *view, npn_finding finding, npn_finder *find, npn_request request)
{
    NPN_REQUIRE_POINTER(view);
    npn_arena arena = {0};
    const npn_showing show = npn_view_show(view, &arena);
    npn_records *table = NPN_NEW(&arena, npn_records, 1);
    if (table == NULL)
        return NPN_OUT_OF_MEMORY();

    npn_options *work = NULL;
    npn_status status = settle_work(request.work, &work);
    request.work = work;
    if (status == NPN_OK)
        status = find(&show, request, table);
    npn_options_destroy(work);
    NPN_TRY(npn_arena_keep_if(&arena, status));
    npn_view_keep_finding(view, finding, table, arena);
    return NPN_OK;
}

npn_status npn_view_add_check(npn_view *view, const npn_data *rows, const npn_options *work)
{
    return add(view, NPN_FINDING_CHECK, npn_find_misfits, (npn_request){rows, .work = work});
}

npn_status npn_view_add_sensitivity(npn_view *view, const npn_data *data, const npn_options *work)
{
    return add(view, NPN_FINDING_SENSITIVITY, npn_find_sensitivity,
               (npn_request){data, .work = work});
}

npn_status npn_view_add_plan(npn_view *view, const size_t *rows, size_t count, size_t replicates,
                             const npn_options *work)
{
    NPN_REQUIRE_POINTER(rows);
    NPN_REQUIRE_RANGE(count, 1, UINT16_MAX);
    for (size_t k = 0; k < count; k++)
        NPN_TRY(npn_check_range("a number of rows", rows[k], NPN_MIN_ROWS, NPN_MAX_ROWS));
    return add(view, NPN_FINDING_PLAN, npn_find_plan,
               (npn_request){NULL, rows, count, replicates, work});
}

static npn_status list(const npn_showing *show, npn_finding finding, const char *name,
                       npn_records *table)
{
    if (show->findings[finding] == NULL)
        return NPN_FAIL(NPN_ERROR_STATE, "the output \"%s\" needs npn_view_add_%s() first", name,
                        name);
    *table = *show->findings[finding];
    table->arena = show->arena;
    table->room = table->count; /* so that a field which is added leaves the view's table alone */
    return NPN_OK;
}

npn_status npn_list_check(const npn_showing *show, npn_records *table)
{
    return list(show, NPN_FINDING_CHECK, "check", table);
}

npn_status npn_list_sensitivity(const npn_showing *show, npn_records *table)
{
    return list(show, NPN_FINDING_SENSITIVITY, "sensitivity", table);
}

npn_status npn_list_plan(const npn_showing *show, npn_records *table)
{
    return list(show, NPN_FINDING_PLAN, "plan", table);
}
