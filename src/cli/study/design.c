#include "cli/study/design.h"

#include <string.h>

/* In the order of npn_model and of npn_margin. */
#define MODELS "ar1|circle|percent|random|scale-free|cluster"
#define MARGINS "cycle|normal|extreme-value|logistic|stable|power|identity"

const study_design design_defaults = {
    .model = NPN_MODEL_AR1, .margin = NPN_MARGIN_CYCLE, .p = 25, .n = 50};

/* To the library a density of 0 means the usual one, which nobody who typed it would expect. */
static const char *flag_density(const flag *self, const char *text, void *field)
{
    const bool inside = flag_share(self, text, field) == NULL && *(double *)field > 0;
    return inside ? NULL : "a number above 0 and at most 1";
}

const flag design_flags[] = {
    {"model", MODELS, flag_choice, offsetof(study_design, model), "the true graph (ar1)"},
    {"p", "N", flag_positive, offsetof(study_design, p), "the number of columns (25)"},
    {"n", "N", flag_positive, offsetof(study_design, n), "the number of rows (50)"},
    {"graph-density", "X", flag_density, offsetof(study_design, density),
     "the probability of an entry of the triangular factor (percent: 2.5/p, and 2/p from p = 100) "
     "or of an edge (random: 3/p; cluster: 0.45)"},
    {"margin", MARGINS, flag_choice, offsetof(study_design, margin),
     "the map from each latent normal column to the observed one (cycle: the next five in turn)"},
    {0}};

char *design_model_name(const study_design *design)
{
    const char *word = MODELS;
    for (int place = 0; place < design->model; place++)
        word += strcspn(word, "|") + 1;
    return cli_format("%.*s", (int)strcspn(word, "|"), word);
}

cli_status design_draw(const study_design *design, uint64_t seed, size_t replicate,
                       npn_simulation **simulation)
{
    /* Far from the streams that a fit with the same seed gives its chains. */
    const uint64_t stream = (UINT64_C(1) << 62) + replicate;
    npn_rng *rng = NULL;

    CLI_TRY(cli_check(npn_rng_create(seed, stream, &rng)));
    const npn_status status =
        npn_simulation_create((npn_model)design->model, design->density, (npn_margin)design->margin,
                              design->n, design->p, rng, simulation);
    npn_rng_destroy(rng);
    if (status == NPN_ERROR_ARGUMENT)
        return CLI_MISUSE("%s", npn_error_message());
    return cli_check(status);
}
