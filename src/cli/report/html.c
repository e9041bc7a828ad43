/* The report: page/page.html, with each of its {{slots}} filled. */
#include "cli/escape.h"
#include "cli/report/data.h"
#include "cli/report/svg.h"

#include <string.h>

static const unsigned char page[] = {
#include "cli/report/page/page.html.inc"
    0};

static const unsigned char style[] = {
#include "cli/report/page/page.css.inc"
    0};

/* Each script may use those before it. */
static const unsigned char script[] = {
#include "cli/report/page/common.js.inc"

#include "cli/report/page/charts.js.inc"
#include "cli/report/page/heatmap.js.inc"
#include "cli/report/page/network.js.inc"
#include "cli/report/page/table.js.inc"

#include "cli/report/page/main.js.inc"
    0};

/* The slider's lowest stop. */
static const double least_probability = 0.01;

/* The page holds the chosen edges and some pairs to spare for the slider, up to the number that a
 * browser still draws with ease. It says so when a threshold asks for more. */
enum {
    SPARE_PAIRS = 2500,
    MOST_PAIRS = 30000
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool is_slot(const char *text, const char *slot)
{
    return strncmp(text, slot, strlen(slot)) == 0;
}

static cli_status fill_slot(FILE *stream, const network *net, const char *slot)
{
    if (is_slot(slot, "{{title}}"))
        escape_xml(stream, net->subject->title);
    else if (is_slot(slot, "{{style}}"))
        fputs((const char *)style, stream);
    else if (is_slot(slot, "{{script}}"))
        fputs((const char *)script, stream);
    else if (is_slot(slot, "{{circle}}"))
        svg_put_network(stream, net, layout_circle);
    else if (is_slot(slot, "{{force}}"))
        svg_put_network(stream, net, layout_force);
    else
        return data_put(stream, net);
    return CLI_DONE;
}

static cli_status fill_page(FILE *stream, const network *net)
{
    const char *rest = (const char *)page;

    for (const char *slot; (slot = strstr(rest, "{{")) != NULL; rest = strstr(slot, "}}") + 2) {
        fwrite(rest, 1, (size_t)(slot - rest), stream);
        CLI_TRY(fill_slot(stream, net, slot));
    }
    fputs(rest, stream);
    return CLI_DONE;
}

cli_status report_write_html(FILE *stream, const report_subject *subject)
{
    network net;

    CLI_TRY(network_open(&net, subject, least_probability));
    net.pair_count = smaller(net.pair_count, smaller(net.edge_count + SPARE_PAIRS, MOST_PAIRS));
    net.edge_count = smaller(net.edge_count, net.pair_count);
    const cli_status status = fill_page(stream, &net);
    network_close(&net);
    return status;
}
