/* A table from a file. */
#include "io/table/columns/matrix.h"
#include "io/table/columns/transposed.h"
#include "io/table/columns/upright.h"
#include "io/table/sheet/layout.h"
#include "io/table/table.h"

static npn_status make_frame(table_reader *reader, void *source, const scale_list *scales,
                             table_frame *frame)
{
    table_sheet *sheet = NPN_NEW(&reader->arena, table_sheet, 1);
    if (sheet == NULL)
        return NPN_OUT_OF_MEMORY();

    NPN_TRY(npn_sheet_read(reader, *(const table_source *)source, sheet));
    if (sheet->rows == 0)
        return REFUSE("the table has a header but no rows");
    NPN_TRY(reader->options.transpose ? npn_table_frame_transposed(reader, sheet, scales, frame)
                                      : npn_table_frame_upright(reader, sheet, scales, frame));
    for (size_t i = 0; i < frame->rows; i++)
        for (size_t j = 0; j < frame->columns; j++)
            npn_tally_add(&frame->tallies[j],
                          npn_cell_kind_of(frame_cell(frame, i, j), &reader->missing), i);
    if (reader->options.correlations > 0)
        npn_matrix_name_columns(reader, frame);
    return reader->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

npn_status npn_table_read(const char *path, const npn_table_options *options, npn_table **table)
{
    NPN_REQUIRE_POINTER(path);
    return npn_table_make(make_frame, &(table_source){.path = path}, options, table);
}

npn_status npn_table_read_stream(FILE *stream, const npn_table_options *options, npn_table **table)
{
    NPN_REQUIRE_POINTER(stream);
    return npn_table_make(make_frame, &(table_source){.stream = stream}, options, table);
}

npn_status npn_table_read_bytes(const void *bytes, size_t size, const npn_table_options *options,
                                npn_table **table)
{
    NPN_REQUIRE_POINTER(bytes);
    return npn_table_make(make_frame, &(table_source){.bytes = bytes, .size = size}, options,
                          table);
}
