/* Cells that hold nothing: the zeros of rare taxa, and empty cells beside a detection limit. */
#include "check/looks.h"

enum {
    RARE_ROWS = 3, /* a column with no more that are not 0 is rare, */
    RARE_ODDS = 20 /* if so many times as many are */
};

npn_status npn_look_for_rare_columns(npn_exam *exam)
{
    size_t count = 0;

    for (size_t j = 0; j < exam->p; j++) {
        const npn_profile *profile = &exam->profiles[j];
        const size_t present = profile->count - profile->at_lowest;
        if (!profile->aside && profile->lowest == 0 && present <= RARE_ROWS &&
            profile->at_lowest >= RARE_ODDS * present)
            exam->blamed[count++] = j;
    }
    if (count == 0)
        return NPN_OK;
    return npn_warnings_add(exam->warnings, NPN_WARNING_RARE_COLUMNS, "min_prevalence", "0.1",
                            exam->blamed, count,
                            "at most %d rows are not 0 in %s; such a column can show no edge, and "
                            "makes the run far longer",
                            RARE_ROWS, npn_name_columns(exam, exam->blamed, count).text);
}

static bool has_empty_cells(const npn_exam *exam, size_t column)
{
    const double *values = npn_data_column(exam->data, column);

    for (size_t i = 0; i < exam->n; i++)
        if (isnan(values[i]))
            return true;
    return false;
}

/* Whoever calls a column censored may expect its empty cells to be the censored ones. */
npn_status npn_look_for_non_detects(npn_exam *exam)
{
    size_t count = 0;

    for (size_t j = 0; j < exam->p; j++)
        if (npn_data_kind(exam->data, j) == NPN_KIND_CENSORED &&
            npn_data_sides(exam->data, j) == NULL && has_empty_cells(exam, j))
            exam->blamed[count++] = j;
    if (count == 0)
        return NPN_OK;
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_EMPTY_NOT_CENSORED, "non_detects",
        npn_list_columns(exam, exam->blamed, count), exam->blamed, count,
        "the censored kind bounds only the values that pile up at an end, so the "
        "empty cells of %s are taken as missing at random; if they are below a "
        "detection limit, declare them non-detects",
        npn_name_columns(exam, exam->blamed, count).text);
}
