/* What the package's C files share.
 *
 * An error or an interrupt in R jumps out of the C function that meets it. Two rules make that
 * safe. Every object of the library belongs to a handle from the moment that it exists, and scratch
 * comes from R, so a jump between two calls of the library loses nothing. And a callback reaches R
 * only through shielded(), so no jump crosses the library. */
#ifndef NPNGM_GLUE_H
#define NPNGM_GLUE_H

#define R_NO_REMAP
#include <R_ext/Rdynload.h>
#include <Rinternals.h>

#include <npn/npn.h>

#include <stdbool.h>

/* Returns if the status is NPN_OK. Otherwise it resumes the jump that shielded() held back, or
 * raises the library's error as a condition. */
void check(npn_status status);

/* Runs work(argument). If R jumps out of it, this returns false, now and until check(). */
bool shielded(SEXP (*work)(void *), void *argument);

void prepare_shield(void);

typedef enum handle_kind {
    DATA,
    OPTIONS,
    TABLE,
    RESULT, /* saveRDS() keeps this number */
    COLUMNS,
    TABLE_OPTIONS,
    VIEW,
    LISTING,
    DOCUMENT,
    RNG
} handle_kind;

/* An external pointer that is still empty, and protected once. It keeps `borrowed` alive. */
SEXP new_handle(handle_kind kind, SEXP borrowed);

/* Gives a new handle its object, and takes its protection away. */
SEXP filled(SEXP handle, void *object);

/* As check() and filled(). It adds the bytes by which R can serialise the result. */
SEXP keep_result(SEXP handle, npn_status status, npn_result *result);

/* The saved bytes of a filled result, which are written when they are first read. The class is made
 * once, when the package is loaded. */
void prepare_lazy_bytes(DllInfo *library);
SEXP lazy_bytes(SEXP handle);

/* A result's handle borrows its saved bytes, which R serialises with it. One that has come back
 * empty from a file or another process is filled from them here. */
void *object_of(SEXP handle, handle_kind kind);

/* A count from R, and a position that R counts from 1. */
size_t count_of(SEXP number);
size_t index_of(SEXP position);

/* A seed, which R passes as digits since it may not fit a double. */
uint64_t seed_of(SEXP digits);

/* Texts are UTF-8, and NULL is NA. Those from R last until the call from R returns. */
const char *text_of(SEXP string);
const char **texts_of(SEXP strings);
const char **names_of(SEXP vector);
SEXP as_element(const char *text);
SEXP as_string(const char *text);
SEXP as_strings(const char *const *texts, size_t count);

/* Puts a new vector in a list, which protects it. */
SEXP add_vector(SEXP list, size_t place, SEXPTYPE type, size_t length);

/* The routines that R calls, as C_NAME, with their numbers of arguments. */
#define ROUTINES(X)                                                                                \
    X(release, 1)                                                                                  \
    X(set_blas_threads, 1)                                                                         \
    X(integer64_digits, 1)                                                                         \
    X(table_read, 4)                                                                               \
    X(table_describe, 1)                                                                           \
    X(table_data, 1)                                                                               \
    X(data_set_kind, 3)                                                                            \
    X(option_table, 1)                                                                             \
    X(options_parse, 1)                                                                            \
    X(options_set_edge_prior, 2)                                                                   \
    X(fit, 5)                                                                                      \
    X(file_write, 2)                                                                               \
    X(result_open, 1)                                                                              \
    X(result_bytes, 1)                                                                             \
    X(result_merge, 1)                                                                             \
    X(result_describe, 1)                                                                          \
    X(result_levels, 2)                                                                            \
    X(result_warnings, 1)                                                                          \
    X(result_matrix, 3)                                                                            \
    X(result_stored_precision, 2)                                                                  \
    X(result_difference_probability, 1)                                                            \
    X(view_create, 3)                                                                              \
    X(view_text, 2)                                                                                \
    X(view_add, 6)                                                                                 \
    X(view_table, 2)                                                                               \
    X(view_layout, 3)                                                                              \
    X(predict, 6)                                                                                  \
    X(latent, 4)                                                                                   \
    X(synthesise, 5)

#define TAKES_1 SEXP
#define TAKES_2 SEXP, SEXP
#define TAKES_3 SEXP, SEXP, SEXP
#define TAKES_4 SEXP, SEXP, SEXP, SEXP
#define TAKES_5 SEXP, SEXP, SEXP, SEXP, SEXP
#define TAKES_6 SEXP, SEXP, SEXP, SEXP, SEXP, SEXP
#define DECLARE(name, count) SEXP r_##name(TAKES_##count);
ROUTINES(DECLARE)

#endif
