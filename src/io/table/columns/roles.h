/* Which columns describe the rows, and are therefore no nodes. */
#ifndef NPN_IO_TABLE_COLUMNS_ROLES_H
#define NPN_IO_TABLE_COLUMNS_ROLES_H

#include "io/table/columns/frame.h"

#include <npn/terms.h>

enum {
    ROLE_COUNT = NPN_ROLE_WEIGHT + 1
};

typedef enum covariate_kind {
    COVARIATE_AS_FOUND, /* words are a category, and numbers a number */
    COVARIATE_NUMBER,
    COVARIATE_CATEGORY
} covariate_kind;

typedef struct covariate_column {
    size_t column;
    covariate_kind kind;
} covariate_column;

typedef struct column_roles {
    size_t columns[ROLE_COUNT]; /* by npn_role; NPN_NO_INDEX for a role that none has */
    size_t *day_columns;        /* that give the day together; the first is among `columns` */
    size_t day_count;
    const char *day_name; /* a list, if they are several */
    covariate_column *covariates;
    size_t covariate_count;
    bool *describes; /* for each of the frame's columns */
} column_roles;

/* From the options, or for new rows from the fitted result. */
npn_status npn_roles_find(table_reader *reader, const table_frame *frame, column_roles *roles);

#endif
