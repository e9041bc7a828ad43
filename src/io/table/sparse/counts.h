/* A matrix from a file that lists only the entries that are not 0, on its way to a table. */
#ifndef NPN_IO_TABLE_SPARSE_COUNTS_H
#define NPN_IO_TABLE_SPARSE_COUNTS_H

#include "io/table/common/transcript.h"

typedef struct count_matrix {
    size_t variables, observations;
    double *values;     /* observation after observation */
    const char **names; /* of the variables; NULL for one that is named by its position */
} count_matrix;

/* Makes a matrix of zeros in `arena`, unless the table would be past a limit. */
npn_status npn_counts_allocate(const table_reader *reader, npn_arena *arena, double variables,
                               double observations, count_matrix *matrix);

/* Writes the names as the start of the first row, or an observation's values as that of its own. */
npn_status npn_counts_put_names(const count_matrix *matrix, transcript *copy);
npn_status npn_counts_put_values(const count_matrix *matrix, size_t observation, transcript *copy);

/* Takes back a wish to transpose a file that says itself which are the variables. */
void npn_counts_heed_orientation(table_reader *reader, const char *variables);

#endif
