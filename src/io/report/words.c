#include "io/report/words.h"

#include "io/summary/summary.h"
#include "io/view/remarks.h"
#include "io/write/escape.h"

#include <string.h>

static void put_warning(npn_stream *out, const npn_showing *show, const npn_warning *warning)
{
    static const struct {
        const char *class, *lead;
    } severities[] = {[NPN_SEVERITY_NOTICE] = {"notice", "Note"},
                      [NPN_SEVERITY_CHOICE] = {"choice", "A choice to make"},
                      [NPN_SEVERITY_FAULT] = {"fault", "Warning"}};
    const npn_severity severity = npn_warning_severity(warning);
    const char *remedy = npn_spell_remedy(show, warning);

    npn_put_format(out, "<p class=\"%s\"><strong>%s:</strong> ", severities[severity].class,
                   severities[severity].lead);
    npn_escape_xml(out, npn_warning_message(warning));
    if (remedy != NULL) {
        npn_put(out, " (<code>");
        npn_escape_xml(out, remedy);
        npn_put(out, "</code>)");
    }
    npn_put(out, ".</p>\n");
}

void npn_report_put_warnings(npn_stream *out, const npn_showing *show)
{
    for (int severity = NPN_SEVERITY_FAULT; severity >= NPN_SEVERITY_NOTICE; severity--) {
        for (size_t k = 0; k < npn_result_warning_count(show->result); k++) {
            const npn_warning *warning = npn_result_warning_at(show->result, k);
            /* The verdict on the chains gives the one that npn_result_warning() does. */
            const char *verdict = npn_result_warning(show->result);
            const bool given =
                verdict != NULL && strcmp(verdict, npn_warning_message(warning)) == 0;
            if ((int)npn_warning_severity(warning) == severity && !given)
                put_warning(out, show, warning);
        }
    }
}

npn_status npn_report_put_model(npn_stream *out, const npn_showing *show)
{
    npn_lines lines = {.arena = show->arena};
    NPN_TRY(npn_describe_recipe(&lines, show));
    NPN_TRY(npn_describe_terms(&lines, show));
    NPN_TRY(npn_describe_comparison(&lines, show));

    for (const npn_line *line = lines.first; line != NULL; line = line->next) {
        npn_put_format(out, "<tr><th>%s</th><td>", line->label);
        npn_escape_xml(out, line->text);
        npn_put(out, "</td></tr>\n");
    }
    return NPN_OK;
}

npn_status npn_report_put_methods(npn_stream *out, const npn_showing *show)
{
    npn_stream plain = {0};
    npn_status status = npn_write_methods(&plain, show);

    if (status == NPN_OK)
        status = npn_stream_flush(&plain);
    if (status == NPN_OK)
        npn_escape_xml(out, plain.held.data);
    npn_buffer_free(&plain.held);
    return status;
}
