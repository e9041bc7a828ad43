/* The methods section of a paper: what was fitted, under which priors, and how well. */
#include "io/summary/summary.h"
#include "io/view/facts.h"
#include "io/view/remarks.h"

#include <npn/comparison.h>
#include <npn/predict.h>

#include <inttypes.h>
#include <math.h>

/* What the words need of the options. A result of the first release may not know them. */
typedef struct model_facts {
    bool on_partial_scale, has_edge_prior;
} model_facts;

static npn_status read_model(const npn_result *result, model_facts *facts)
{
    npn_options *options = NULL;
    const npn_status status = npn_result_create_options(result, &options);

    *facts = (model_facts){0};
    if (status != NPN_OK)
        return status == NPN_ERROR_STATE ? NPN_OK : status;
    facts->on_partial_scale = npn_options_pilot_scales(options);
    facts->has_edge_prior = npn_options_edge_prior_order(options) > 0;
    npn_options_destroy(options);
    return NPN_OK;
}

static const npn_prior *chosen_prior(const npn_result *result)
{
    const npn_prior *prior = NULL;
    (void)npn_result_setting(result, npn_result_chosen_setting(result), &prior, NULL, NULL);
    return prior;
}

/* With τ² ~ IG(b0, b1) the slab is a Student t of variance b1 / (b0 − 1). Where it has none, its
 * scale √(b1 / b0) stands in. A learned b1 is given at its floor. */
npn_status npn_word_prior(const npn_showing *show, npn_prior_words *words)
{
    const npn_setting_facts setting =
        npn_facts_of_setting(show->result, npn_result_chosen_setting(show->result));
    const bool learned = isnan(setting.slab_scale);
    double scale = setting.slab_scale;
    model_facts model;
    NPN_TRY(read_model(show->result, &model));
    if (learned)
        (void)npn_prior_learned_slab(chosen_prior(show->result), NULL, NULL, &scale);

    const double shape = setting.slab_shape, size = sqrt(scale / (shape > 1 ? shape - 1 : shape));
    const char *edge = model.on_partial_scale ? "a partial correlation" : "a precision entry";
    words->form = setting.spike == 0 ? "point mass and Student t slab" : "Student t spike and slab";
    words->width = npn_arena_print(show->arena, "a typical edge has %s of %.2g%s", edge, size,
                                   learned ? " or more" : "");
    return NPN_OK;
}

static void describe_table(npn_lines *text, const npn_showing *show)
{
    const npn_result *result = show->result;
    const bool of_rows = !npn_result_is_of_correlations(result);

    npn_lines_add(text, "",
                  "We estimated the network of %zu variables from %s%zu observations with a "
                  "Bayesian %s graphical model (Mulgrave and Ghosal, 2020), using libnpngm %s.",
                  show->p, of_rows ? "" : "the correlations of ", npn_result_row_count(result),
                  of_rows ? "nonparanormal" : "Gaussian", npn_result_release(result));
    if (!of_rows)
        return;
    npn_lines_add(text, " ", "Each of the variables");
    const char *joint = " (";
    for (int kind = NPN_KIND_CONTINUOUS; kind <= NPN_KIND_BINARY; kind++) {
        const size_t count = npn_count_of_kind(result, (npn_kind)kind);
        if (count > 0) {
            npn_lines_add(text, joint, "%zu %s", count, npn_kind_word((npn_kind)kind));
            joint = ", ";
        }
    }
    npn_lines_add(
        text, "",
        ") was taken as an unknown increasing function of a latent normal variable, and "
        "an edge is a partial correlation between two latent variables that is not zero.");
    if (npn_result_empty_count(result) > 0)
        npn_lines_add(text, " ",
                      "Missing values (%zu in all) were taken as missing at random, and drawn "
                      "within the model.",
                      npn_result_empty_count(result));
}

static void describe_terms(npn_lines *text, const npn_showing *show)
{
    const npn_result *result = show->result;
    const char *covariates = npn_covariate_list(result, ", ", show->arena);
    size_t lags = 0;

    if (covariates != NULL)
        npn_lines_add(text, " ", "The latent variables were adjusted for %s.", covariates);
    if (npn_result_has_term(result, NPN_TERM_HIDDEN))
        npn_lines_add(text, " ", "The model allowed for up to %zu hidden factor%s, and used %zu.",
                      npn_result_factor_room(result), npn_plural(npn_result_factor_room(result)),
                      npn_result_factor_count(result));
    if (npn_result_has_term(result, NPN_TERM_WEIGHTS))
        npn_lines_add(text, " ",
                      "Each observation's likelihood was raised to its sampling weight, scaled to "
                      "Kish's effective size of %zu.",
                      npn_result_effective_size(result));
    if (npn_result_composition_count(result) > 1)
        npn_lines_add(text, " ",
                      "%zu sets of variables were taken as compositional, each with an unknown "
                      "depth for each observation.",
                      npn_result_composition_count(result));
    else if (npn_result_has_term(result, NPN_TERM_COMPOSITIONAL))
        npn_lines_add(text, " ",
                      "The data were taken as compositional, with an unknown depth for "
                      "each observation.");
    if (npn_result_has_term(result, NPN_TERM_ROBUST))
        npn_lines_add(text, " ",
                      "A Student t distribution gave outlying observations less weight.");
    if (npn_result_has_term(result, NPN_TERM_SUBJECTS))
        npn_lines_add(text, " ", "Each of the %zu subjects had its own mean in every variable.",
                      npn_result_subject_count(result));
    if (npn_result_has_term(result, NPN_TERM_TIME) &&
        npn_result_series(result, NULL, NULL, &lags, NULL) == NPN_OK)
        npn_lines_add(text, " ", "A vector autoregression of order %zu gave a temporal network.",
                      lags);
    if (npn_result_has_subject_lags(result))
        npn_lines_add(text, " ",
                      "Its coefficients varied over the subjects, as normal random effects.");
    if (npn_result_has_term(result, NPN_TERM_GROUPS))
        npn_lines_add(text, " ",
                      "Each of the %zu groups by %s had its own network, under a prior that lets "
                      "every edge be equal in the groups or differ.",
                      npn_result_group_count(result), npn_result_role_name(result, NPN_ROLE_GROUP));
    if (npn_result_has_strength_factors(result))
        npn_lines_add(text, " ",
                      "A group's edges could also be stronger or weaker by one common factor.");
}

