/* What fit.R calls. R's errors jump out of a function, so none is raised while a handle is held. */
#include <npn/npn.h>

#define R_NO_REMAP
#include <Rinternals.h>

#include <stdio.h>

SEXP edge_probabilities(SEXP table);

/* R stores a matrix by columns, and its NA is a NaN, which the library takes as an empty cell. */
SEXP edge_probabilities(SEXP table)
{
    if (!Rf_isMatrix(table) || !Rf_isReal(table))
        Rf_error("the table must be a matrix of doubles");
    const size_t n = (size_t)Rf_nrows(table), p = (size_t)Rf_ncols(table);
    const double *values = REAL(table);
    SEXP probabilities = PROTECT(Rf_allocMatrix(REALSXP, (int)p, (int)p));
    npn_data *data = NULL;
    npn_result *result = NULL;
    char warning[512] = "";

    const int failed =
        npn_data_create(values, n, p, 1, n, &data) != NPN_OK ||
        npn_fit(data, NULL, &result) != NPN_OK ||
        npn_result_matrix(result, NPN_MATRIX_PROBABILITY, REAL(probabilities), p * p) != NPN_OK;
    if (!failed && npn_result_warning(result) != NULL)
        snprintf(warning, sizeof warning, "%s", npn_result_warning(result));
    npn_result_destroy(result);
    npn_data_destroy(data);

    if (failed)
        Rf_error("%s", npn_error_message());
    if (*warning != '\0')
        Rf_warning("%s", warning);
    UNPROTECT(1);
    return probabilities;
}
