/* A term of low rank beside the sparse graph, of either sign.
 *
 * A hidden cause takes a term uu′ from Ω, and the leading principal components stand for such
 * causes. A constraint on a sum u′x adds uu′: the rows were chosen by their total, or their mean
 * was taken out. Each column then falls as the sum of the others rises. */
#include "check/factors.h"
#include "check/looks.h"
#include "core/linalg.h"

#include <string.h>

enum {
    FEW_COLUMNS = 30,
    MOST_STEPS = 3 /* in which a constraint's weights are improved */
};

/* In prices of a link. In a sparse graph, a sum can stand in for the links of a clique. */
static const double least_constraint_lead = 10;

static npn_status find_components(npn_contest *contest, size_t count)
{
    const npn_sample *sample = contest->sample;
    const size_t p = sample->p;
    double *vectors = npn_arena_copy(sample->arena, sample->correlations, p * p, sizeof(double));
    double *values = NPN_NEW(sample->arena, double, p);

    if (sample->arena->failed)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_diagonalise(vectors, p, true, values));
    for (size_t a = 0; a < count; a++)
        memcpy(contest->weights + a * p, vectors + (p - 1 - a) * p, p * sizeof *vectors);
    return NPN_OK;
}

static npn_status take_out_components(npn_sample *sample, const double *weights, size_t count)
{
    const size_t n = sample->n, p = sample->p;
    double *scores = NPN_NEW(sample->arena, double, (count * n));

    if (scores == NULL)
        return NPN_OUT_OF_MEMORY();
    npn_gemm(NPN_AS_IS, NPN_AS_IS, count, n, p, 1, weights, p, sample->scores, n, 0, scores, n);
    return npn_sample_regress(sample, scores, count);
}

/* Whether nine columns in ten have the same sign in the leading component. */
static bool go_together(const npn_contest *contest)
{
    const size_t p = contest->sample->p;
    size_t positive = 0;

    for (size_t j = 0; j < p; j++)
        positive += contest->weights[j] > 0;
    return 10 * npn_fewer(positive, p - positive) <= p;
}

/* Among a questionnaire's items, or a few columns that all go together, a dense graph is as likely
 * as a hidden cause, and must be ruled out. Among many assays it is not, and real ones always leave
 * some faint links. */
static bool are_causes(const npn_exam *exam, const npn_contest *contest, npn_entrant plain,
                       npn_entrant best)
{
    const bool may_be_dense =
        npn_holds_items(exam) || (contest->sample->p <= FEW_COLUMNS && go_together(contest));

    return npn_contest_is_won(contest, best, plain) &&
           (!may_be_dense || npn_contest_leaves_sparse_graph(contest, best, plain));
}

/* It concerns the columns in which the factors have a tenth of the variance. */
static npn_status warn_of_causes(npn_exam *exam, npn_contest *contest, npn_entrant plain,
                                 npn_entrant best)
{
    const size_t p = contest->sample->p, count = best.factors - plain.factors;
    size_t moved = 0;

    for (size_t j = 0; j < p; j++) {
        double share = 0;
        for (size_t a = plain.factors; a < best.factors; a++)
            share += contest->weights[a * p + j] * contest->loadings[a * p + j];
        if (share >= 0.1)
            exam->blamed[moved++] = contest->sample->columns[j].node;
    }
    const npn_phrase names = npn_name_columns(exam, exam->blamed, moved);
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_HIDDEN_CAUSES, "hidden", "auto", exam->blamed, moved,
        "%s common %s%s%s would explain the table better, and do away with %d%% of its strong "
        "links; if %s what you study, "
        "such as the traits behind a questionnaire, the graph is right to show them, and if not, "
        "allow for hidden factors",
        count > 1 ? "a few" : "one", count > 1 ? "causes" : "cause", moved > 0 ? " of " : "",
        names.text, npn_percent(1 - (double)best.links / (double)plain.links),
        count > 1 ? "those are" : "that is");
}

