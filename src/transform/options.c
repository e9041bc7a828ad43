#include "transform/options.h"

#include <limits.h>
#include <math.h>

npn_status npn_transform_options_reset(npn_transform_options *options, npn_preset preset)
{
    NPN_REQUIRE_ENUMERATOR(preset, NPN_PRESET_PAPER);
    const bool paper = preset == NPN_PRESET_PAPER;

    *options = (npn_transform_options){
        .arena = options->arena,
        .likelihood = paper ? NPN_LIKELIHOOD_WORKING : NPN_LIKELIHOOD_EXACT,
        .premap = paper ? NPN_PREMAP_UNIT : NPN_PREMAP_SMOOTH,
        .knots = paper ? NPN_KNOTS_EVEN : NPN_KNOTS_QUANTILES,
        .constraints = paper ? NPN_CONSTRAINTS_QUARTILES : NPN_CONSTRAINTS_SCORES,
        .smallest = 4,
        .largest = 100,
        .centre = paper ? NPN_CENTRE_ORDER_STATISTICS : NPN_CENTRE_LINE,
        .location = 1,
        .spread = 0.5,
        .variance = 1,
    };
    return NPN_OK;
}

npn_status npn_transform_options_create(npn_preset preset, npn_transform_options **options)
{
    NPN_REQUIRE_POINTER(options);
    npn_transform_options *self = NPN_NEW_HANDLE(npn_transform_options);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_arena_keep_if(&self->arena, npn_transform_options_reset(self, preset)));
    *options = self;
    return NPN_OK;
}

void npn_transform_options_destroy(npn_transform_options *options)
{
    if (options != NULL)
        npn_arena_free(&options->arena);
}

/* npn_transform_options_set_NAME() and npn_transform_options_NAME(), for values up to `last`. */
#define ACCESSORS(type, name, value, last)                                                         \
    npn_status npn_transform_options_set_##name(npn_transform_options *options, type value)        \
    {                                                                                              \
        NPN_REQUIRE_POINTER(options);                                                              \
        NPN_REQUIRE_ENUMERATOR(value, last);                                                       \
        options->name = value;                                                                     \
        return NPN_OK;                                                                             \
    }                                                                                              \
    type npn_transform_options_##name(const npn_transform_options *options)                        \
    {                                                                                              \
        return options != NULL ? options->name : 0;                                                \
    }

ACCESSORS(int, logarithm, enabled, UINT_MAX)
ACCESSORS(npn_likelihood, likelihood, likelihood, NPN_LIKELIHOOD_EXACT)
ACCESSORS(npn_premap, premap, premap, NPN_PREMAP_SMOOTH)
ACCESSORS(npn_knots, knots, knots, NPN_KNOTS_QUANTILES)
ACCESSORS(npn_constraints, constraints, constraints, NPN_CONSTRAINTS_SCORES)
ACCESSORS(npn_centre, centre, centre, NPN_CENTRE_LINE)

npn_status npn_transform_options_set_basis_sizes(npn_transform_options *options, size_t smallest,
                                                 size_t largest)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE_RANGE(smallest, 4, NPN_MAX_BASIS_SIZE);
    NPN_REQUIRE_RANGE(largest, smallest, NPN_MAX_BASIS_SIZE);
    options->smallest = smallest;
    options->largest = largest;
    return NPN_OK;
}

npn_status npn_transform_options_set_prior(npn_transform_options *options, double location,
                                           double spread, double variance)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE(fabs(location) <= 1e6, "location is %g, but must be within 1e6 of 0", location);
    NPN_REQUIRE(spread > 0 && spread <= 1e6, "spread is %g, but must be in (0, 1e6]", spread);
    NPN_REQUIRE(variance >= 1e-8 && variance <= 1e8,
                "variance is %g, but must be between 1e-8 and 1e8", variance);
    options->location = location;
    options->spread = spread;
    options->variance = variance;
    return NPN_OK;
}

npn_status npn_transform_options_basis_sizes(const npn_transform_options *options, size_t *smallest,
                                             size_t *largest)
{
    NPN_REQUIRE_POINTER(options);
    NPN_GIVE(smallest, options->smallest);
    NPN_GIVE(largest, options->largest);
    return NPN_OK;
}

npn_status npn_transform_options_prior(const npn_transform_options *options, double *location,
                                       double *spread, double *variance)
{
    NPN_REQUIRE_POINTER(options);
    NPN_GIVE(location, options->location);
    NPN_GIVE(spread, options->spread);
    NPN_GIVE(variance, options->variance);
    return NPN_OK;
}

npn_status npn_transform_options_check(npn_transform_options self)
{
    NPN_TRY(npn_transform_options_set_basis_sizes(&self, self.smallest, self.largest));
    return npn_transform_options_set_prior(&self, self.location, self.spread, self.variance);
}

void npn_transform_options_describe(npn_archive *archive, npn_transform_options *options)
{
    NPN_ARCHIVE_INTEGER(archive, options->logarithm, 1);
    NPN_ARCHIVE_INTEGER(archive, options->likelihood, NPN_LIKELIHOOD_EXACT);
    NPN_ARCHIVE_INTEGER(archive, options->premap, NPN_PREMAP_SMOOTH);
    NPN_ARCHIVE_INTEGER(archive, options->knots, NPN_KNOTS_QUANTILES);
    NPN_ARCHIVE_INTEGER(archive, options->constraints, NPN_CONSTRAINTS_SCORES);
    NPN_ARCHIVE_INTEGER(archive, options->smallest, SIZE_MAX);
    NPN_ARCHIVE_INTEGER(archive, options->largest, SIZE_MAX);
    NPN_ARCHIVE_INTEGER(archive, options->centre, NPN_CENTRE_LINE);
    NPN_ARCHIVE(archive, &options->location, 1);
    NPN_ARCHIVE(archive, &options->spread, 1);
    NPN_ARCHIVE(archive, &options->variance, 1);
    if (npn_archive_reads(archive) && npn_archive_ok(archive))
        npn_archive_expect(archive, npn_transform_options_check(*options) == NPN_OK,
                           "impossible options of the curves");
}
