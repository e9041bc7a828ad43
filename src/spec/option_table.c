#include "spec/option_table.h"

#include <string.h>

static const char terms[] = "What else moves the rows", curves[] = "The transformations",
                  prior[] = "The prior on the graph", run[] = "The run", long_runs[] = "Long runs";

#define AT(field) offsetof(npn_options, field)
#define OF_CURVES(field) AT(transform.field)
#define OF_PRIOR(field) AT(priors[0].field)
#define VALUE(kind, ...) .type = NPN_VALUE_##kind, .fields = {__VA_ARGS__}
#define WITHIN(low, high) .least = (low), .most = (high)

/* Name, section, form, default and help; then type, fields, range and conflicts. The words of a
 * choice stand in the order of its enumerators. */
static const npn_option table[] = {
    {"hidden", terms, "auto|N", "0",
     "allow for causes that were not recorded: room for N factors, or for as many as are used",
     VALUE(ROOM, AT(hidden)), WITHIN(0, NPN_MAX_HIDDEN)},
    {"compositional", terms, "", "",
     "only the ratios within a row mean anything, as with reads or shares",
     VALUE(SWITCH, AT(compositional))},
    {"robust", terms, "", "", "some rows may be outliers; weigh them down",
     VALUE(SWITCH, AT(robust))},
    {"lags", terms, "N", "1", "the number of earlier rows that a row depends on, with `time`",
     VALUE(COUNT, AT(lags)), WITHIN(1, NPN_MAX_LAGS), .needs = "time"},
    {"shared_lags", terms, "", "", "one set of lags for all subjects, who otherwise have their own",
     VALUE(SWITCH, AT(shared_lags)), .needs = "time"},

    {"log", curves, "", "", "take the logarithm of every column first",
     VALUE(SWITCH, OF_CURVES(logarithm))},
    {"likelihood", curves, "working|exact", "exact / working", "without or with the Jacobian",
     VALUE(CHOICE, OF_CURVES(likelihood))},
    {"premap", curves, "unit|smooth", "smooth / unit", "how a column is brought to [0, 1]",
     VALUE(CHOICE, OF_CURVES(premap))},
    {"knots", curves, "even|quantiles", "quantiles / even", "where the knots go",
     VALUE(CHOICE, OF_CURVES(knots))},
    {"constraints", curves, "quartiles|scores", "scores / quartiles",
     "what fixes location and scale", VALUE(CHOICE, OF_CURVES(constraints))},
    {"basis_size", curves, "J[-J]", "4-100",
     "the number of basis functions, or the range in which AIC looks",
     VALUE(RANGE, OF_CURVES(smallest), OF_CURVES(largest))},
    {"centre", curves, "order-statistics|line", "line / order-statistics",
     "the centre of the coefficients' prior", VALUE(CHOICE, OF_CURVES(centre))},
    {"spline_prior", curves, "NU,TAU,SIGMA2", "1,0.5,1",
     "that prior's location, spread and variance",
     VALUE(NUMBERS, OF_CURVES(location), OF_CURVES(spread), OF_CURVES(variance))},

    {"setting", prior, "C0,B0,B1", "",
     "a spike and slab in place of the preset's; give several for BIC to choose",
     VALUE(NUMBERS, OF_PRIOR(spike), OF_PRIOR(shape), OF_PRIOR(scale)), .reach = NPN_NEXT_SETTING},
    {"spike", prior, "C0", "",
     "the spike's variance over the slab's, in every setting; 0 is a point mass",
     VALUE(NUMBERS, OF_PRIOR(spike)), .reach = NPN_EVERY_SETTING, .excludes = {"setting"}},
    {"slab", prior, "B0,B1", "", "shape and scale of the slab's variance, in every setting",
     VALUE(NUMBERS, OF_PRIOR(shape), OF_PRIOR(scale)), .reach = NPN_EVERY_SETTING,
     .excludes = {"setting", "learned_slab"}},
    {"learned_slab", prior, "B0,SHAPE,RATE,FLOOR", "",
     "learn B1 from a gamma prior above a floor (5,2,4,0.25 / not learned)",
     VALUE(NUMBERS, OF_PRIOR(shape), OF_PRIOR(scale_shape), OF_PRIOR(scale_rate),
           OF_PRIOR(scale_floor)),
     .cleared = OF_PRIOR(scale), .reach = NPN_EVERY_SETTING, .excludes = {"setting"}},
    {"diagonal_penalty", prior, "LAMBDA", "1", "twice the rate of the diagonal's exponential prior",
     VALUE(NUMBERS, OF_PRIOR(diagonal_penalty)), .reach = NPN_EVERY_SETTING},
    {"density", prior, "A,B", "1,10", "the beta prior on the probability of an edge",
     VALUE(NUMBERS, OF_PRIOR(edges), OF_PRIOR(gaps)), .reach = NPN_EVERY_SETTING},
    {"pilot_scales", prior, "off|on", "on / off",
     "put the prior on the scale of partial correlations", VALUE(SWITCH, AT(pilot_scales))},
    {"rescaling", prior, "off|on", "off / on",
     "rescale the scatter matrix to correlations in each sweep", VALUE(SWITCH, AT(rescaling))},

    {"preset", run, "default|paper", "default", "the exact model, or that of Mulgrave and Ghosal",
     VALUE(CHOICE, AT(preset))},
    {"seed", run, "N", "1", "the seed", VALUE(SEED, AT(seed))},
    {"threads", run, "N", "", "the most threads; they never change the result (one a core)",
     VALUE(COUNT, AT(threads)), WITHIN(0, INFINITY)},
    {"chains", run, "N", "4 / 1", "chains for each setting of the prior", VALUE(COUNT, AT(chains)),
     WITHIN(1, NPN_MAX_CHAINS)},
    {"warmup", run, "N", "50 / 5000",
     "sweeps that each chain discards; unless given, more while a large fit drifts",
     VALUE(COUNT, AT(warmup)), WITHIN(0, NPN_MOST_SWEEPS), .given = AT(warmup_given)},
    {"draws", run, "N", "0 / 10000",
     "sweeps that each chain averages; with 0 it runs until the tolerance is met",
     VALUE(COUNT, AT(draws)), WITHIN(0, NPN_MOST_SWEEPS)},
    {"tolerance", run, "ERROR", "0.03",
     "the Monte Carlo error that every edge probability must reach; unless given, a long fit ends "
     "once its graph has settled",
     VALUE(NUMBERS, AT(tolerance)), WITHIN(0, 1), .given = AT(tolerance_given)},
    {"latent_interval", run, "N", "2 / 1", "redraw the latent table every N sweeps",
     VALUE(COUNT, AT(latent_interval)), WITHIN(1, NPN_MOST_SWEEPS)},
    {"max_draws", run, "N", "",
     "the cap on a chain that runs until the tolerance is met (by the table's size)",
     VALUE(COUNT, AT(max_draws)), WITHIN(1, NPN_MOST_SWEEPS)},
    {"stored_draws", run, "N", "256", "draws that each chain keeps for intervals, bands and traces",
     VALUE(COUNT, AT(stored_draws)), WITHIN(NPN_LEAST_STORED, NPN_MOST_SWEEPS)},
    {"only_chain", run, "K", "",
     "run only chain K, from 1, to be merged with the others; needs `chains` and `draws`",
     VALUE(POSITION, AT(only_chain)), WITHIN(1, NPN_MAX_CHAINS)},

    {"checkpoint", long_runs, "FILE", "",
     "save the run there as it goes and when interrupted; resume it if the file exists",
     VALUE(PATH, 0)},
    {"checkpoint_every", long_runs, "SECONDS", "60", "the time between checkpoints",
     VALUE(NUMBERS, AT(checkpoint_every)), WITHIN(0, INFINITY), .needs = "checkpoint"},
    {"time_limit", long_runs, "SECONDS", "", "stop then, with the result so far and a warning",
     VALUE(NUMBERS, AT(time_limit)), WITHIN(0, INFINITY)},
    {"memory_limit", long_runs, "SIZE", "",
     "refuse a fit that needs more than this, such as 8G (what the system allows)",
     VALUE(BYTES, AT(memory_limit))},
};

const npn_option *npn_option_at(size_t index)
{
    return index < sizeof table / sizeof *table ? &table[index] : NULL;
}

const npn_option *npn_option_find(const char *name)
{
    for (size_t k = 0; npn_option_at(k) != NULL; k++)
        if (strcmp(table[k].name, name) == 0)
            return &table[k];
    return NULL;
}

const char *npn_option_text(size_t index, npn_option_part part)
{
    const npn_option *option = npn_option_at(index);
    if (option == NULL || (unsigned)part > NPN_OPTION_HELP)
        return NULL;
    const char *const parts[] = {option->name, option->section, option->form, option->usual,
                                 option->help};
    return parts[part];
}
