#include "posterior/schema.h"

#include <math.h>

bool npn_schema_has_term(const npn_schema *schema, npn_term term)
{
    switch (term) {
    case NPN_TERM_COVARIATES:
        return npn_coding_given_effect_count(schema->coding) > 0;
    case NPN_TERM_HIDDEN:
        return schema->factor_room > 0;
    case NPN_TERM_COMPOSITIONAL:
        return schema->depths > 0;
    case NPN_TERM_ROBUST:
        return npn_options_robust(schema->options) != 0;
    case NPN_TERM_TIME:
        return schema->lags > 0;
    case NPN_TERM_SUBJECTS:
        return schema->subjects > 0;
    case NPN_TERM_GROUPS:
        return schema->groups > 1;
    case NPN_TERM_WEIGHTS:
        return npn_coding_effective_size(schema->coding) > 0;
    default:
        return false;
    }
}

size_t npn_schema_composition(const npn_schema *schema, size_t column)
{
    if (schema->compositions == NULL)
        return npn_options_compositional(schema->options) ? 0 : NPN_NO_INDEX;
    return schema->compositions[column] > 0 ? schema->compositions[column] - 1U : NPN_NO_INDEX;
}

static size_t count_compositions(const npn_schema *self)
{
    size_t count = 0;

    for (size_t d = 0; d < self->p; d++) {
        const size_t own = npn_schema_composition(self, d);
        count = own != NPN_NO_INDEX && own >= count ? own + 1 : count;
    }
    return count;
}

static void count_columns(npn_schema *self)
{
    self->coefficients = self->cuts = self->empties = 0;
    for (size_t d = 0; d < self->p; d++) {
        npn_variable *column = &self->columns[d];
        column->first_coefficient = self->coefficients;
        column->first_cut = self->cuts;
        column->first_empty = self->empties;
        self->coefficients += column->curve.basis.size;
        self->cuts += npn_curve_is_smooth(&column->curve) ? 0 : column->curve.level_count - 1;
        self->empties += column->empty_count;
    }
}

static void list_networks(npn_schema *self)
{
    const size_t p = self->p, triangle = p * (p - 1) / 2, groups = self->groups;
    const struct {
        npn_network_shape shape;
        size_t copies;
    } kinds[] = {
        {{NPN_NETWORK_MAIN, .rows = p, .pairs = triangle}, groups},
        {{NPN_NETWORK_TEMPORAL, .rows = self->lags * p, .pairs = self->lags * p * p},
         self->lags > 0 ? groups : 0},
        {{NPN_NETWORK_BETWEEN, .rows = p, .pairs = triangle}, self->between ? groups : 0},
        {{NPN_NETWORK_DIFFERENCES, .rows = p, .pairs = triangle, .departures = groups}, groups > 1},
    };

    self->network_count = 0;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        for (size_t group = 0; group < kinds[i].copies; group++) {
            NPN_ASSERT(self->network_count < NPN_MAX_NETWORKS);
            npn_network_shape *shape = &self->networks[self->network_count++];
            *shape = kinds[i].shape;
            shape->group = group;
            shape->p = p;
        }
}

