/* The steps from a frame of cells to an npn_table. */
#include "io/table/columns/answers.h"
#include "io/table/columns/limits.h"
#include "io/table/columns/matrix.h"
#include "io/table/columns/nodes.h"
#include "io/table/columns/typed.h"
#include "io/table/common/list.h"
#include "io/table/table.h"

#include <math.h>

static npn_status check_options(const npn_table_options *options)
{
    const bool described = options->covariates || options->nominal || options->time ||
                           options->day || options->subject || options->by || options->weights ||
                           options->compositions || options->references;

    if (options->names_from != NULL && !options->transpose)
        return REFUSE_OPTION("`names_from` needs `transpose`");
    if (options->correlations > 0 && (described || options->result != NULL))
        return REFUSE_OPTION("a matrix of `correlations` has no rows, so none can have covariates, "
                             "a time, a subject, a group, a weight or a depth, or be predicted");
    if (options->correlations > 0 && (options->non_detects != NULL || options->min_prevalence > 0))
        return REFUSE_OPTION(
            "a matrix of `correlations` has no cells for `non_detects` or `min_prevalence`");
    if (options->result != NULL && options->min_prevalence > 0)
        return REFUSE_OPTION("`min_prevalence` is for a fit; new rows have the fitted columns");
    if (options->result != NULL && described)
        return REFUSE_OPTION("the fitted result says which columns describe new rows");
    return NPN_OK;
}

static void add_level_name(npn_arena *arena, answer_scale *levels, double value, const char *word)
{
    levels->values[levels->count] = value;
    levels->words[levels->count++] = npn_arena_print(arena, "%s", word);
}

