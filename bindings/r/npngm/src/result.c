/* Makes results, and reads from them what is no table of a view. */
#include "glue.h"

SEXP keep_result(SEXP handle, npn_status status, npn_result *result)
{
    R_SetExternalPtrAddr(handle, result);
    check(status);
    R_SetExternalPtrProtected(handle, lazy_bytes(handle));
    return filled(handle, result);
}

SEXP r_result_merge(SEXP handles)
{
    const size_t count = (size_t)XLENGTH(handles);
    const npn_result **parts = (const npn_result **)R_alloc(count, sizeof(const npn_result *));
    SEXP handle = new_handle(RESULT, R_NilValue);
    npn_result *merged = NULL;

    for (size_t k = 0; k < count; k++)
        parts[k] = object_of(VECTOR_ELT(handles, (R_xlen_t)k), RESULT);
    const npn_status status = npn_result_merge(parts, count, &merged);
    return keep_result(handle, status, merged);
}

SEXP r_result_open(SEXP bytes)
{
    SEXP handle = new_handle(RESULT, bytes);
    npn_result *result = NULL;

    check(npn_result_from_bytes(RAW(bytes), (size_t)XLENGTH(bytes), &result));
    return filled(handle, result);
}

SEXP r_result_bytes(SEXP handle)
{
    (void)object_of(handle, RESULT);
    return R_ExternalPtrProtected(handle);
}

static void add_names(SEXP list, size_t place, const npn_result *result, size_t count,
                      const char *(*name)(const npn_result *, size_t))
{
    SEXP names = add_vector(list, place, STRSXP, count);
    for (size_t k = 0; k < count; k++)
        SET_STRING_ELT(names, (R_xlen_t)k, as_element(name(result, k)));
}

static const char *role_name(const npn_result *result, size_t role)
{
    return npn_result_role_name(result, (npn_role)role);
}

SEXP r_result_describe(SEXP handle)
{
    const char *names[] = {"columns", "groups", "roles", "covariates", "covariate_levels", "rows",
                           "chains",  "stored", ""};
    const npn_result *result = object_of(handle, RESULT);
    SEXP facts = PROTECT(Rf_mkNamed(VECSXP, names));

    add_names(facts, 0, result, npn_result_column_count(result), npn_result_column_name);
    add_names(facts, 1, result, npn_result_group_count(result), npn_result_group_name);
    add_names(facts, 2, result, NPN_ROLE_GROUP + 1, role_name);
    add_names(facts, 3, result, npn_result_effect_count(result), npn_result_effect_covariate);
    add_names(facts, 4, result, npn_result_effect_count(result), npn_result_effect_level);
    SET_VECTOR_ELT(facts, 5, Rf_ScalarReal((double)npn_result_row_count(result)));
    SET_VECTOR_ELT(facts, 6, Rf_ScalarReal((double)npn_result_chain_count(result)));
    SET_VECTOR_ELT(facts, 7, Rf_ScalarReal((double)npn_result_stored_count(result)));
    UNPROTECT(1);
    return facts;
}

SEXP r_result_levels(SEXP handle, SEXP column)
{
    const char *fields[] = {"values", "names", ""};
    const npn_result *result = object_of(handle, RESULT);
    const size_t count = npn_result_level_count(result, index_of(column));
    SEXP levels = PROTECT(Rf_mkNamed(VECSXP, fields));
    SEXP values = add_vector(levels, 0, REALSXP, count);
    SEXP names = add_vector(levels, 1, STRSXP, count);

    for (size_t k = 0; k < count; k++) {
        const char *name = NULL;
        check(npn_result_level(result, index_of(column), k, &REAL(values)[k], &name));
        SET_STRING_ELT(names, (R_xlen_t)k, as_element(name));
    }
    UNPROTECT(1);
    return levels;
}

static SEXP describe_warning(const npn_warning *warning)
{
    const char *names[] = {"code", "message", "option", "value", "severity", "columns", ""};
    const size_t count = npn_warning_column_count(warning);
    size_t *indices = (size_t *)R_alloc(count + 1, sizeof *indices);
    SEXP fields = PROTECT(Rf_mkNamed(VECSXP, names));

    SET_VECTOR_ELT(fields, 0, as_string(npn_warning_name(npn_warning_get_code(warning))));
    SET_VECTOR_ELT(fields, 1, as_string(npn_warning_message(warning)));
    SET_VECTOR_ELT(fields, 2, as_string(npn_warning_option(warning)));
    SET_VECTOR_ELT(fields, 3, as_string(npn_warning_value(warning)));
    SET_VECTOR_ELT(fields, 4, Rf_ScalarInteger((int)npn_warning_severity(warning) + 1));
    int *columns = INTEGER(add_vector(fields, 5, INTSXP, count));
    check(npn_warning_columns(warning, indices, count));
    for (size_t k = 0; k < count; k++)
        columns[k] = (int)indices[k] + 1;
    UNPROTECT(1);
    return fields;
}

SEXP r_result_warnings(SEXP handle)
{
    const npn_result *result = object_of(handle, RESULT);
    const size_t count = npn_result_warning_count(result);
    SEXP warnings = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)count));

    for (size_t k = 0; k < count; k++)
        SET_VECTOR_ELT(warnings, (R_xlen_t)k, describe_warning(npn_result_warning_at(result, k)));
    UNPROTECT(1);
    return warnings;
}

SEXP r_result_matrix(SEXP handle, SEXP group, SEXP which)
{
    const npn_result *result = npn_result_group(object_of(handle, RESULT), index_of(group));
    const size_t p = npn_result_column_count(result);
    SEXP matrix = PROTECT(Rf_allocMatrix(REALSXP, (int)p, (int)p));

    check(npn_result_matrix(result, (npn_matrix)count_of(which), REAL(matrix), p * p));
    UNPROTECT(1);
    return matrix;
}

/* The matrices follow one another, a chain at a time. */
SEXP r_result_stored_precision(SEXP handle, SEXP group)
{
    const npn_result *result = npn_result_group(object_of(handle, RESULT), index_of(group));
    const size_t p = npn_result_column_count(result), stored = npn_result_stored_count(result);
    const size_t count = npn_result_chain_count(result) * stored;
    SEXP draws = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)(count * p * p)));

    for (size_t k = 0; k < count; k++)
        check(npn_result_stored_precision(result, k / stored, k % stored, &REAL(draws)[k * p * p],
                                          p * p));
    UNPROTECT(1);
    return draws;
}

SEXP r_result_difference_probability(SEXP result)
{
    double probability = 0;
    check(npn_result_difference_probability(object_of(result, RESULT), &probability));
    return Rf_ScalarReal(probability);
}