static void place_quantities(npn_schema *self)
{
    const size_t n = self->n, p = self->p, groups = self->groups, room = self->factor_room;
    const size_t terms = self->has_terms, hidden = room > 0;
    const size_t robust = npn_schema_has_term(self, NPN_TERM_ROBUST);
    const size_t depths = self->depths;
    const size_t varied = npn_coding_has_subject_lags(self->coding) ? self->lags * p * p : 0;
    const size_t visits = npn_coding_is_paired(self->coding) ? groups : 1;
    const struct {
        size_t size, copies;
    } table[NPN_QUANTITY_COUNT] = {
        [NPN_QUANTITY_MEANS] = {p, 1},
        [NPN_QUANTITY_DEVIATIONS] = {p, 1},
        [NPN_QUANTITY_COEFFICIENTS] = {self->coefficients, 1},
        [NPN_QUANTITY_EFFECTS] = {terms * (1 + self->effects) * p, groups},
        [NPN_QUANTITY_LOADINGS] = {room * p, groups},
        [NPN_QUANTITY_FACTORS_USED] = {hidden, groups},
        [NPN_QUANTITY_FACTOR_SHARE] = {hidden, groups},
        [NPN_QUANTITY_FREEDOM] = {robust, groups},
        [NPN_QUANTITY_LAG_SPREADS] = {varied, groups},
        [NPN_QUANTITY_STRENGTH_FACTOR] = {self->compared, groups},
        [NPN_QUANTITY_CUTS] = {terms * self->cuts, 1},
        [NPN_QUANTITY_CELLS] = {self->empties, 1},
        [NPN_QUANTITY_CELL_SQUARES] = {self->empties, 1},
        [NPN_QUANTITY_ROW_WEIGHTS] = {robust * n, 1},
        [NPN_QUANTITY_ROW_DEPTHS] = {depths * n, 1},
        [NPN_QUANTITY_ROW_SCORES] = {n * room, 1},
        [NPN_QUANTITY_SUBJECT_LEVELS] = {self->subjects * p, 1},
        [NPN_QUANTITY_SUBJECT_VARIANCES] = {self->subjects > 0 ? p : 0, groups},
        [NPN_QUANTITY_DEPTH_LOADINGS] = {depths * p, 1},
        [NPN_QUANTITY_DEPTH_MOMENTS] = {depths * 2, groups},
        [NPN_QUANTITY_ANY_DIFFERENCE] = {groups > 1, 1},
        [NPN_QUANTITY_FACTOR_NOT_ONE] = {self->compared, groups},
        [NPN_QUANTITY_LAG_DIFFERENCES] = {self->compared * self->lags * p * p, 1},
        [NPN_QUANTITY_SUBJECT_LAGS] = {self->subjects * varied, visits},
        [NPN_QUANTITY_SUBJECT_LAG_SQUARES] = {self->subjects * varied, visits},
    };

    self->summed_size = 0;
    for (size_t i = 0; i < NPN_QUANTITY_COUNT; i++) {
        self->places[i] = (npn_place){self->summed_size, table[i].size, table[i].copies};
        self->summed_size += table[i].size * table[i].copies;
    }
    self->stored_size = self->places[NPN_STORED_QUANTITIES].first;
}

const char *npn_quantity_tag(npn_quantity quantity)
{
    static const char *const tags[NPN_QUANTITY_COUNT] = {
        [NPN_QUANTITY_MEANS] = "MEAN",
        [NPN_QUANTITY_DEVIATIONS] = "DEVN",
        [NPN_QUANTITY_COEFFICIENTS] = "COEF",
        [NPN_QUANTITY_EFFECTS] = "EFCT",
        [NPN_QUANTITY_LOADINGS] = "LOAD",
        [NPN_QUANTITY_FACTORS_USED] = "FUSE",
        [NPN_QUANTITY_FACTOR_SHARE] = "FSHR",
        [NPN_QUANTITY_FREEDOM] = "FREE",
        [NPN_QUANTITY_CUTS] = "CUTS",
        [NPN_QUANTITY_CELLS] = "CELL",
        [NPN_QUANTITY_CELL_SQUARES] = "CSQR",
        [NPN_QUANTITY_ROW_WEIGHTS] = "RWGT",
        [NPN_QUANTITY_ROW_DEPTHS] = "RDEP",
        [NPN_QUANTITY_ROW_SCORES] = "RSCO",
        [NPN_QUANTITY_SUBJECT_LEVELS] = "SUBJ",
        [NPN_QUANTITY_SUBJECT_VARIANCES] = "SVAR",
        [NPN_QUANTITY_DEPTH_LOADINGS] = "DLOA",
        [NPN_QUANTITY_DEPTH_MOMENTS] = "DMOM",
        [NPN_QUANTITY_ANY_DIFFERENCE] = "DIFF",
        [NPN_QUANTITY_LAG_SPREADS] = "LSPR",
        [NPN_QUANTITY_SUBJECT_LAGS] = "SLAG",
        [NPN_QUANTITY_SUBJECT_LAG_SQUARES] = "SLSQ",
        [NPN_QUANTITY_STRENGTH_FACTOR] = "GFAC",
        [NPN_QUANTITY_FACTOR_NOT_ONE] = "GFON",
        [NPN_QUANTITY_LAG_DIFFERENCES] = "LDIF",
    };

    return tags[quantity];
}