/* The words of a column's scale, or else its value labels. */
static npn_status copy_level_names(const cell_converter *converter, size_t column, npn_arena *arena,
                                   answer_scale *levels)
{
    const answer_scale *scale = converter->scales[column];
    const value_labels *labels = scale == NULL ? frame_labels(converter->frame, column) : NULL;
    if (scale == NULL && labels == NULL)
        return NPN_OK;

    const size_t count = scale != NULL ? scale->count : labels->codes.count;
    levels->values = NPN_NEW(arena, double, count);
    levels->words = NPN_NEW(arena, const char *, count);
    for (size_t k = 0; k < count && !arena->failed; k++) {
        double code = 0;
        if (scale != NULL)
            add_level_name(arena, levels, scale->values[k], scale->words[k]);
        else if (labels->numeric &&
                 npn_cell_number(labels->codes.entries[k].name, converter->decimal, &code) &&
                 isfinite(code))
            add_level_name(arena, levels, code, labels->words[labels->codes.entries[k].position]);
    }
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static npn_status read_rows(const cell_converter *converter, const column_selection *selection,
                            npn_table *table)
{
    for (size_t i = 0; i < table->rows; i++)
        table->lines[i] = frame_line(converter->frame, i);
    NPN_TRY(npn_nodes_read(converter, selection, &table->arena, table->values, &table->sides));
    for (size_t j = 0; j < selection->count; j++)
        if (selection->sources[j] != NPN_NO_INDEX)
            NPN_TRY(copy_level_names(converter, selection->sources[j], &table->arena,
                                     &table->level_names[j]));
    return NPN_OK;
}

static npn_status fill(const cell_converter *converter, const column_roles *roles,
                       const column_selection *selection, npn_table *table)
{
    const table_reader *reader = converter->reader;
    const table_frame *frame = converter->frame;
    const npn_result *result = reader->options.result;
    npn_arena *arena = &table->arena;

    if (selection->count > NPN_MAX_COLUMNS)
        return REFUSE_AS(NPN_ERROR_LIMIT,
                         "the table has %zu columns, more than the limit of %d; choose some "
                         "with `columns` or `min_prevalence`, or see whether `transpose` is needed",
                         selection->count, NPN_MAX_COLUMNS);
    table->correlations = reader->options.correlations;
    table->columns = selection->count;
    table->rows =
        table->correlations > 0 && selection->count < frame->rows ? selection->count : frame->rows;
    table->line_word = frame->fields != NULL ? "column" : npn_line_word(reader);
    NPN_TRY(
        npn_reader_admit(reader, (double)table->rows * (double)table->columns * sizeof(double)));
    table->values = npn_arena_allocate(arena, table->rows, table->columns * sizeof(double));
    table->lines = NPN_NEW(arena, size_t, table->rows);
    table->level_names = NPN_NEW(arena, answer_scale, table->columns);
    table->names = NPN_NEW(arena, const char *, table->columns);
    for (size_t j = 0; j < table->columns && !arena->failed; j++)
        table->names[j] = npn_arena_print(arena, "%s",
                                          result != NULL ? npn_result_column_name(result, j)
                                                         : frame->names[selection->sources[j]]);
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();

    if (table->correlations > 0)
        return npn_matrix_read(converter, selection, table->values, table->lines);
    NPN_TRY(read_rows(converter, selection, table));
    if (result != NULL)
        NPN_TRY(npn_echo_read(converter, roles, arena, &table->echo));
    NPN_TRY(npn_descriptions_read(converter, roles, selection, arena, &table->descriptions));
    const char *references = converter->reader->options.references;
    if (references != NULL)
        table->descriptions.references = npn_arena_print(arena, "%s", references);
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static npn_status list_answers(const table_frame *frame, const answer_scale *const *scales,
                               npn_table *table)
{
    size_t count = 0;

    for (size_t j = 0; j < frame->columns; j++)
        count += scales[j] != NULL ? scales[j]->count : 0;
    table->answers = NPN_NEW(&table->arena, table_answer, count);
    for (size_t j = 0; j < frame->columns && !table->arena.failed; j++)
        for (size_t k = 0; scales[j] != NULL && k < scales[j]->count; k++)
            table->answers[table->answer_count++] = (table_answer){
                j, npn_arena_print(&table->arena, "%s", scales[j]->words[k]), scales[j]->values[k]};
    return table->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static npn_status take_steps(table_reader *reader, frame_maker *make_frame, void *source,
                             npn_table *table)
{
    scale_list scales;
    table_frame frame;
    column_roles roles;
    const answer_scale **column_scales = NULL;
    column_selection selection;
    cell_converter converter;

    NPN_TRY(check_options(&reader->options));
    NPN_TRY(npn_list_read(reader, "missing", reader->options.missing, &reader->missing));
    NPN_TRY(npn_answer_scales_read(reader, &scales));
    NPN_TRY(make_frame(reader, source, &scales, &frame));
    NPN_TRY(npn_roles_find(reader, &frame, &roles));
    NPN_TRY(npn_answers_match(reader, &frame, &scales, &column_scales));
    NPN_TRY(npn_types_apply(reader, &frame, &roles, column_scales));
    npn_limits_find(reader, &frame, &roles, column_scales);
    NPN_TRY(npn_selection_make(reader, &frame, &roles, column_scales, &selection));
    NPN_TRY(npn_types_order_labels(reader, &frame, &selection, column_scales));
    NPN_TRY(npn_converter_create(reader, &frame, column_scales, &selection, &roles, &converter));
    NPN_TRY(npn_nodes_drop_rare(&converter, &selection));
    npn_converter_point_out(&converter, &selection);
    NPN_TRY(npn_compositions_find(reader, &frame, &roles, &selection, &table->arena,
                                  &table->compositions));
    NPN_TRY(fill(&converter, &roles, &selection, table));
    if (frame.held != NULL)
        NPN_TRY(list_answers(&frame, column_scales, table));
    return npn_reader_copy_notices(reader, &table->arena, &table->notices);
}

npn_status npn_table_make(frame_maker *make_frame, void *source, const npn_table_options *options,
                          npn_table **table)
{
    NPN_REQUIRE_POINTER(table);
    npn_table *self = NPN_NEW_HANDLE(npn_table);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    table_reader reader = npn_reader_open(options);
    const npn_status status =
        npn_reader_close(&reader, take_steps(&reader, make_frame, source, self));
    if (status == NPN_OK)
        *table = self;
    return npn_arena_keep_if(&self->arena, status);
}