/* The slope of column j on u′x, over its residual variance, is −u_j. So each fit's slopes give
 * better weights, where only some of the columns were summed or their units differ. Writes those of
 * the best fit to `weights`, and gives `plain` if the columns rise with their sum. */
static npn_entrant fit_constraint(npn_contest *contest, npn_entrant plain, double *weights)
{
    const size_t p = contest->sample->p;
    npn_entrant best = plain, next = npn_contest_fit_sum(contest);

    for (size_t step = 0; npn_dot(contest->pulls, contest->weights, p) < 0; step++) {
        if (step > 0 && next.bic >= best.bic)
            break;
        best = next;
        memcpy(weights, contest->weights, p * sizeof *weights);
        if (step == MOST_STEPS)
            break;
        const double length = sqrt(npn_dot(contest->pulls, contest->pulls, p));
        for (size_t j = 0; j < p; j++)
            contest->weights[j] = -contest->pulls[j] / length;
        next = npn_contest_fit(contest, 1);
    }
    return best;
}

/* It concerns the columns that have half of an equal weight. */
static npn_status warn_of_constraint(npn_exam *exam, const npn_sample *sample,
                                     const double *weights)
{
    const size_t p = sample->p;
    size_t count = 0;

    for (size_t j = 0; j < p; j++)
        if (fabs(weights[j]) * sqrt((double)p) >= 0.5)
            exam->blamed[count++] = sample->columns[j].node;
    const npn_phrase names = npn_name_columns(exam, exam->blamed, count);
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_CONSTRAINED_SUM, NULL, NULL, exam->blamed, count,
        "the sum of %s varies less than a sparse graph allows, as after a selection of the rows by "
        "their total, or with a constraint on the sum, such as a mean that was taken out; that "
        "joins them all by false negative edges, and no option mends it; fit the rows from before "
        "the selection, or the values from before the constraint",
        names.text);
}

/* A composition allows for its own constraint, and an exact one has had its warning. */
static npn_status look_for_constraint(npn_exam *exam, npn_sample *sample, npn_entrant plain,
                                      npn_entrant causes, bool *found)
{
    npn_contest contest;

    if (sample->depths > 0 || npn_warnings_find(exam->warnings, NPN_WARNING_CONSTANT_SUM) != NULL)
        return NPN_OK;
    double *weights = NPN_NEW(&exam->arena, double, sample->p);
    NPN_TRY(npn_contest_begin(&contest, sample));
    const npn_entrant constraint = fit_constraint(&contest, plain, weights);
    *found = constraint.bic < causes.bic &&
             npn_contest_lead(&contest, constraint, plain) > least_constraint_lead;
    return *found ? warn_of_constraint(exam, sample, weights) : NPN_OK;
}

npn_status npn_look_for_low_rank(npn_exam *exam, npn_sample *sample)
{
    const size_t room = npn_fewer(sample->p / NPN_COLUMNS_A_FACTOR, NPN_MOST_FACTORS);
    const bool allowed_for = npn_options_hidden(exam->options) > 0 ||
                             npn_warnings_find(exam->warnings, NPN_WARNING_PARTIAL_DEPTH) != NULL;
    bool constrained = false;
    npn_contest contest;

    if (room == 0)
        return NPN_OK;
    NPN_TRY(npn_contest_begin(&contest, sample));
    NPN_TRY(find_components(&contest, room));

    /* One factor alone may not pay where two do, so the search looks one step past its best. */
    const npn_entrant plain = npn_contest_fit(&contest, npn_fewer(sample->depths, room));
    npn_entrant best = plain;
    for (size_t factors = plain.factors + 1; factors <= npn_fewer(room, best.factors + 2);
         factors++) {
        const npn_entrant next = npn_contest_fit(&contest, factors);
        best = next.bic < best.bic ? next : best;
    }
    NPN_TRY(look_for_constraint(exam, sample, plain, best, &constrained));
    if (!allowed_for && !constrained && are_causes(exam, &contest, plain, best))
        NPN_TRY(warn_of_causes(exam, &contest, plain, best));
    return take_out_components(sample, contest.weights, best.factors);
}