void npn_schema_complete(npn_schema *schema)
{
    schema->groups = npn_coding_group_count(schema->coding);
    schema->effects = npn_coding_effect_count(schema->coding);
    schema->depths = count_compositions(schema);
    schema->lags = npn_coding_lags(schema->coding);
    schema->subjects = npn_coding_subject_count(schema->coding);
    NPN_ASSERT(schema->lags * schema->p <= NPN_MAX_NETWORK_ROWS);
    schema->has_terms = false;
    for (unsigned term = 0; term <= NPN_TERM_WEIGHTS; term++)
        schema->has_terms |= npn_schema_has_term(schema, (npn_term)term);
    count_columns(schema);
    list_networks(schema);
    place_quantities(schema);
}

size_t npn_schema_network(const npn_schema *schema, npn_network kind, size_t group)
{
    for (size_t i = 0; i < schema->network_count; i++)
        if (schema->networks[i].kind == kind &&
            (schema->networks[i].group == group || kind == NPN_NETWORK_DIFFERENCES))
            return i;
    return NPN_NO_INDEX;
}

/* To about four digits, which rounding alone will seldom change. */
static void digest_roughly(npn_archive *archive, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        int exponent = 0;
        const double digits = round(0x1p14 * frexp(values[i], &exponent));
        double rounded = ldexp(digits, exponent) + 0.0;
        NPN_ARCHIVE(archive, &rounded, 1);
    }
}

/* With terms a curve is shaped in many rounds, or in older results by a pilot run, so rounding can
 * tip more than its kind. */
static void digest_shape(npn_archive *archive, const npn_curve *curve)
{
    if (!npn_curve_is_smooth(curve)) {
        digest_roughly(archive, curve->cuts + 1, curve->level_count - 1);
        return;
    }
    digest_roughly(archive, curve->map.parameters, 2);
    digest_roughly(archive, curve->basis.knots, curve->basis.size - 2);
}

uint64_t npn_schema_choices(const npn_schema *schema)
{
    npn_archive archive = npn_archive_for_digest();

    for (size_t d = 0; d < schema->p; d++) {
        const npn_curve *curve = &schema->columns[d].curve;
        uint64_t choices[] = {curve->kind, curve->basis.size,
                              npn_curve_is_smooth(curve) ? curve->map.family : NPN_MAP_LINE};
        NPN_ARCHIVE(&archive, choices, 3);
        if (schema->has_terms)
            digest_shape(&archive, curve);
    }
    if (schema->factor_room > 0)
        (void)npn_archive_integer(&archive, schema->factor_room, SIZE_MAX);
    return npn_archive_digest(&archive);
}

bool npn_schema_same_shape(const npn_schema *a, const npn_schema *b)
{
    bool same = a->p == b->p && a->groups == b->groups && a->lags == b->lags &&
                a->between == b->between &&
                npn_options_setting_count(a->options) == npn_options_setting_count(b->options) &&
                npn_options_chains(a->options) == npn_options_chains(b->options);

    for (size_t i = 0; i < NPN_QUANTITY_COUNT; i++)
        same &= a->places[i].size == b->places[i].size;
    return same;
}

void npn_schema_free(npn_schema *schema)
{
    npn_options_destroy(schema->options);
    npn_warnings_free(&schema->warnings);
    npn_arena_free(&schema->arena);
}
