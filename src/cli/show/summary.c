#include "cli/show/summary.h"

#include <npn/predict.h>

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_NAMES = 6,       /* listed for a kind */
    MOST_BASIS_SIZES = 50 /* listed one by one */
};

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* Prints `text` under its `label`, and frees it. NULL prints nothing. */
static void put_line(const char *label, char *text)
{
    if (text != NULL)
        fprintf(stderr, "%-10s%s\n", label, cli_harmless(text));
    free(text);
}

static char *describe_table(const findings *found)
{
    const size_t empty = npn_result_empty_count(found->result);
    char *text = cli_format("%zu rows, %zu columns", npn_result_row_count(found->result), found->p);
    if (empty > 0)
        cli_append(&text, ", ", "%zu empty cell%s", empty, plural(empty));
    return text;
}

/* NULL if no column is of this kind. */
static char *describe_kind(const findings *found, npn_kind kind)
{
    size_t count = 0;
    char *names = NULL;
    for (size_t j = 0; j < found->p; j++)
        if (result_kind(found->result, j) == kind && ++count <= MOST_NAMES)
            cli_append(&names, ", ", "%s", npn_result_column_name(found->result, j));
    char *text = count == 0 ? NULL : cli_format("%zu %s", count, kind_name(kind));
    if (count > 0 && count < found->p)
        cli_append(&text, ": ", "%s%s", names, count > MOST_NAMES ? ", ..." : "");
    free(names);
    return text;
}

static void put_kinds(const findings *found)
{
    const char *label = "Kinds";
    for (int kind = NPN_KIND_CONTINUOUS; kind <= NPN_KIND_BINARY; kind++) {
        char *text = describe_kind(found, (npn_kind)kind);
        if (text != NULL) {
            put_line(label, text);
            label = "";
        }
    }
}

/* NULL if no column has a spline. */
static char *describe_basis_sizes(const findings *found)
{
    size_t least = SIZE_MAX, most = 0;
    for (size_t j = 0; j < found->p; j++) {
        const size_t size = result_basis_size(found->result, j);
        least = size > 0 && size < least ? size : least;
        most = size > most ? size : most;
    }
    if (most == 0)
        return NULL;
    if (found->p > MOST_BASIS_SIZES)
        return cli_format("%zu to %zu basis functions; --nodes gives each column's", least, most);
    char *text = NULL;
    for (size_t j = 0; j < found->p; j++) {
        const size_t size = result_basis_size(found->result, j);
        cli_append(&text, " ", size > 0 ? "%zu" : "-", size);
    }
    return text;
}

static char *describe_run(const npn_result *result)
{
    const size_t chains = npn_result_chain_count(result);
    const size_t warmup = npn_result_warmup_count(result), draws = npn_result_draw_count(result);
    return cli_format("%zu chain%s%s of %zu warm-up sweep%s and %zu draw%s, seed %" PRIu64, chains,
                      plural(chains), npn_result_setting_count(result) > 1 ? " a setting," : "",
                      warmup, plural(warmup), draws, plural(draws), npn_result_seed(result));
}

static char *describe_setting(const npn_result *result, size_t index)
{
    const setting_figures setting = result_setting(result, index);
    char *prior = cli_format("c0 %g, b0 %g", setting.spike, setting.slab_shape);
    cli_append(&prior, ", ", isnan(setting.slab_scale) ? "b1 learned" : "b1 %g",
               setting.slab_scale);
    if (npn_result_setting_count(result) == 1)
        return prior;
    char *text = cli_format("%-24s %5zu edge%s", prior, setting.edges, plural(setting.edges));
    free(prior);
    cli_append(&text, ", ", isfinite(setting.bic) ? "BIC %.1f" : "no BIC", setting.bic);
    if (index == npn_result_chosen_setting(result))
        cli_append(&text, " ", "(chosen)");
    return text;
}

static char *describe_mixing(const npn_result *result)
{
    static const struct {
        const char *name;
        npn_diagnostic diagnostic;
        int decimals;
    } figures[] = {{"R-hat", NPN_DIAGNOSTIC_RHAT, 3},
                   {"bulk ESS", NPN_DIAGNOSTIC_BULK_ESS, 0},
                   {"tail ESS", NPN_DIAGNOSTIC_TAIL_ESS, 0},
                   {"HMC acceptance", NPN_DIAGNOSTIC_ACCEPTANCE, 2}};
    char *text = NULL;
    for (size_t f = 0; f < CLI_COUNT(figures); f++) {
        const double value = result_diagnostic(result, figures[f].diagnostic);
        if (!isnan(value))
            cli_append(&text, ", ", "%s %.*f", figures[f].name, figures[f].decimals, value);
    }
    return text;
}

static char *describe_error(const npn_result *result)
{
    const double error = result_diagnostic(result, NPN_DIAGNOSTIC_ERROR);
    if (isnan(error))
        return cli_format("too few draws to tell the Monte Carlo error");
    return cli_format("Monte Carlo error at most %.3g in an edge's probability (tolerance %g)",
                      error, result_diagnostic(result, NPN_DIAGNOSTIC_TOLERANCE));
}

static char *describe_graph(const findings *found)
{
    const size_t edges = npn_graph_edge_count(found->graph), pairs = found->p * (found->p - 1) / 2;
    char *text = cli_format("%zu edge%s of %zu possible", edges, plural(edges), pairs);
    if (isnan(found->view.fdr))
        cli_append(&text, " ", "above probability %g", found->threshold);
    else
        cli_append(&text, " ", "at a false discovery rate of %g", found->view.fdr);
    if (edges > 0)
        cli_append(&text, "; ", "expect %.1f to be false", found->expected_false);
    return text;
}

void summary_print(const findings *found)
{
    const npn_result *result = found->result;
    put_line("Table", describe_table(found));
    put_kinds(found);
    put_line("J", describe_basis_sizes(found));
    for (size_t s = 0; s < npn_result_setting_count(result); s++)
        put_line(s == 0 ? "Prior" : "", describe_setting(result, s));
    put_line("Run", describe_run(result));
    put_line("Mixing", describe_mixing(result));
    put_line("Accuracy", describe_error(result));
    put_line("Graph", describe_graph(found));
}

void summary_warn(const npn_result *result)
{
    /* The library names a remedy in its own words, to which we add the flag. */
    static const struct {
        const char *remedy, *flag_name;
    } flags[] = {
        {"more draws", "--draws"}, {"cap on the draws", "--max-draws"}, {"warm-up", "--warmup"}};
    const char *warning = npn_result_warning(result);
    if (warning == NULL)
        return;
    char *named = NULL;
    for (size_t f = 0; f < CLI_COUNT(flags); f++)
        if (strstr(warning, flags[f].remedy) != NULL)
            cli_append(&named, ", ", "%s", flags[f].flag_name);
    if (named == NULL)
        cli_say("warning: %s", warning);
    else
        cli_say("warning: %s (%s)", warning, named);
    free(named);
}
