/* New and synthetic rows. Their values go back to R one row after another. */
#include "glue.h"

static size_t cells_of(const npn_result *result, SEXP row_count)
{
    return count_of(row_count) * npn_result_column_count(result);
}

/* Without `targets`, the empty cells are predicted. */
SEXP r_predict(SEXP handle, SEXP data, SEXP row_count, SEXP targets, SEXP each, SEXP probability)
{
    const char *names[] = {"mean", "median", "lower", "upper", ""};
    const npn_result *result = object_of(handle, RESULT);
    const npn_data *rows = object_of(data, DATA);
    const size_t cells = cells_of(result, row_count), count = (size_t)XLENGTH(targets);
    const double level = Rf_asReal(probability);
    size_t *columns = (size_t *)R_alloc(count + 1, sizeof *columns);
    SEXP figures = PROTECT(Rf_mkNamed(VECSXP, names));
    double *mean = REAL(add_vector(figures, 0, REALSXP, cells));
    double *median = REAL(add_vector(figures, 1, REALSXP, cells));
    double *lower = REAL(add_vector(figures, 2, REALSXP, cells));
    double *upper = REAL(add_vector(figures, 3, REALSXP, cells));

    for (size_t k = 0; k < count; k++)
        columns[k] = (size_t)INTEGER(targets)[k] - 1;
    if (count == 0)
        check(npn_result_predict_data(result, rows, level, mean, median, lower, upper, cells));
    else if (Rf_asLogical(each))
        check(npn_result_predict_each(result, rows, columns, count, level, mean, median, lower,
                                      upper, cells));
    else
        check(npn_result_predict_columns(result, rows, columns, count, level, mean, median, lower,
                                         upper, cells));
    UNPROTECT(1);
    return figures;
}

/* With `residuals`, they are without all that the fit's terms explain. */
SEXP r_latent(SEXP handle, SEXP data, SEXP row_count, SEXP residuals)
{
    const npn_result *result = object_of(handle, RESULT);
    const npn_data *rows = object_of(data, DATA);
    const size_t cells = cells_of(result, row_count);
    SEXP latent = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)cells));

    check(Rf_asLogical(residuals) ? npn_result_residuals(result, rows, REAL(latent), cells)
                                  : npn_result_data_to_latent(result, rows, REAL(latent), cells));
    UNPROTECT(1);
    return latent;
}

static SEXP new_rng(SEXP seed)
{
    SEXP handle = new_handle(RNG, R_NilValue);
    npn_rng *rng = NULL;

    check(npn_rng_create(seed_of(seed), 0, &rng));
    return filled(handle, rng);
}

/* A row for each of `data`, or with NULL a study. `rule` holds an npn_rule and its bound. */
SEXP r_synthesise(SEXP handle, SEXP data, SEXP row_count, SEXP seed, SEXP rule)
{
    const char *names[] = {"values", "group", "subject", ""};
    const npn_result *result = object_of(handle, RESULT);
    const size_t n = count_of(row_count), cells = cells_of(result, row_count);
    size_t *groups = (size_t *)R_alloc(n, sizeof *groups);
    size_t *subjects = (size_t *)R_alloc(n, sizeof *subjects);
    SEXP rng = PROTECT(new_rng(seed));
    SEXP study = PROTECT(Rf_mkNamed(VECSXP, names));
    double *values = REAL(add_vector(study, 0, REALSXP, cells));
    int *group = INTEGER(add_vector(study, 1, INTSXP, n));
    int *subject = INTEGER(add_vector(study, 2, INTSXP, n));

    check(npn_result_synthesise_selected(result, (npn_rule)REAL(rule)[0], REAL(rule)[1],
                                         Rf_isNull(data) ? NULL : object_of(data, DATA), n,
                                         object_of(rng, RNG), values, cells, groups, subjects));
    for (size_t i = 0; Rf_isNull(data) && i < n; i++) {
        group[i] = (int)groups[i] + 1;
        subject[i] = (int)subjects[i] + 1;
    }
    UNPROTECT(2);
    return study;
}
