#include "io/export/output.h"

#include "io/export/writers.h"
#include "io/picture/plots.h"
#include "io/report/html.h"
#include "io/summary/summary.h"
#include "io/view/findings.h"

#define TERM(name) (1U << NPN_TERM_##name)

/* An output is either listed as a table or written. */
static const struct {
    const char *name;
    npn_table_maker *list;
    npn_writer *write;
    const char *option; /* the first that gives a fit one of the `terms` */
    unsigned terms;     /* of which it needs any one */
    unsigned further;   /* of which it needs all */
    npn_network network;
    bool by_group;
    bool added; /* by a call of findings.h */
} outputs[] = {
    [NPN_OUTPUT_EDGES] = {"edges", npn_list_pairs, .by_group = true},
    [NPN_OUTPUT_NODES] = {"nodes", npn_list_central_nodes, .by_group = true},
    [NPN_OUTPUT_PROBABILITIES] = {"probabilities", npn_list_probabilities, .by_group = true},
    [NPN_OUTPUT_PARTIAL_CORRELATIONS] = {"partial_correlations", npn_list_partial_correlations,
                                         .by_group = true},
    [NPN_OUTPUT_PRECISION] = {"precision", npn_list_precision, .by_group = true},
    [NPN_OUTPUT_IMPUTED] = {"imputed", .list = npn_list_imputed},
    [NPN_OUTPUT_TRANSFORMATIONS] = {"transformations", .list = npn_list_transformations},
    [NPN_OUTPUT_TRACES] = {"traces", npn_list_traces, .by_group = true},
    [NPN_OUTPUT_JSON] = {"json", .write = npn_write_json},
    [NPN_OUTPUT_GRAPHML] = {"graphml", .write = npn_write_graphml},
    [NPN_OUTPUT_DOT] = {"dot", .write = npn_write_dot},
    [NPN_OUTPUT_SUMMARY] = {"summary", .write = npn_write_summary},
    [NPN_OUTPUT_WARNINGS] = {"warnings", .write = npn_write_warnings},
    [NPN_OUTPUT_PLOT] = {"plot", .write = npn_write_plot},
    [NPN_OUTPUT_REPORT] = {"report", .write = npn_write_report},
    [NPN_OUTPUT_EFFECTS] = {"effects", npn_list_effects, .by_group = true,
                            .terms = TERM(COVARIATES), .option = "covariates"},
    [NPN_OUTPUT_LOADINGS] = {"loadings", npn_list_loadings, .by_group = true, .terms = TERM(HIDDEN),
                             .option = "hidden"},
    [NPN_OUTPUT_ROW_SCORES] = {"row_scores", npn_list_row_scores,
                               .terms = TERM(HIDDEN) | TERM(COMPOSITIONAL) | TERM(ROBUST),
                               .option = "hidden"},
    [NPN_OUTPUT_TEMPORAL] = {"temporal", npn_list_pairs, .by_group = true,
                             .network = NPN_NETWORK_TEMPORAL, .terms = TERM(TIME),
                             .option = "time"},
    [NPN_OUTPUT_BETWEEN] = {"between", npn_list_pairs, .by_group = true,
                            .network = NPN_NETWORK_BETWEEN, .terms = TERM(SUBJECTS),
                            .option = "subject"},
    [NPN_OUTPUT_DIFFERENCES] = {"differences", npn_list_pairs, .network = NPN_NETWORK_DIFFERENCES,
                                .terms = TERM(GROUPS), .option = "by"},
    [NPN_OUTPUT_EDGE_CONTRASTS] = {"edge_contrasts", npn_list_edge_contrasts, .by_group = true},
    [NPN_OUTPUT_NODE_CONTRASTS] = {"node_contrasts", npn_list_node_contrasts, .by_group = true},
    [NPN_OUTPUT_COMMUNITIES] = {"communities", npn_list_communities, .by_group = true},
    [NPN_OUTPUT_CO_MEMBERSHIP] = {"co_membership", npn_list_co_membership, .by_group = true},
    [NPN_OUTPUT_METHODS] = {"methods", .write = npn_write_methods},
    [NPN_OUTPUT_EVIDENCE_PLOT] = {"evidence_plot", .write = npn_write_evidence_plot},
    [NPN_OUTPUT_EDGE_PLOT] = {"edge_plot", .write = npn_write_edge_plot},
    [NPN_OUTPUT_CENTRALITY_PLOT] = {"centrality_plot", .write = npn_write_centrality_plot},
    [NPN_OUTPUT_CHECK] = {"check", npn_list_check, .added = true},
    [NPN_OUTPUT_SENSITIVITY] = {"sensitivity", npn_list_sensitivity, .added = true},
    [NPN_OUTPUT_PLAN] = {"plan", npn_list_plan, .added = true},
    [NPN_OUTPUT_SUBJECT_LAGS] = {"subject_lags", npn_list_subject_lags, .by_group = true,
                                 .terms = TERM(SUBJECTS), .further = TERM(TIME),
                                 .option = "subject"},
    [NPN_OUTPUT_TEMPORAL_DIFFERENCES] = {"temporal_differences", npn_list_temporal_differences,
                                         .terms = TERM(GROUPS), .further = TERM(TIME),
                                         .option = "by"},
    [NPN_OUTPUT_STRENGTH_FACTORS] = {"strength_factors", npn_list_strength_factors,
                                     .terms = TERM(GROUPS), .option = "by"},
};

