/* A result with the settings for showing it, and its outputs as texts and as columns. */
#include "glue.h"

#include <R_ext/Utils.h>

#include <npn/io/findings.h>
#include <npn/io/layout.h>
#include <npn/io/listing.h>

#include <stdio.h>
#include <string.h>

typedef struct spelling_call {
    SEXP function;
    const char *option, *value;
    char *text;
    size_t length;
} spelling_call;

static SEXP call_speller(void *argument)
{
    const spelling_call *self = argument;
    SEXP option = PROTECT(as_string(self->option));
    SEXP value = PROTECT(as_string(self->value));
    SEXP call = PROTECT(Rf_lang3(self->function, option, value));
    const char *spelt = text_of(PROTECT(Rf_eval(call, R_BaseEnv)));

    (void)snprintf(self->text, self->length, "%s",
                   strlen(spelt) < self->length ? spelt : self->option);
    UNPROTECT(4);
    return R_NilValue;
}

static void spell(void *function, const char *option, const char *value, char *text, size_t length)
{
    spelling_call call = {function, option, value, text, length};
    *text = '\0';
    (void)shielded(call_speller, &call);
}

/* The groups carry any further fields of the nodes as a list, in their attribute "further". */
static npn_status set_groups(npn_view *view, SEXP groups)
{
    const size_t p = (size_t)XLENGTH(groups);
    SEXP further = PROTECT(Rf_getAttrib(groups, Rf_install("further")));
    npn_status status = npn_view_set_node_groups(view, texts_of(groups), p);

    for (R_xlen_t k = 0; status == NPN_OK && k < Rf_xlength(further); k++)
        status = npn_view_add_node_attribute(view, names_of(further)[k],
                                             texts_of(VECTOR_ELT(further, k)), p);
    UNPROTECT(1);
    return status;
}

static npn_status set(npn_view *view, const char *name, SEXP value)
{
    if (strcmp(name, "threshold") == 0)
        return npn_view_set_threshold(view, Rf_asReal(value));
    if (strcmp(name, "fdr") == 0)
        return npn_view_set_fdr(view, Rf_asReal(value));
    if (strcmp(name, "all_pairs") == 0)
        return npn_view_set_all_pairs(view, Rf_asInteger(value));
    if (strcmp(name, "level") == 0)
        return npn_view_set_level(view, Rf_asReal(value));
    if (strcmp(name, "scale") == 0)
        return npn_view_set_scale(view, (npn_scale)count_of(value));
    if (strcmp(name, "title") == 0)
        return npn_view_set_title(view, text_of(value));
    if (strcmp(name, "groups") == 0)
        return set_groups(view, value);
    if (strcmp(name, "strongest") == 0)
        return npn_view_set_strongest(view, count_of(value));
    Rf_error("there is no setting '%s'", name);
}

/* `speller` is an R function of an option and its value. */
SEXP r_view_create(SEXP result, SEXP settings, SEXP speller)
{
    SEXP names = PROTECT(Rf_getAttrib(settings, R_NamesSymbol));
    SEXP borrowed = PROTECT(Rf_list2(result, speller));
    SEXP handle = new_handle(VIEW, borrowed);
    npn_view *view = NULL;

    check(npn_view_create(object_of(result, RESULT), &view));
    R_SetExternalPtrAddr(handle, view);
    check(npn_view_set_speller(view, spell, speller));
    for (R_xlen_t k = 0; k < XLENGTH(settings); k++)
        check(set(view, CHAR(STRING_ELT(names, k)), VECTOR_ELT(settings, k)));
    UNPROTECT(3);
    return handle;
}

static npn_output output_named(SEXP name)
{
    for (npn_output output = 0; npn_output_name(output) != NULL; output++)
        if (strcmp(npn_output_name(output), text_of(name)) == 0)
            return output;
    Rf_error("there is no output '%s'", text_of(name));
}

