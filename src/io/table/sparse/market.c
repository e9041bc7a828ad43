#include "io/table/sparse/market.h"

#include "io/table/common/cell.h"
#include "io/table/common/names.h"
#include "io/table/sparse/counts.h"

#include <math.h>
#include <string.h>

#define BLANKS " \t\r\n"

static const char banner[] = "%%MatrixMarket";

typedef struct market_parser {
    table_reader *reader;
    npn_arena arena;
    const char *text, *next;
    bool listed, pattern, symmetric; /* entries have coordinates; have no value; stand for two */
    bool turned;                     /* a row of the file is a variable */
    double rows, columns, entries;
    npn_buffer features; /* the text of the file that names the rows, if there is one */
    count_matrix matrix;
    transcript copy;
} market_parser;

bool npn_is_market(const npn_buffer *bytes)
{
    return npn_bytes_match(bytes, 0, banner, strlen(banner));
}

static npn_status refuse_here(const market_parser *self, const char *expected)
{
    size_t line = 1;

    for (const char *c = self->text; c < self->next; c++)
        line += *c == '\n';
    return REFUSE_AS(NPN_ERROR_FORMAT,
                     "the Matrix Market file is cut short or damaged: line %zu should have %s",
                     line, expected);
}

static bool take_word(market_parser *self, const char *word)
{
    const char *rest = npn_cell_after(self->next + strspn(self->next, " \t"), word);

    if (rest != NULL)
        self->next = rest;
    return rest != NULL;
}

static void skip_comments(market_parser *self)
{
    while (*(self->next += strspn(self->next, BLANKS)) == '%')
        self->next += strcspn(self->next, "\n");
}

static bool take_number(market_parser *self, double *number)
{
    char *end = NULL;

    skip_comments(self);
    *number = npn_read_number(self->next, &end);
    if (end == self->next || strchr(BLANKS, *end) == NULL)
        return false;
    self->next = end;
    return true;
}

static bool take_whole(market_parser *self, double least, double most, double *number)
{
    return take_number(self, number) && *number >= least && *number <= most &&
           *number == floor(*number);
}

static npn_status read_head(market_parser *self)
{
    const double most = 0x1p53;
    const bool matrix = take_word(self, banner) && take_word(self, "matrix");

    self->listed = take_word(self, "coordinate");
    const bool laid_out = self->listed || take_word(self, "array");
    self->pattern = self->listed && take_word(self, "pattern");
    const bool real = self->pattern || take_word(self, "real") || take_word(self, "integer") ||
                      take_word(self, "unsigned-integer");
    self->symmetric = take_word(self, "symmetric");
    if (!matrix || !laid_out || !real || !(self->symmetric || take_word(self, "general")))
        return REFUSE_AS(NPN_ERROR_FORMAT, "of the Matrix Market's files, only those of a real, "
                                           "integer or pattern matrix that is general or symmetric "
                                           "can be read");
    if (!take_whole(self, 0, most, &self->rows) || !take_whole(self, 0, most, &self->columns) ||
        (self->listed && !take_whole(self, 0, most, &self->entries)) ||
        (self->symmetric && self->rows != self->columns))
        return refuse_here(self, "the matrix's size");
    return NPN_OK;
}

/* `row` and `column` are the file's, from 0. An entry that is listed again adds to the first. */
static void add_entry(const market_parser *self, size_t row, size_t column, double value)
{
    const size_t variables = self->matrix.variables;

    self->matrix.values[self->turned ? column * variables + row : row * variables + column] +=
        value;
    if (self->symmetric && row != column)
        self->matrix.values[self->turned ? row * variables + column : column * variables + row] +=
            value;
}

static npn_status read_listed(market_parser *self)
{
    for (uint64_t k = 0; k < (uint64_t)self->entries; k++) {
        double row = 0, column = 0, value = 1;
        if (!take_whole(self, 1, self->rows, &row) || !take_whole(self, 1, self->columns, &column))
            return refuse_here(self, "a row and a column within the matrix");
        if (!self->pattern && !take_number(self, &value))
            return refuse_here(self, "a number");
        add_entry(self, (size_t)row - 1, (size_t)column - 1, value);
    }
    return NPN_OK;
}

static npn_status read_array(market_parser *self)
{
    for (size_t column = 0; column < (size_t)self->columns; column++)
        for (size_t row = self->symmetric ? column : 0; row < (size_t)self->rows; row++) {
            double value = 0;
            if (!take_number(self, &value))
                return refuse_here(self, "a number");
            add_entry(self, row, column, value);
        }
    return NPN_OK;
}

