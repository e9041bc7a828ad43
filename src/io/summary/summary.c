#include "io/summary/summary.h"

#include "io/view/facts.h"
#include "io/view/graphs.h"
#include "io/view/pairs.h"
#include "io/view/recipe.h"
#include "io/view/remarks.h"

#include <npn/predict.h>

#include <inttypes.h>
#include <math.h>

enum {
    MOST_BASIS_SIZES = 50 /* listed one by one */
};

static void describe_table(npn_lines *lines, const npn_showing *show)
{
    const size_t empty = npn_result_empty_count(show->result);
    npn_lines_label(lines, "Table");
    if (npn_result_is_of_correlations(show->result))
        npn_lines_add(lines, "", "the correlations of");
    npn_lines_add(lines, " ", "%zu rows, %zu columns", npn_result_row_count(show->result), show->p);
    if (empty > 0)
        npn_lines_add(lines, ", ", "%zu empty cell%s", empty, npn_plural(empty));
}

static void describe_kind(npn_lines *lines, const npn_showing *show, npn_kind kind)
{
    const size_t count = npn_count_of_kind(show->result, kind);
    if (count == 0)
        return;
    npn_lines_add(lines, "", "%zu %s", count, npn_kind_word(kind));
    for (size_t j = 0, listed = 0; j < show->p && count < show->p; j++)
        if (npn_facts_of_column(show->result, j).kind == kind)
            npn_lines_list(lines, listed++, npn_result_column_name(show->result, j));
    npn_lines_end(lines);
}

static void describe_basis_sizes(npn_lines *lines, const npn_showing *show)
{
    size_t least = SIZE_MAX, most = 0;
    for (size_t j = 0; j < show->p; j++) {
        const size_t size = npn_facts_of_column(show->result, j).basis_size;
        least = size > 0 && size < least ? size : least;
        most = size > most ? size : most;
    }
    if (most == 0)
        return;
    npn_lines_label(lines, "J");
    if (show->p > MOST_BASIS_SIZES) {
        npn_lines_add(lines, "", "%zu to %zu basis functions; %s gives each column's", least, most,
                      npn_spell(show, npn_output_name(NPN_OUTPUT_NODES), NULL));
        return;
    }
    for (size_t j = 0; j < show->p; j++) {
        const size_t size = npn_facts_of_column(show->result, j).basis_size;
        npn_lines_add(lines, " ", size > 0 ? "%zu" : "-", size);
    }
}

static void describe_setting(npn_lines *lines, const npn_result *result, size_t index)
{
    const npn_setting_facts setting = npn_facts_of_setting(result, index);
    const char *prior = npn_arena_print(lines->arena,
                                        isnan(setting.slab_scale) ? "c0 %g, b0 %g, b1 learned"
                                                                  : "c0 %g, b0 %g, b1 %g",
                                        setting.spike, setting.slab_shape, setting.slab_scale);
    npn_lines_add(lines, "", "%-24s %5zu edge%s", prior, setting.edges, npn_plural(setting.edges));
    npn_lines_add(lines, ", ", isfinite(setting.bic) ? "BIC %.1f" : "no BIC", setting.bic);
    if (index == npn_result_chosen_setting(result))
        npn_lines_add(lines, " ", "(chosen)");
    npn_lines_end(lines);
}

/* Several settings are told apart by the hyperparameters that the caller gave. */
static npn_status describe_prior(npn_lines *lines, const npn_showing *show)
{
    const size_t settings = npn_result_setting_count(show->result);
    npn_prior_words words;
    NPN_TRY(npn_word_prior(show, &words));

    npn_lines_label(lines, "Prior");
    npn_lines_add(lines, "", "%s; %s", words.form, words.width);
    npn_lines_end(lines);
    for (size_t s = 0; settings > 1 && s < settings; s++)
        describe_setting(lines, show->result, s);
    return NPN_OK;
}

static void describe_run(npn_lines *lines, const npn_result *result)
{
    const size_t chains = npn_result_chain_count(result);
    const size_t warmup = npn_result_warmup_count(result), draws = npn_result_draw_count(result);
    npn_lines_label(lines, "Run");
    npn_lines_add(lines, "", "%zu chain%s%s of %zu warm-up sweep%s and %zu draw%s, seed %" PRIu64,
                  chains, npn_plural(chains),
                  npn_result_setting_count(result) > 1 ? " a setting," : "", warmup,
                  npn_plural(warmup), draws, npn_plural(draws), npn_result_seed(result));
}

static void describe_mixing(npn_lines *lines, const npn_result *result)
{
    static const struct {
        const char *name;
        npn_diagnostic diagnostic;
        int decimals;
    } figures[] = {{"R-hat", NPN_DIAGNOSTIC_RHAT, 3},
                   {"bulk ESS", NPN_DIAGNOSTIC_BULK_ESS, 0},
                   {"tail ESS", NPN_DIAGNOSTIC_TAIL_ESS, 0},
                   {"HMC acceptance", NPN_DIAGNOSTIC_ACCEPTANCE, 2}};
    npn_lines_label(lines, "Mixing");
    for (size_t f = 0; f < NPN_COUNT(figures); f++) {
        const double value = npn_diagnostic_of(result, figures[f].diagnostic);
        if (!isnan(value))
            npn_lines_add(lines, ", ", "%s %.*f", figures[f].name, figures[f].decimals, value);
    }
}

