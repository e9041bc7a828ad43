/* The options of a fit, and the fit itself. */
#include "glue.h"

#include <R_ext/Utils.h>

#include <npn/io.h>

#include <string.h>

/* Weak, so that each is NULL unless R's BLAS brings it. */
int openblas_get_parallel(void) __attribute__((weak));
int openblas_get_num_threads(void) __attribute__((weak));
void openblas_set_num_threads(int threads) __attribute__((weak));

enum {
    OPENBLAS_PTHREADS = 1
};

/* Returns the number that it had. The library itself sees to OpenBLAS's other builds. */
SEXP r_set_blas_threads(SEXP threads)
{
    if (openblas_get_parallel == NULL || openblas_get_parallel() != OPENBLAS_PTHREADS)
        return threads;
    const int before = openblas_get_num_threads();
    if (before != Rf_asInteger(threads))
        openblas_set_num_threads(Rf_asInteger(threads));
    return Rf_ScalarInteger(before);
}

/* The five texts of each option of a fit, or of the table reader, one option after another. */
SEXP r_option_table(SEXP of_table)
{
    const char *(*text)(size_t, npn_option_part) =
        Rf_asLogical(of_table) ? npn_table_option_text : npn_option_text;
    const size_t parts = NPN_OPTION_HELP + 1;
    size_t count = 0;

    while (text(count, NPN_OPTION_NAME) != NULL)
        count++;
    const char **texts = (const char **)R_alloc(count * parts + 1, sizeof *texts);
    for (size_t k = 0; k < count * parts; k++)
        texts[k] = text(k / parts, (npn_option_part)(k % parts));
    return as_strings(texts, count * parts);
}

/* From texts with names. */
SEXP r_options_parse(SEXP given)
{
    SEXP handle = new_handle(OPTIONS, R_NilValue);
    npn_options *options = NULL;

    check(npn_options_parse(names_of(given), texts_of(given), (size_t)XLENGTH(given), &options));
    return filled(handle, options);
}

SEXP r_options_set_edge_prior(SEXP options, SEXP matrix)
{
    check(npn_options_set_edge_prior(object_of(options, OPTIONS), REAL(matrix),
                                     (size_t)Rf_nrows(matrix)));
    return R_NilValue;
}

typedef struct listener {
    SEXP progress;
    double state[4]; /* the arguments of npn_fit_progress */
    char warning[2048];
} listener;

static SEXP call_progress(void *argument)
{
    const listener *self = argument;
    SEXP state = PROTECT(Rf_allocVector(REALSXP, 4));

    R_CheckUserInterrupt();
    memcpy(REAL(state), self->state, sizeof self->state);
    Rf_eval(PROTECT(Rf_lang2(self->progress, state)), R_BaseEnv);
    UNPROTECT(2);
    return R_NilValue;
}

static int on_progress(void *user, npn_phase phase, double fraction, double left, int at_least)
{
    listener *self = user;
    memcpy(self->state, (double[]){phase, fraction, left, at_least}, sizeof self->state);
    return !shielded(call_progress, self);
}

static void on_note(void *user, const char *text, int is_warning)
{
    listener *self = user;
    if (is_warning)
        (void)snprintf(self->warning, sizeof self->warning, "%s", text);
}

static const char *path_of(SEXP path)
{
    return Rf_isNull(path) ? NULL : R_ExpandFileName(Rf_translateChar(STRING_ELT(path, 0)));
}

/* `progress` is an R function of the state, and `warn` one of a text. */
SEXP r_fit(SEXP data, SEXP options, SEXP checkpoint, SEXP progress, SEXP warn)
{
    listener heard = {.progress = progress};
    SEXP handle = new_handle(RESULT, R_NilValue);
    npn_result *result = NULL;

    const npn_status status =
        npn_fit_with_checkpoint(object_of(data, DATA), object_of(options, OPTIONS),
                                path_of(checkpoint), on_progress, on_note, &heard, &result);
    PROTECT(keep_result(handle, status, result));
    if (heard.warning[0] != '\0') {
        SEXP text = PROTECT(as_string(heard.warning));
        Rf_eval(PROTECT(Rf_lang2(warn, text)), R_BaseEnv);
        UNPROTECT(2);
    }
    UNPROTECT(1);
    return handle;
}

SEXP r_file_write(SEXP path, SEXP bytes)
{
    check(npn_file_write(path_of(path), RAW(bytes), (size_t)XLENGTH(bytes)));
    return R_NilValue;
}
