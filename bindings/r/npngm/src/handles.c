/* External pointers that own the library's objects. A pointer's tag is its kind. */
#include "glue.h"

#include <npn/io/columns.h>
#include <npn/io/listing.h>

static handle_kind kind_of(SEXP handle)
{
    return (handle_kind)Rf_asInteger(R_ExternalPtrTag(handle));
}

static void destroy(SEXP handle)
{
    void *object = R_ExternalPtrAddr(handle);

    R_ClearExternalPtr(handle);
    switch (kind_of(handle)) {
    case DATA:
        npn_data_destroy(object);
        break;
    case OPTIONS:
        npn_options_destroy(object);
        break;
    case COLUMNS:
        npn_columns_destroy(object);
        break;
    case TABLE_OPTIONS:
        npn_table_options_destroy(object);
        break;
    case TABLE:
        npn_table_destroy(object);
        break;
    case RESULT:
        npn_result_destroy(object);
        break;
    case VIEW:
        npn_view_destroy(object);
        break;
    case LISTING:
        npn_listing_destroy(object);
        break;
    case DOCUMENT:
        npn_document_destroy(object);
        break;
    case RNG:
        npn_rng_destroy(object);
        break;
    }
}

SEXP new_handle(handle_kind kind, SEXP borrowed)
{
    SEXP handle = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, borrowed));
    R_SetExternalPtrTag(handle, Rf_ScalarInteger((int)kind));
    R_RegisterCFinalizerEx(handle, destroy, FALSE);
    return handle;
}

SEXP filled(SEXP handle, void *object)
{
    R_SetExternalPtrAddr(handle, object);
    UNPROTECT(1);
    return handle;
}

void *object_of(SEXP handle, handle_kind kind)
{
    if (TYPEOF(handle) != EXTPTRSXP || kind_of(handle) != kind)
        check(npn_error_set(NPN_ERROR_ARGUMENT, "this is not an object that npngm made", NULL,
                            NPN_NO_INDEX, NPN_NO_INDEX));
    if (kind == RESULT && R_ExternalPtrAddr(handle) == NULL) {
        SEXP bytes = R_ExternalPtrProtected(handle);
        npn_result *result = NULL;
        R_RegisterCFinalizerEx(handle, destroy, FALSE);
        check(npn_result_from_bytes(RAW(bytes), (size_t)XLENGTH(bytes), &result));
        R_SetExternalPtrAddr(handle, result);
    }
    return R_ExternalPtrAddr(handle);
}

/* Frees an object at once. The collector does not know how large it is, and may wait long. */
SEXP r_release(SEXP handle)
{
    if (TYPEOF(handle) == EXTPTRSXP)
        destroy(handle);
    return R_NilValue;
}