static void describe_error(npn_lines *lines, const npn_result *result)
{
    const double error = npn_diagnostic_of(result, NPN_DIAGNOSTIC_ERROR);
    npn_lines_label(lines, "Accuracy");
    if (isnan(error))
        npn_lines_add(lines, "", "too few draws to tell the Monte Carlo error");
    else
        npn_lines_add(lines, "",
                      "Monte Carlo error at most %.3g in an edge's probability (tolerance %g)",
                      error, npn_diagnostic_of(result, NPN_DIAGNOSTIC_TOLERANCE));
}

npn_status npn_describe_recipe(npn_lines *lines, const npn_showing *show)
{
    npn_recipe recipe;
    NPN_TRY(npn_recipe_of(show, &recipe));
    if (recipe.count == 0)
        return NPN_OK;
    npn_lines_label(lines, "Fitted");
    npn_lines_add(lines, "", "by release %s, with", npn_result_release(show->result));
    for (size_t k = 0; k < recipe.count; k++)
        npn_lines_add(lines, " ", "%s",
                      npn_spell(show, recipe.choices[k].option, recipe.choices[k].value));
    return NPN_OK;
}

/* A column's memory of itself is always there, and so is not counted. */
static npn_status describe_graph(npn_lines *lines, const npn_showing *show)
{
    npn_pairs edges;
    NPN_TRY(npn_pairs_chosen(show, 0, &edges));
    size_t count = 0;
    for (size_t e = 0; e < edges.count; e++)
        count += edges.from[e] != edges.to[e];
    const size_t pairs = show->p * (show->p - 1) / 2, lags = npn_shown_lags(show);

    npn_lines_begin_with(lines, npn_shown_group_name(show));
    if (show->network == NPN_NETWORK_DIFFERENCES)
        npn_lines_add(lines, "", "%zu pair%s of %zu", count, npn_plural(count), pairs);
    else if (show->network == NPN_NETWORK_TEMPORAL)
        npn_lines_add(lines, "", "%zu edge%s between different columns, of %zu possible,", count,
                      npn_plural(count), 2 * pairs * lags);
    else
        npn_lines_add(lines, "", "%zu edge%s of %zu possible", count, npn_plural(count), pairs);
    npn_lines_add(lines, " ",
                  show->by_fdr ? "at a false discovery rate of %g" : "above probability %g",
                  show->bound);
    if (count > 0 && npn_model_is_doubted(show->result))
        npn_lines_add(lines, "; ", "see the warnings before you trust %s",
                      count == 1 ? "it" : "them");
    else if (count > 0)
        npn_lines_add(lines, "; ", "expect %.1f to be false", edges.expected_false);
    return NPN_OK;
}

static npn_status describe_graphs(npn_lines *lines, const npn_showing *show)
{
    static const char *const labels[] = {[NPN_NETWORK_MAIN] = "Graph",
                                         [NPN_NETWORK_TEMPORAL] = "Temporal",
                                         [NPN_NETWORK_BETWEEN] = "Between",
                                         [NPN_NETWORK_DIFFERENCES] = "Differ"};
    npn_showing graphs[NPN_MOST_GRAPHS];
    const size_t count = npn_show_graphs(show, graphs);

    for (size_t k = 0; k < count; k++) {
        if (k == 0 || graphs[k].network != graphs[k - 1].network)
            npn_lines_label(lines, labels[graphs[k].network]);
        NPN_TRY(describe_graph(lines, &graphs[k]));
        if (graphs[k].network == NPN_NETWORK_DIFFERENCES)
            NPN_TRY(npn_describe_comparison(lines, show));
    }
    return NPN_OK;
}

npn_status npn_write_summary(npn_stream *out, const npn_showing *show)
{
    const npn_result *result = show->result;
    npn_lines lines = {.arena = show->arena};

    describe_table(&lines, show);
    if (!npn_result_is_of_correlations(result)) {
        npn_lines_label(&lines, "Kinds");
        for (int kind = NPN_KIND_CONTINUOUS; kind <= NPN_KIND_BINARY; kind++)
            describe_kind(&lines, show, (npn_kind)kind);
        describe_basis_sizes(&lines, show);
    }
    NPN_TRY(npn_describe_recipe(&lines, show));
    NPN_TRY(describe_prior(&lines, show));
    describe_run(&lines, result);
    describe_mixing(&lines, result);
    describe_error(&lines, result);
    NPN_TRY(npn_describe_terms(&lines, show));
    NPN_TRY(describe_graphs(&lines, show));
    npn_describe_findings(&lines, show);
    npn_lines_print(out, &lines);
    return NPN_OK;
}

npn_status npn_write_warnings(npn_stream *out, const npn_showing *show)
{
    npn_lines lines = {.arena = show->arena};

    for (size_t k = 0; k < npn_result_warning_count(show->result); k++) {
        const npn_warning *warning = npn_result_warning_at(show->result, k);
        const char *remedy = npn_spell_remedy(show, warning);
        const bool notice =
            npn_warning_severity(warning) == NPN_SEVERITY_NOTICE && !npn_warning_is_of_run(warning);
        npn_lines_begin_with(&lines, notice ? "note" : "warning");
        npn_lines_add(&lines, "", "%s", npn_warning_message(warning));
        if (remedy != NULL)
            npn_lines_add(&lines, " ", "(%s)", remedy);
    }
    npn_lines_print(out, &lines);
    return NPN_OK;
}
