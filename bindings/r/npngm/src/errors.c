/* The library's failures become R's conditions, and R's jumps go round the library. */
#include "glue.h"

#include <setjmp.h>

static SEXP held_jump;
static bool is_holding;

void prepare_shield(void)
{
    held_jump = PROTECT(R_MakeUnwindCont());
    R_PreserveObject(held_jump);
    UNPROTECT(1);
}

static void hold_back(void *landing, Rboolean jumping)
{
    if (jumping)
        longjmp(*(jmp_buf *)landing, 1);
}

bool shielded(SEXP (*work)(void *), void *argument)
{
    jmp_buf landing;

    if (is_holding)
        return false;
    if (setjmp(landing) == 0)
        (void)R_UnwindProtect(work, argument, hold_back, &landing, held_jump);
    else
        is_holding = true;
    return !is_holding;
}

static SEXP as_position(size_t index)
{
    return Rf_ScalarReal(index == NPN_NO_INDEX ? NA_REAL : (double)index + 1);
}

/* Their positions from 1. */
static SEXP blamed_columns(void)
{
    R_xlen_t count = 0;

    for (size_t column = 0; column < NPN_MAX_COLUMNS; column++)
        count += npn_error_blames(column);
    SEXP columns = Rf_allocVector(REALSXP, count);
    for (size_t column = NPN_MAX_COLUMNS; count > 0; column--)
        if (npn_error_blames(column - 1))
            REAL(columns)[--count] = (double)column;
    return columns;
}

void check(npn_status status)
{
    if (is_holding) {
        is_holding = false;
        R_ContinueUnwind(held_jump);
    }
    if (status == NPN_OK)
        return;

    const char *names[] = {"status", "message", "option", "row", "columns", ""};
    SEXP failure = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(failure, 0, Rf_ScalarInteger((int)status));
    SET_VECTOR_ELT(failure, 1, as_string(npn_error_message()));
    SET_VECTOR_ELT(failure, 2, as_string(npn_error_option()));
    SET_VECTOR_ELT(failure, 3, as_position(npn_error_row()));
    SET_VECTOR_ELT(failure, 4, blamed_columns());
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("npngm"))));
    Rf_eval(PROTECT(Rf_lang2(Rf_install("raise_failure"), failure)), package);
    UNPROTECT(4);
}
