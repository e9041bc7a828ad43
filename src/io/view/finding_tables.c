/* Making the tables of a check, of other priors and of a plan. */
#include "io/view/facts.h"
#include "io/view/findings.h"
#include "io/view/graphs.h"
#include "io/view/pairs.h"

#include <math.h>

const char *npn_aspect_word(npn_aspect aspect)
{
    static const char *const words[] = {"rank_correlation", "u_shape", "spread", "row", "tails"};
    return words[aspect];
}

static npn_status list_misfits(const npn_showing *show, const npn_misfits *misfits,
                               npn_records *table)
{
    *table = npn_records_begin(show, npn_misfits_count(misfits));
    const char **check = npn_records_add_texts(table, "check");
    const char **from = npn_records_add_texts(table, "from");
    const char **to = npn_records_add_texts(table, "to");
    double *row = npn_records_add_counts(table, "row_number");
    double *observed = npn_records_add_estimates(table, "observed");
    double *expected = npn_records_add_estimates(table, "expected");
    double *z_score = npn_records_add_estimates(table, "z_score");
    double *p_value = npn_records_add_estimates(table, "p_value");
    double *flagged = npn_records_add_counts(table, "flagged");
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t i = 0; i < table->rows; i++) {
        npn_aspect aspect = NPN_ASPECT_TAILS;
        size_t first = 0, second = 0;
        NPN_TRY(npn_misfits_place(misfits, i, &aspect, &first, &second));
        NPN_TRY(
            npn_misfits_figures(misfits, i, &observed[i], &expected[i], &z_score[i], &p_value[i]));
        check[i] = npn_aspect_word(aspect);
        from[i] = aspect != NPN_ASPECT_ROW ? npn_result_column_name(show->result, first) : NULL;
        to[i] = npn_result_column_name(show->result, second);
        row[i] = aspect == NPN_ASPECT_ROW ? (double)first + 1 : NAN;
        flagged[i] = p_value[i] <= NPN_MISFIT_LEVEL;
    }
    return NPN_OK;
}

npn_status npn_find_misfits(const npn_showing *show, npn_request request, npn_records *table)
{
    npn_misfits *misfits = NULL;

    NPN_TRY(npn_misfits_create(show->result, request.data, request.work, &misfits));
    const npn_status status = list_misfits(show, misfits, table);
    npn_misfits_destroy(misfits);
    return status;
}

const char *npn_prior_change_word(npn_prior_change change)
{
    static const char *const words[] = {"narrower", "wider", "sparser", "denser"};
    return words[change];
}

/* A group's table, while its fits are added one by one. */
typedef struct verdicts {
    npn_records table;
    double *evidence; /* the first fit's */
    double *holds, *error;
} verdicts;

/* Adds the fields of one fit, whose names end in `suffix`. */
static npn_status add_fit(verdicts *self, const npn_showing *show, const char *suffix)
{
    npn_records *table = &self->table;
    npn_pairs all;
    NPN_TRY(npn_pairs_above(show, -1, NPN_WITH_EVIDENCE | NPN_WITH_ERRORS, &all));
    if (table->count == 0) {
        *self = (verdicts){npn_records_begin(show, all.count), all.evidence,
                           NPN_NEW(show->arena, double, all.count), all.error};
        npn_records_add_columns(table, "from", show->result, all.from);
        npn_records_add_columns(table, "to", show->result, all.to);
    }
    npn_records_add_figure(table, npn_arena_print(show->arena, "probability%s", suffix),
                           all.probability);
    const char **words =
        npn_records_add_texts(table, npn_arena_print(show->arena, "evidence%s", suffix));
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t e = 0; e < all.count; e++) {
        words[e] = npn_evidence_word((npn_evidence)all.evidence[e]);
        if (all.evidence == self->evidence)
            self->holds[e] = all.evidence[e] != NPN_EVIDENCE_UNDECIDED;
        else if (all.evidence[e] != self->evidence[e])
            self->holds[e] = 0;
        self->error[e] = fmax(self->error[e], all.error[e]);
    }
    return NPN_OK;
}

static npn_status add_groups(verdicts *groups, npn_showing show, const npn_result *fit,
                             const char *suffix)
{
    show.result = fit;
    for (size_t g = 0; g < npn_result_group_count(fit); g++) {
        const npn_showing group = npn_show_group(&show, g);
        NPN_TRY(add_fit(&groups[g], &group, suffix));
    }
    return NPN_OK;
}

npn_status npn_find_sensitivity(const npn_showing *show, npn_request request, npn_records *table)
{
    verdicts groups[NPN_MAX_GROUPS] = {0};
    npn_records parts[NPN_MAX_GROUPS];

    NPN_TRY(add_groups(groups, *show, show->result, ""));
    for (npn_prior_change change = 0; change <= NPN_PRIOR_DENSER; change++) {
        npn_result *refit = NULL;
        NPN_TRY(npn_result_refit(show->result, request.data, change, request.work, &refit));
        const npn_status status =
            add_groups(groups, *show, refit,
                       npn_arena_print(show->arena, "_%s", npn_prior_change_word(change)));
        npn_result_destroy(refit);
        NPN_TRY(status);
    }
    for (size_t g = 0; g < npn_result_group_count(show->result); g++) {
        const npn_showing group = npn_show_group(show, g);
        parts[g] = groups[g].table;
        npn_records_add(&parts[g], (npn_field){"holds", NPN_FIELD_COUNT, NPN_DIGITS_EXACT,
                                               groups[g].holds, NULL});
        npn_records_add_figure(&parts[g], "mc_error", groups[g].error);
        NPN_TRY(npn_records_add_group(&parts[g], &group));
    }
    NPN_REQUIRE_MEMORY(show->arena);
    return npn_records_stack(parts, npn_result_group_count(show->result), table);
}

npn_status npn_find_plan(const npn_showing *show, npn_request request, npn_records *table)
{
    static const char *const names[] = {"sensitivity", "false_share", "strength_correlation",
                                        "strength_rmse", "converged"};
    double *means[NPN_COUNT(names)], *errors[NPN_COUNT(names)];

    *table = npn_records_begin(show, request.size_count);
    double *rows = npn_records_add_counts(table, "rows");
    for (size_t f = 0; f < NPN_COUNT(names); f++) {
        means[f] = npn_records_add_estimates(table, names[f]);
        if (f != NPN_RECOVERY_CONVERGED)
            errors[f] =
                npn_records_add_estimates(table, npn_arena_print(show->arena, "%s_se", names[f]));
    }
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t i = 0; i < table->rows; i++) {
        double mean[NPN_COUNT(names)], error[NPN_COUNT(names)];
        NPN_TRY(npn_result_recovery(show->result, npn_shown_rule(show), show->bound,
                                    request.sizes[i], request.replicates, request.work, mean, error,
                                    NPN_COUNT(names)));
        rows[i] = (double)request.sizes[i];
        for (size_t f = 0; f < NPN_COUNT(names); f++) {
            means[f][i] = mean[f];
            if (f != NPN_RECOVERY_CONVERGED)
                errors[f][i] = error[f];
        }
    }
    return NPN_OK;
}