static npn_status describe_prior(npn_lines *text, const npn_showing *show)
{
    const npn_result *result = show->result;
    const bool learned =
        isnan(npn_facts_of_setting(result, npn_result_chosen_setting(result)).slab_scale);
    double edges = 0, gaps = 0;
    npn_prior_words words;
    model_facts model;
    NPN_TRY(npn_word_prior(show, &words));
    NPN_TRY(read_model(result, &model));
    NPN_TRY(npn_prior_density(chosen_prior(result), &edges, &gaps));

    npn_lines_add(text, " ", "The prior of each pair was a %s (Wang, 2015), under which %s%s.",
                  words.form, words.width, learned ? "; the slab's width was learned" : "");
    if (npn_result_setting_count(result) > 1)
        npn_lines_add(text, " ", "It was chosen by BIC among %zu settings.",
                      npn_result_setting_count(result));
    npn_lines_add(text, " ",
                  "The share of pairs that are edges had a Beta(%g, %g) prior, whose mean is "
                  "%.2g%%%s.",
                  edges, gaps, 100 * edges / (edges + gaps),
                  model.has_edge_prior ? ", and some pairs had prior probabilities of their own"
                                       : "");
    return NPN_OK;
}

static void describe_run(npn_lines *text, const npn_result *result)
{
    const size_t chains = npn_result_chain_count(result);
    const double error = npn_diagnostic_of(result, NPN_DIAGNOSTIC_ERROR);
    const double rhat = npn_diagnostic_of(result, NPN_DIAGNOSTIC_RHAT);
    const double size = npn_diagnostic_of(result, NPN_DIAGNOSTIC_BULK_ESS);

    npn_lines_add(text, " ",
                  "We ran %zu Markov chain%s of %zu draws after %zu warm-up sweeps (seed %" PRIu64
                  ").",
                  chains, npn_plural(chains), npn_result_draw_count(result),
                  npn_result_warmup_count(result), npn_result_seed(result));
    if (!isnan(error))
        npn_lines_add(
            text, " ",
            "The Monte Carlo standard error of every edge's probability was at most %.2g.", error);
    if (!isnan(rhat) && !isnan(size))
        npn_lines_add(text, " ",
                      "Among the summaries of the network that were traced, the largest R-hat was "
                      "%.3f and the smallest bulk effective sample size %.0f (Vehtari et al., "
                      "2021).",
                      rhat, size);
}

static void describe_rule(npn_lines *text, const npn_showing *show)
{
    npn_lines_add(text, " ",
                  show->by_fdr ? "We report as edges the most probable pairs whose expected share "
                                 "of false edges is at most %g,"
                               : "We report as edges the pairs whose posterior probability is "
                                 "above %g,",
                  show->bound);
    npn_lines_add(text, " ",
                  "with posterior means and %g%% equal-tailed credible intervals. A pair is called "
                  "present or absent where its Bayes factor is beyond 3 either way, and its "
                  "probability agrees; absent means weaker than a typical edge.",
                  100 * show->level);
}

/* Nobody should paste the paragraph without seeing these. */
static void describe_doubts(npn_lines *text, const npn_result *result)
{
    if (npn_result_warning(result) != NULL)
        npn_lines_add(text, " ", "[The run gave a warning: %s.]", npn_result_warning(result));
    if (npn_model_is_doubted(result))
        npn_lines_add(text, " ", "[The fit warned that the model may not suit these data.]");
}

npn_status npn_write_methods(npn_stream *out, const npn_showing *show)
{
    npn_lines text = {.arena = show->arena};

    describe_table(&text, show);
    describe_terms(&text, show);
    NPN_TRY(describe_prior(&text, show));
    describe_run(&text, show->result);
    describe_rule(&text, show);
    describe_doubts(&text, show->result);
    npn_lines_print(out, &text);
    npn_put(out, "\nMulgrave, J. J. and Ghosal, S. (2020). Bayesian inference in nonparanormal "
                 "graphical models. Bayesian Analysis 15(2), 449-475. doi:10.1214/19-BA1159\n"
                 "Vehtari, A., Gelman, A., Simpson, D., Carpenter, B. and Bürkner, P.-C. (2021). "
                 "Rank-normalization, folding, and localization: an improved R-hat for assessing "
                 "convergence of MCMC. Bayesian Analysis 16(2), 667-718. doi:10.1214/20-BA1221\n"
                 "Wang, H. (2015). Scaling it up: stochastic search structure learning in "
                 "graphical models. Bayesian Analysis 10(2), 351-377. doi:10.1214/14-BA916\n");
    return NPN_OK;
}