static SEXP check_interrupt(void *unused)
{
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static int is_interrupted(void *user, npn_phase phase, double fraction)
{
    (void)phase, (void)fraction;
    return !shielded(check_interrupt, user);
}

/* Adds the plan, which takes `rows` and `replicates`, or an output that takes `data`. */
SEXP r_view_add(SEXP handle, SEXP output, SEXP data, SEXP rows, SEXP replicates, SEXP options)
{
    npn_view *view = object_of(handle, VIEW);
    npn_options *work = object_of(options, OPTIONS);
    const size_t count = (size_t)XLENGTH(rows);
    size_t *sizes = (size_t *)R_alloc(count + 1, sizeof *sizes);

    for (size_t k = 0; k < count; k++)
        sizes[k] = (size_t)REAL(rows)[k];
    check(npn_options_set_progress(work, is_interrupted, NULL));
    if (output_named(output) == NPN_OUTPUT_PLAN)
        check(npn_view_add_plan(view, sizes, count, count_of(replicates), work));
    else if (output_named(output) == NPN_OUTPUT_CHECK)
        check(npn_view_add_check(view, object_of(data, DATA), work));
    else
        check(npn_view_add_sensitivity(view, object_of(data, DATA), work));
    return R_NilValue;
}

SEXP r_view_text(SEXP view, SEXP output)
{
    SEXP handle = new_handle(DOCUMENT, view);
    npn_document *document = NULL;
    const npn_status status =
        npn_document_create(object_of(view, VIEW), output_named(output), &document);

    R_SetExternalPtrAddr(handle, document);
    check(status);
    SEXP text = as_string(npn_document_text(document));
    r_release(handle);
    UNPROTECT(1);
    return text;
}

static SEXP read_field(const npn_listing *listing, size_t field, npn_field_type type)
{
    const size_t rows = npn_listing_row_count(listing);

    if (type == NPN_FIELD_TEXT || type == NPN_FIELD_COLUMN) {
        const char **texts = (const char **)R_alloc(rows + 1, sizeof *texts);
        check(npn_listing_texts(listing, field, texts, rows));
        return as_strings(texts, rows);
    }
    SEXP numbers = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)rows));
    check(npn_listing_numbers(listing, field, REAL(numbers), rows));
    if (type == NPN_FIELD_COUNT)
        numbers = Rf_coerceVector(numbers, INTSXP);
    UNPROTECT(1);
    return numbers;
}

/* A named list of the table's fields. */
SEXP r_view_table(SEXP view, SEXP output)
{
    SEXP handle = new_handle(LISTING, view);
    npn_listing *listing = NULL;
    const npn_status status =
        npn_listing_create(object_of(view, VIEW), output_named(output), &listing);

    R_SetExternalPtrAddr(handle, listing);
    check(status);
    const R_xlen_t count = (R_xlen_t)npn_listing_field_count(listing);
    SEXP fields = PROTECT(Rf_allocVector(VECSXP, count));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
    for (R_xlen_t k = 0; k < count; k++) {
        const char *name = NULL;
        npn_field_type type = NPN_FIELD_NUMBER;
        check(npn_listing_field(listing, (size_t)k, &name, &type));
        SET_STRING_ELT(names, k, as_element(name));
        SET_VECTOR_ELT(fields, k, read_field(listing, (size_t)k, type));
    }
    Rf_setAttrib(fields, R_NamesSymbol, names);
    r_release(handle);
    UNPROTECT(3);
    return fields;
}

SEXP r_view_layout(SEXP handle, SEXP layout, SEXP node_count)
{
    const char *names[] = {"x", "y", "colour", ""};
    const npn_view *view = object_of(handle, VIEW);
    const size_t p = count_of(node_count);
    const char **colours = (const char **)R_alloc(p, sizeof *colours);
    SEXP nodes = PROTECT(Rf_mkNamed(VECSXP, names));
    double *x = REAL(add_vector(nodes, 0, REALSXP, p));
    double *y = REAL(add_vector(nodes, 1, REALSXP, p));

    check(npn_view_positions(view, (npn_layout)count_of(layout), x, y, p));
    check(npn_view_colours(view, colours, p));
    SET_VECTOR_ELT(nodes, 2, as_strings(colours, p));
    UNPROTECT(1);
    return nodes;
}