/* The features of x_matrix.mtx are in x_features.tsv, or in older releases in x_genes.tsv. */
static npn_status load_features(market_parser *self, const char *path)
{
    static const char *const endings[] = {"features.tsv.gz", "features.tsv", "genes.tsv.gz",
                                          "genes.tsv"};
    const char *slash = strrchr(path, '/'), *name = slash != NULL ? slash + 1 : path;
    const char *ending = strstr(name, "matrix.mtx");

    for (size_t k = 0; k < NPN_COUNT(endings) && ending != NULL; k++) {
        const char *beside =
            npn_arena_print(&self->reader->arena, "%.*s%s", (int)(ending - path), path, endings[k]);
        const npn_status status =
            npn_bytes_load(self->reader, (table_source){.path = beside}, &self->features);
        if (status == NPN_OK)
            npn_notify(self->reader, "the variables are named by %s",
                       QUOTED(beside + (name - path)));
        if (status != NPN_ERROR_FILE)
            return status;
        npn_buffer_free(&self->features);
    }
    return NPN_OK;
}

/* Ends the field at `text`, and gives the next one of its line, or NULL. */
static char *cut_field(char *text)
{
    char *end = text + strcspn(text, "\t\r");
    const bool more = *end == '\t';

    *end = '\0';
    return more ? end + 1 : NULL;
}

/* A line has an identifier and then a symbol, which is the name unless another feature has it too.
 */
static npn_status name_features(market_parser *self)
{
    const size_t variables = self->matrix.variables;
    const char **symbols = NPN_NEW(&self->arena, const char *, variables);
    char *rest = NULL;
    size_t count = 0;

    if (symbols == NULL)
        return NPN_OUT_OF_MEMORY();
    self->features.data[self->features.size] = '\0';
    for (char *line = strtok_r(self->features.data, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest), count++) {
        char *symbol = cut_field(line);
        if (symbol != NULL)
            (void)cut_field(symbol);
        if (count < variables) {
            self->matrix.names[count] = line;
            symbols[count] = symbol != NULL && *symbol != '\0' ? symbol : NULL;
        }
    }
    if (count != variables)
        return REFUSE("the matrix has %zu rows, but the list of features beside it has %zu",
                      variables, count);

    const name_index index = npn_name_index_create(&self->arena, symbols, variables);
    for (size_t k = 0; k < index.count; k++) {
        const name_entry *entry = &index.entries[k];
        if (npn_name_index_find(&index, entry->name) == entry &&
            !npn_name_index_twin(&index, entry))
            self->matrix.names[entry->position] = entry->name;
    }
    return self->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static npn_status transcribe(market_parser *self, const char *path)
{
    NPN_TRY(read_head(self));
    if (path != NULL)
        NPN_TRY(load_features(self, path));
    const bool featured = self->features.data != NULL;

    self->turned = featured || self->reader->options.transpose;
    if (featured)
        npn_counts_heed_orientation(self->reader, "the features");
    self->reader->options.transpose = false;
    NPN_TRY(npn_counts_allocate(self->reader, &self->arena,
                                self->turned ? self->rows : self->columns,
                                self->turned ? self->columns : self->rows, &self->matrix));
    if (featured)
        NPN_TRY(name_features(self));
    NPN_TRY(self->listed ? read_listed(self) : read_array(self));
    skip_comments(self);
    if (*self->next != '\0')
        return refuse_here(self, "nothing, since all the entries have come");

    NPN_TRY(npn_counts_put_names(&self->matrix, &self->copy));
    for (size_t i = 0; i < self->matrix.observations; i++)
        NPN_TRY(npn_counts_put_values(&self->matrix, i, &self->copy));
    return npn_transcript_move(&self->copy, self->copy.row + 1, 0);
}

npn_status npn_market_transcribe(table_reader *reader, const char *path, npn_buffer *buffer)
{
    market_parser self = {
        .reader = reader, .text = buffer->data, .next = buffer->data, .copy.reader = reader};

    buffer->data[buffer->size] = '\0';
    const npn_status status = transcribe(&self, path);
    npn_buffer_free(&self.features);
    npn_arena_free(&self.arena);
    return npn_bytes_replace_if(status, buffer, &self.copy.text);
}
