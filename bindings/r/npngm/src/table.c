/* Reads R's columns by the library's rules. R's NA is a NaN, which it takes as an empty cell. */
#include "glue.h"

#include <npn/io/columns.h>

/* The elements of a column, as column_of() in R/cells.R lists them, and then its own levels. */
enum {
    TYPE,
    VALUES,
    WORDS,
    ANSWERS,
    ANSWER_VALUES
};

static SEXP create_columns(SEXP list, size_t rows)
{
    const size_t count = (size_t)XLENGTH(list);
    const char **names = names_of(list);
    SEXP handle = new_handle(COLUMNS, R_NilValue);
    npn_columns *columns = NULL;

    check(npn_columns_create(rows, count, &columns));
    R_SetExternalPtrAddr(handle, columns);
    for (size_t j = 0; j < count; j++) {
        SEXP column = VECTOR_ELT(list, (R_xlen_t)j), words = VECTOR_ELT(column, WORDS);
        SEXP levels = VECTOR_ELT(column, ANSWERS), values = VECTOR_ELT(column, ANSWER_VALUES);
        check(npn_columns_set(
            columns, j, names[j], (npn_column_type)count_of(VECTOR_ELT(column, TYPE)),
            REAL(VECTOR_ELT(column, VALUES)), texts_of(words), (size_t)XLENGTH(words)));
        if (!Rf_isNull(levels))
            check(npn_columns_set_levels(columns, j, texts_of(levels),
                                         Rf_isNull(values) ? NULL : REAL(values),
                                         (size_t)XLENGTH(levels)));
    }
    return filled(handle, columns);
}

/* `options` are texts with names. `result` is NULL unless these are new rows for it. */
SEXP r_table_read(SEXP list, SEXP rows, SEXP options, SEXP result)
{
    const size_t count = (size_t)XLENGTH(options);
    SEXP settings = new_handle(TABLE_OPTIONS, R_NilValue);
    npn_table_options *parsed = NULL;
    npn_table *table = NULL;

    check(npn_table_options_parse(names_of(options), texts_of(options), count, &parsed));
    R_SetExternalPtrAddr(settings, parsed);
    if (!Rf_isNull(result))
        check(npn_table_options_set_result(parsed, object_of(result, RESULT)));
    SEXP columns = PROTECT(create_columns(list, count_of(rows)));
    SEXP handle = new_handle(TABLE, R_NilValue);
    check(npn_table_read_columns(object_of(columns, COLUMNS), parsed, &table));
    r_release(columns);
    filled(handle, table);
    UNPROTECT(2);
    return handle;
}

SEXP r_table_describe(SEXP handle)
{
    const char *names[] = {"columns", "notices", "answers", "places", "values", ""};
    const npn_table *table = object_of(handle, TABLE);
    SEXP facts = PROTECT(Rf_mkNamed(VECSXP, names));
    size_t count = 0, place = 0;

    SEXP columns = add_vector(facts, 0, STRSXP, npn_table_column_count(table));
    for (R_xlen_t j = 0; j < XLENGTH(columns); j++)
        SET_STRING_ELT(columns, j, as_element(npn_table_column_name(table, (size_t)j)));
    SEXP notices = add_vector(facts, 1, STRSXP, npn_table_notice_count(table));
    for (R_xlen_t k = 0; k < XLENGTH(notices); k++)
        SET_STRING_ELT(notices, k, as_element(npn_table_notice(table, (size_t)k)));
    while (npn_table_answer(table, count, NULL, NULL) != NULL)
        count++;
    SEXP answers = add_vector(facts, 2, STRSXP, count);
    double *places = REAL(add_vector(facts, 3, REALSXP, count));
    double *values = REAL(add_vector(facts, 4, REALSXP, count));
    for (size_t k = 0; k < count; k++) {
        SET_STRING_ELT(answers, (R_xlen_t)k,
                       as_element(npn_table_answer(table, k, &place, &values[k])));
        places[k] = (double)place + 1;
    }
    UNPROTECT(1);
    return facts;
}

SEXP r_table_data(SEXP table)
{
    SEXP handle = new_handle(DATA, R_NilValue);
    npn_data *data = NULL;

    check(npn_table_create_data(object_of(table, TABLE), &data));
    return filled(handle, data);
}

SEXP r_data_set_kind(SEXP data, SEXP column, SEXP kind)
{
    check(npn_data_set_kind(object_of(data, DATA), index_of(column), (npn_kind)count_of(kind)));
    return R_NilValue;
}
