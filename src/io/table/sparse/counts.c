#include "io/table/sparse/counts.h"

npn_status npn_counts_allocate(const table_reader *reader, npn_arena *arena, double variables,
                               double observations, count_matrix *matrix)
{
    const double cells = variables * observations;

    if (!(variables >= 1 && observations >= 1))
        return REFUSE("the matrix is empty");
    NPN_TRY(npn_bytes_admit(reader, 2 * cells)); /* a digit and a separator each, as text */
    NPN_TRY(npn_reader_admit(reader, (cells + variables) * (sizeof(double) + sizeof(char *))));
    *matrix = (count_matrix){(size_t)variables, (size_t)observations,
                             NPN_NEW(arena, double, (size_t)cells),
                             NPN_NEW(arena, const char *, (size_t)variables)};
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

npn_status npn_counts_put_names(const count_matrix *matrix, transcript *copy)
{
    for (size_t j = 0; j < matrix->variables; j++) {
        const char *name = matrix->names[j];
        npn_numeral numbered;
        npn_print(numbered.text, sizeof numbered.text, "V%zu", j + 1);
        NPN_TRY(npn_transcript_move(copy, 0, j));
        NPN_TRY(
            npn_transcript_put_text(copy, name != NULL && *name != '\0' ? name : numbered.text));
    }
    return NPN_OK;
}

npn_status npn_counts_put_values(const count_matrix *matrix, size_t observation, transcript *copy)
{
    const double *values = matrix->values + observation * matrix->variables;

    for (size_t j = 0; j < matrix->variables; j++) {
        NPN_TRY(npn_transcript_move(copy, observation + 1, j));
        NPN_TRY(values[j] == 0 ? npn_transcript_put_text(copy, "0")
                               : npn_transcript_put_number(copy, values[j]));
    }
    return NPN_OK;
}

void npn_counts_heed_orientation(table_reader *reader, const char *variables)
{
    if (reader->options.transpose)
        npn_notify(reader, "the variables are %s, with or without `transpose`", variables);
    reader->options.transpose = false;
}