const char *npn_output_name(npn_output output)
{
    return (unsigned)output < NPN_COUNT(outputs) ? outputs[output].name : NULL;
}

int npn_output_suits(npn_output output, unsigned terms)
{
    if (npn_output_name(output) == NULL || outputs[output].added)
        return 0;
    if ((outputs[output].further & ~terms) != 0)
        return 0;
    return outputs[output].terms == 0 || (outputs[output].terms & terms) != 0;
}

unsigned npn_result_terms(const npn_result *result)
{
    unsigned terms = 0;
    for (npn_term term = NPN_TERM_COVARIATES; term <= NPN_TERM_WEIGHTS; term++)
        terms |= (unsigned)npn_result_has_term(result, term) << term;
    /* A lone subject has no level in the model, but the outputs about subjects were asked for. */
    if (npn_result_role_name(result, NPN_ROLE_SUBJECT) != NULL)
        terms |= 1U << NPN_TERM_SUBJECTS;
    return terms;
}

npn_status npn_begin_output(const npn_view *view, npn_output output, npn_arena *arena,
                            npn_showing *show)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE_ENUMERATOR(output, NPN_COUNT(outputs) - 1);
    *show = npn_view_show(view, arena);
    if (outputs[output].added || npn_output_suits(output, npn_result_terms(show->result)))
        return NPN_OK;
    npn_record("the fit lacks the term that the output \"%s\" is about", outputs[output].name);
    const bool untimed = (outputs[output].further & ~npn_result_terms(show->result)) == TERM(TIME);
    return npn_suggest_option(NPN_ERROR_STATE, untimed ? "time" : outputs[output].option);
}

npn_status npn_list_output(const npn_showing *show, npn_output output, npn_records *table)
{
    NPN_REQUIRE(outputs[output].list != NULL, "the output \"%s\" is not a table",
                outputs[output].name);
    npn_showing turned = *show;
    turned.network = outputs[output].network;
    if (outputs[output].by_group)
        return npn_list_by_group(&turned, outputs[output].list, table);
    return outputs[output].list(&turned, table);
}

static npn_status put_output(npn_stream *out, const npn_showing *show, npn_output output)
{
    if (outputs[output].write != NULL) {
        NPN_TRY(outputs[output].write(out, show));
    } else {
        npn_records table;
        NPN_TRY(npn_list_output(show, output, &table));
        npn_write_csv(out, &table, show->raw_names);
    }
    NPN_REQUIRE_MEMORY(show->arena);
    return npn_stream_flush(out);
}

static npn_status write_output(npn_stream *out, const npn_view *view, npn_output output)
{
    npn_arena arena = {0};
    npn_showing show;
    NPN_TRY(npn_begin_output(view, output, &arena, &show));
    const npn_status status = put_output(out, &show, output);
    npn_arena_free(&arena);
    return status;
}

npn_status npn_view_write(const npn_view *view, npn_output output, npn_sink *sink, void *user)
{
    NPN_REQUIRE_POINTER(sink);
    npn_stream out = {.sink = sink, .user = user};
    const npn_status status = write_output(&out, view, output);
    npn_buffer_free(&out.held);
    return status;
}

struct npn_document {
    npn_arena arena;
    npn_stream out;
};

npn_status npn_document_create(const npn_view *view, npn_output output, npn_document **document)
{
    NPN_REQUIRE_POINTER(document);
    npn_document *self = NPN_NEW_HANDLE(npn_document);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();
    npn_put(&self->out, ""); /* an output may be empty, and its text is still not NULL */
    const npn_status status = write_output(&self->out, view, output);
    if (status == NPN_OK)
        *document = self;
    else
        npn_document_destroy(self);
    return status;
}

void npn_document_destroy(npn_document *document)
{
    if (document == NULL)
        return;
    npn_buffer_free(&document->out.held);
    npn_arena_free(&document->arena);
}

const char *npn_document_text(const npn_document *document)
{
    return document == NULL ? NULL : document->out.held.data;
}

size_t npn_document_size(const npn_document *document)
{
    return document == NULL ? 0 : document->out.held.size;
}
