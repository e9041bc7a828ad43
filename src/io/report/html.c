/* The report is page/page.html, with each of its {{slots}} filled. */
#include "io/report/html.h"

#include "io/picture/svg.h"
#include "io/report/data.h"
#include "io/report/words.h"
#include "io/write/escape.h"

#include <string.h>

static const unsigned char page[] = {
#include "io/report/page/page.html.inc"
    0};

static const unsigned char style[] = {
#include "io/report/page/page.css.inc"
    0};

/* Each script may use those before it. */
static const unsigned char script[] = {
#include "io/report/page/common.js.inc"

#include "io/report/page/charts.js.inc"
#include "io/report/page/pairs.js.inc"
#include "io/report/page/table.js.inc"

#include "io/report/page/analyses.js.inc"
#include "io/report/page/edges.js.inc"
#include "io/report/page/estimates.js.inc"
#include "io/report/page/heatmap.js.inc"
#include "io/report/page/network.js.inc"
#include "io/report/page/search.js.inc"

#include "io/report/page/main.js.inc"
    0};

/* The page holds the chosen edges and some pairs to spare, down to the slider's lowest stop and up
 * to the number that a browser still draws with ease. It says so when a threshold asks for more. */
static const network_scope scope = {.least = 0.01, .spare = 2500, .most = 30000, .detailed = true};

static bool is_slot(const char *text, const char *slot)
{
    return strncmp(text, slot, strlen(slot)) == 0;
}

static npn_status put_drawings(npn_stream *out, const network_set *set, npn_layout kind)
{
    arrangement plan;
    NPN_TRY(npn_arrange(&set->joined, kind, &plan));
    for (size_t k = 0; k < set->count; k++)
        npn_svg_put_network(out, &set->graphs[k], &plan);
    return NPN_OK;
}

static npn_status fill_slot(npn_stream *out, const network_set *set, const char *slot)
{
    const npn_showing *show = set->joined.show;

    if (is_slot(slot, "{{title}}"))
        npn_escape_xml(out, show->title);
    else if (is_slot(slot, "{{style}}"))
        npn_put(out, (const char *)style);
    else if (is_slot(slot, "{{script}}"))
        npn_put(out, (const char *)script);
    else if (is_slot(slot, "{{warnings}}"))
        npn_report_put_warnings(out, show);
    else if (is_slot(slot, "{{model}}"))
        return npn_report_put_model(out, show);
    else if (is_slot(slot, "{{methods}}"))
        return npn_report_put_methods(out, show);
    else if (is_slot(slot, "{{circle}}"))
        return put_drawings(out, set, NPN_LAYOUT_CIRCLE);
    else if (is_slot(slot, "{{force}}"))
        return put_drawings(out, set, NPN_LAYOUT_FORCE);
    else
        return npn_report_put_data(out, set);
    return NPN_OK;
}

npn_status npn_write_report(npn_stream *out, const npn_showing *show)
{
    const char *rest = (const char *)page;
    network_set set;

    NPN_TRY(npn_networks_open(show, scope, &set));
    for (const char *slot; (slot = strstr(rest, "{{")) != NULL; rest = strstr(slot, "}}") + 2) {
        npn_put_bytes(out, rest, (size_t)(slot - rest));
        NPN_TRY(fill_slot(out, &set, slot));
    }
    npn_put(out, rest);
    return NPN_OK;
}
