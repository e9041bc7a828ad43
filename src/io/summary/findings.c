/* What the summary says of a check and of other priors, where the view has them. */
#include "io/view/findings.h"
#include "io/summary/summary.h"

#include <string.h>

static size_t count_word(const npn_records *table, const char *field, const char *word,
                         const double *only)
{
    const char **texts = npn_records_field(table, field)->texts;
    size_t count = 0;

    for (size_t i = 0; i < table->rows; i++)
        count += strcmp(texts[i], word) == 0 && (only == NULL || only[i] != 0);
    return count;
}

static void describe_priors(npn_lines *lines, const npn_records *table)
{
    const double *holds = npn_records_field(table, "holds")->numbers;

    npn_lines_label(lines, "Priors");
    npn_lines_add(lines, "", "%zu of %zu present pairs and %zu of %zu absent ones hold under all",
                  count_word(table, "evidence", "present", holds),
                  count_word(table, "evidence", "present", NULL),
                  count_word(table, "evidence", "absent", holds),
                  count_word(table, "evidence", "absent", NULL));
    npn_lines_begin_with(lines, "present");
    for (npn_prior_change change = 0; change <= NPN_PRIOR_DENSER; change++) {
        const char *word = npn_prior_change_word(change);
        const char *field = npn_arena_print(lines->arena, "evidence_%s", word);
        if (!lines->arena->failed)
            npn_lines_add(lines, change > 0 ? ", " : "", "%zu if %s",
                          count_word(table, field, "present", NULL), word);
    }
}

static void list_flagged(npn_lines *lines, const npn_records *table, npn_aspect aspect)
{
    const char **checks = npn_records_field(table, "check")->texts;
    const char **from = npn_records_field(table, "from")->texts;
    const char **to = npn_records_field(table, "to")->texts;
    const double *rows = npn_records_field(table, "row_number")->numbers;
    const double *flagged = npn_records_field(table, "flagged")->numbers;

    for (size_t i = 0, listed = 0; i < table->rows && aspect != NPN_ASPECT_TAILS; i++)
        if (flagged[i] != 0 && strcmp(checks[i], npn_aspect_word(aspect)) == 0)
            npn_lines_list(lines, listed++,
                           aspect == NPN_ASPECT_ROW
                               ? npn_arena_print(lines->arena, "%.0f", rows[i])
                               : npn_arena_print(lines->arena, "%s and %s", from[i], to[i]));
}

static void describe_check(npn_lines *lines, const npn_records *table)
{
    static const char *const faults[] = {
        [NPN_ASPECT_RANK_CORRELATION] = "rank correlations that the model does not give",
        [NPN_ASPECT_U_SHAPE] = "dependence that is not monotone",
        [NPN_ASPECT_SPREAD] = "pairs that are extreme together more or less often than expected",
        [NPN_ASPECT_ROW] = "rows that are more extreme than expected",
        [NPN_ASPECT_TAILS] = "the rows vary more or less in their extremity than expected"};
    const double *flagged = npn_records_field(table, "flagged")->numbers;
    bool fits = true;

    npn_lines_label(lines, "Check");
    for (npn_aspect aspect = 0; aspect <= NPN_ASPECT_TAILS; aspect++) {
        if (count_word(table, "check", npn_aspect_word(aspect), flagged) == 0)
            continue;
        fits = false;
        npn_lines_add(lines, "", "%s", faults[aspect]);
        list_flagged(lines, table, aspect);
        npn_lines_end(lines);
    }
    if (fits)
        npn_lines_add(lines, "",
                      "nothing is flagged: the table is like those that the model draws");
}

void npn_describe_findings(npn_lines *lines, const npn_showing *show)
{
    if (show->findings[NPN_FINDING_SENSITIVITY] != NULL)
        describe_priors(lines, show->findings[NPN_FINDING_SENSITIVITY]);
    if (show->findings[NPN_FINDING_CHECK] != NULL)
        describe_check(lines, show->findings[NPN_FINDING_CHECK]);
}
