#include "cli/show/findings.h"

#include <math.h>
#include <stdlib.h>

static cli_status fetch_matrix(const findings *found, npn_matrix matrix, double **values)
{
    const size_t cells = found->p * found->p;
    *values = CLI_NEW(double, cells);
    return cli_check(npn_result_matrix(found->result, matrix, *values, cells));
}

static cli_status gather_pairs(findings *found)
{
    CLI_TRY(fetch_matrix(found, NPN_MATRIX_PROBABILITY, &found->probability));
    CLI_TRY(fetch_matrix(found, NPN_MATRIX_PARTIAL_CORRELATION, &found->partial));
    CLI_TRY(fetch_matrix(found, NPN_MATRIX_BAYES_FACTOR, &found->bayes_factor));
    CLI_TRY(fetch_matrix(found, NPN_MATRIX_PROBABILITY_ERROR, &found->error));
    const size_t cells = found->p * found->p;
    found->lower = CLI_NEW(double, cells);
    found->upper = CLI_NEW(double, cells);
    return cli_check(npn_result_partial_intervals(found->result, found->view.level, found->lower,
                                                  found->upper, cells));
}

static cli_status choose_graph(findings *found)
{
    const size_t p = found->p;
    const result_view *view = &found->view;
    const bool by_fdr = !isnan(view->fdr);
    found->threshold = by_fdr ? 0 : isnan(view->threshold) ? 0.5 : view->threshold;
    CLI_TRY(cli_check(by_fdr
                          ? npn_graph_create_by_fdr(found->probability, p, view->fdr, &found->graph)
                          : npn_graph_create_by_threshold(found->probability, p, found->threshold,
                                                          &found->graph)));
    for (size_t i = 0; i < p; i++)
        for (size_t j = i + 1; j < p; j++) {
            const double probability = found->probability[i * p + j];
            if (npn_graph_has_edge(found->graph, i, j))
                found->expected_false += 1 - probability;
            else if (by_fdr)
                found->threshold = fmax(found->threshold, probability);
        }
    return CLI_DONE;
}

static cli_status gather_nodes(findings *found)
{
    const size_t p = found->p;
    found->strength = CLI_NEW(double, p);
    found->strength_lower = CLI_NEW(double, p);
    found->strength_upper = CLI_NEW(double, p);
    found->latent_mean = CLI_NEW(double, p);
    found->degree = CLI_NEW(size_t, p);
    CLI_TRY(cli_check(npn_result_strengths(found->result, found->view.level, found->strength,
                                           found->strength_lower, found->strength_upper, p)));
    CLI_TRY(cli_check(npn_result_latent_means(found->result, found->latent_mean, p)));
    return cli_check(npn_graph_degrees(found->graph, found->degree, p));
}

cli_status findings_gather(const npn_result *result, const result_view *view, findings *found)
{
    *found = (findings){.result = result, .view = *view, .p = npn_result_column_count(result)};
    CLI_TRY(gather_pairs(found));
    CLI_TRY(choose_graph(found));
    return gather_nodes(found);
}

void findings_free(findings *found)
{
    void *arrays[] = {found->probability, found->partial,        found->lower,
                      found->upper,       found->bayes_factor,   found->error,
                      found->strength,    found->strength_lower, found->strength_upper,
                      found->latent_mean, found->degree};
    for (size_t i = 0; i < CLI_COUNT(arrays); i++)
        free(arrays[i]);
    npn_graph_destroy(found->graph);
}

bool findings_next_pair(const findings *found, column_pair *pair)
{
    do {
        if (++pair->to == found->p)
            pair->to = ++pair->from + 1;
        if (pair->to == found->p)
            return false;
    } while (!found->view.all_pairs && !npn_graph_has_edge(found->graph, pair->from, pair->to));
    return true;
}

static field number(const char *name, double value)
{
    return (field){name, FIELD_NUMBER, value, NULL};
}

static field count(const char *name, size_t value)
{
    return (field){name, FIELD_COUNT, (double)value, NULL};
}

static field text(const char *name, const char *value)
{
    return (field){name, FIELD_TEXT, NAN, value};
}

record findings_node(const findings *found, size_t column)
{
    const char *const *groups = found->view.groups;
    return (record){{
        text("name", npn_result_column_name(found->result, column)),
        text("kind", kind_name(result_kind(found->result, column))),
        count("basis_size", result_basis_size(found->result, column)),
        count("degree", found->degree[column]),
        number("strength", found->strength[column]),
        number("strength_lower", found->strength_lower[column]),
        number("strength_upper", found->strength_upper[column]),
        number("latent_mean", found->latent_mean[column]),
        groups == NULL ? (field){0} : text("group", groups[column]),
    }};
}

record findings_pair(const findings *found, column_pair pair)
{
    const size_t cell = pair.from * found->p + pair.to;
    return (record){{
        number("probability", found->probability[cell]),
        number("partial_correlation", found->partial[cell]),
        number("lower", found->lower[cell]),
        number("upper", found->upper[cell]),
        number("bayes_factor", found->bayes_factor[cell]),
        number("mc_error", found->error[cell]),
        count("selected", (size_t)npn_graph_has_edge(found->graph, pair.from, pair.to)),
    }};
}

setting_figures result_setting(const npn_result *result, size_t setting)
{
    setting_figures figures = {0};
    const npn_prior *prior = NULL;
    (void)npn_result_setting(result, setting, &prior, &figures.edges, &figures.bic);
    (void)npn_prior_spike_and_slab(prior, &figures.spike, &figures.slab_shape, &figures.slab_scale);
    return figures;
}

double result_diagnostic(const npn_result *result, npn_diagnostic diagnostic)
{
    double value = NAN;
    (void)npn_result_diagnostic(result, diagnostic, &value);
    return value;
}

npn_kind result_kind(const npn_result *result, size_t column)
{
    npn_kind kind = NPN_KIND_AUTO;
    (void)npn_result_column(result, column, &kind, NULL, NULL, NULL);
    return kind;
}

size_t result_basis_size(const npn_result *result, size_t column)
{
    size_t size = 0;
    (void)npn_result_column(result, column, NULL, &size, NULL, NULL);
    return size;
}

const char *kind_name(npn_kind kind)
{
    static const char *const names[] = {"auto", "continuous", "censored", "ordinal", "binary"};
    return names[kind];
}
