#include "io/report/graph_data.h"

#include "io/picture/panels.h"
#include "io/view/graphs.h"
#include "io/write/json.h"

#include <math.h>

/* [from, to, probability, weight, lower, upper, evidence, lag], and after a difference each
 * group's own partial correlation. */
static npn_status put_pairs(npn_stream *out, const network *net)
{
    npn_showing compared = *net->show;
    panel own = {0};

    compared.network = NPN_NETWORK_MAIN;
    if (net->show->network == NPN_NETWORK_DIFFERENCES)
        NPN_TRY(npn_panel_of_pairs(&compared, net->pairs, net->pair_count, false, &own));
    npn_put(out, ",\"pairs\":[");
    for (size_t e = 0; e < net->pair_count; e++) {
        const network_pair *pair = &net->pairs[e];
        const double figures[] = {pair->probability, pair->weight, pair->lower, pair->upper};
        npn_put_format(out, "%s\n[%zu,%zu", npn_json_comma(e), pair->from, pair->to);
        for (size_t k = 0; k < NPN_COUNT(figures); k++)
            npn_json_thousandths(out, ",", figures[k]);
        npn_put_format(out, ",%d,%zu", (int)pair->evidence, pair->lag);
        for (size_t g = 0; g < own.count; g++)
            npn_json_thousandths(out, ",", own.series[g].mean[e]);
        npn_put(out, "]");
    }
    npn_put(out, "]");
    return NPN_OK;
}

/* The number of pairs above each stop of the slider. Counting here, before any rounding, gives the
 * page the very graphs that those thresholds give. */
static void put_thresholds(npn_stream *out, const network *net, const npn_pairs *all)
{
    size_t above[101] = {0};

    for (size_t e = 0; e < all->count; e++)
        for (size_t percent = 0; percent < 100 && all->probability[e] > (double)percent / 100;
             percent++)
            above[percent]++;
    npn_json_number(out, ",\"threshold\":", net->threshold, 6);
    npn_put_format(out, ",\"chosen\":%zu,\"above\":[", net->chosen_count);
    for (size_t percent = 0; percent < NPN_COUNT(above); percent++)
        npn_put_format(out, "%s%zu", npn_json_comma(percent), above[percent]);
    npn_put(out, "]");
}

/* Each pair's probability in percent; −k skips k zeros. */
static void put_heat(npn_stream *out, const npn_pairs *all)
{
    size_t written = 0, zeros = 0;

    npn_put(out, ",\n\"heat\":[");
    for (size_t e = 0; e < all->count; e++) {
        const long percent = lround(100 * all->probability[e]);
        if (percent == 0) {
            zeros++;
            continue;
        }
        if (zeros > 0)
            npn_put_format(out, "%s-%zu", npn_json_comma(written++), zeros);
        npn_put_format(out, "%s%ld", npn_json_comma(written++), percent);
        zeros = 0;
    }
    npn_put(out, "]");
}

/* Each pair's evidence is a digit in base 3. Three of them, the first lowest, make a character. */
static void put_evidence(npn_stream *out, const npn_pairs *all)
{
    npn_put(out, ",\n\"evidence\":\"");
    for (size_t first = 0; first < all->count; first += 3) {
        int number = 0;
        for (size_t e = first + 3; e-- > first;)
            number = 3 * number + (e < all->count ? (int)all->evidence[e] : 0);
        const char character = (char)('@' + number);
        npn_put_bytes(out, &character, 1);
    }
    npn_put(out, "\"");
}

/* What takes every pair is large, and so has an arena that lasts no longer than it must. */
static npn_status put_every_pair(npn_stream *out, const network *net)
{
    npn_arena scratch = {0};
    npn_showing show = *net->show;
    npn_pairs all;

    show.arena = &scratch;
    NPN_TRY(npn_arena_keep_if(&scratch, npn_pairs_above(&show, -1, NPN_WITH_EVIDENCE, &all)));
    put_thresholds(out, net, &all);
    put_heat(out, &all);
    put_evidence(out, &all);
    npn_arena_free(&scratch);
    return NPN_OK;
}

npn_status npn_report_put_graph(npn_stream *out, const network *net)
{
    const npn_network_words words = npn_words_of_network(net->show->network);

    npn_json_text(out, "\n{\"kind\":", words.key);
    npn_json_text(out, ",\"title\":", npn_graph_title(net->show));
    npn_json_text(out, ",\"weightTitle\":", words.weight_title);
    npn_put_format(out, ",\"lags\":%zu", npn_shown_lags(net->show));
    NPN_TRY(put_pairs(out, net));
    NPN_TRY(put_every_pair(out, net));
    npn_put(out, "}");
    return NPN_OK;
}
