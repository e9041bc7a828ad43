#include "precision/inverse/core_block.h"

#include <string.h>

enum {
    MOST_HELD = 64,
    ROWS_PER_PASS = 8 /* of a sum: more streams than this defeat the prefetcher */
};

void npn_core_block_allocate(npn_core_block *self, npn_arena *arena, size_t order, double *matrix)
{
    *self = (npn_core_block){.vectors = NPN_NEW(arena, double, (MOST_HELD * npn_stride(order))),
                             .weights = NPN_NEW(arena, double, MOST_HELD),
                             .terms = NPN_NEW(arena, const double *, order + MOST_HELD),
                             .term_weights = NPN_NEW(arena, double, (order + MOST_HELD) * NPN_QUAD),
                             .term_places = NPN_NEW(arena, size_t, order),
                             .term_numbers = NPN_NEW(arena, size_t, order)};
    self->matrix = matrix;
}

void npn_core_block_reset(npn_core_block *self, size_t size, size_t room)
{
    self->size = size;
    self->room = room;
    self->stride = npn_stride(room);
    self->rank = 0;
    self->capacity = size <= 150 ? 16 : size <= 1500 ? 32 : MOST_HELD;
}

/* Copies a row to its column. */
static void mirror_row(npn_core_block *self, size_t place)
{
    for (size_t c = 0; c < self->size; c++)
        self->matrix[c * self->stride + place] = self->matrix[place * self->stride + c];
}

static void gather(const npn_core_block *self, const size_t *core, const double *vector,
                   double *out)
{
    for (size_t c = 0; c < self->size; c++)
        out[c] = vector[core[c]];
    memset(out + self->size, 0, (self->stride - self->size) * sizeof *out);
}

/* The updates that are held back are in the row already. */
void npn_core_block_append(npn_core_block *self, const size_t *core, const double *row)
{
    const size_t place = self->size++;

    NPN_ASSERT(place < self->room);
    gather(self, core, row, self->matrix + place * self->stride);
    mirror_row(self, place);
}

void npn_core_block_update(npn_core_block *self, const size_t *core, const double *vector,
                           double weight, size_t threads)
{
    gather(self, core, vector, self->vectors + self->rank * self->stride);
    self->weights[self->rank++] = weight;
    if (self->rank < self->capacity)
        return;
    const npn_rank_update update = {.matrix = self->matrix,
                                    .vectors = self->vectors,
                                    .weights = self->weights,
                                    .order = self->size,
                                    .stride = self->stride,
                                    .rank = self->rank,
                                    .mirrored = true};
    npn_apply_rank_update(&update, threads);
    self->rank = 0;
}

void npn_core_block_remove(npn_core_block *self, size_t place)
{
    const size_t last = --self->size, stride = self->stride;
    double *row = self->matrix + place * stride;

    memmove(row, self->matrix + last * stride, (last + 1) * sizeof *row);
    row[place] = row[last];
    mirror_row(self, place);
    for (double *held = self->vectors; held < self->vectors + self->rank * stride; held += stride) {
        held[place] = held[last];
        held[last] = 0;
    }
}

double npn_core_block_entry(const npn_core_block *self, size_t a, size_t b)
{
    double entry = self->matrix[a * self->stride + b];

    for (size_t i = 0; i < self->rank; i++) {
        const double *vector = self->vectors + i * self->stride;
        entry += self->weights[i] * vector[a] * vector[b];
    }
    return entry;
}

double npn_core_block_form(const npn_core_block *self, const npn_core_vector *w)
{
    double form = 0;

    NPN_ASSERT(self->rank == 0);
    for (size_t a = 0; a < w->count; a++) {
        const double *row = self->matrix + w->places[a] * self->stride;
        double sum = 0;
        for (size_t b = 0; b < a; b++)
            sum += row[w->places[b]] * w->weights[b];
        form += w->weights[a] * (2 * sum + w->weights[a] * row[w->places[a]]);
    }
    return form;
}

/* Lists, once, each row that any of the vectors needs. Gives their number. */
static size_t list_rows(npn_core_block *self, const npn_core_vector *w, size_t count)
{
    size_t rows = 0;

    for (size_t r = 0; r < count; r++)
        for (size_t i = 0; i < w[r].count; i++) {
            const size_t place = w[r].places[i];
            if (self->term_numbers[place] == 0) {
                memset(self->term_weights + rows * NPN_QUAD, 0, NPN_QUAD * sizeof(double));
                self->terms[rows] = self->matrix + place * self->stride;
                self->term_places[rows] = place;
                self->term_numbers[place] = ++rows;
            }
            self->term_weights[(self->term_numbers[place] - 1) * NPN_QUAD + r] = w[r].weights[i];
        }
    for (size_t t = 0; t < rows; t++)
        self->term_numbers[self->term_places[t]] = 0;
    return rows;
}

/* Lists the updates that are held back after the rows. Gives the number of both. */
static size_t list_updates(npn_core_block *self, size_t rows)
{
    for (size_t i = 0; i < self->rank; i++) {
        const double *vector = self->terms[rows + i] = self->vectors + i * self->stride;
        double products[NPN_QUAD] = {0};
        for (size_t t = 0; t < rows; t++)
            for (size_t r = 0; r < NPN_QUAD; r++)
                products[r] += vector[self->term_places[t]] * self->term_weights[t * NPN_QUAD + r];
        for (size_t r = 0; r < NPN_QUAD; r++)
            self->term_weights[(rows + i) * NPN_QUAD + r] = self->weights[i] * products[r];
    }
    return rows + self->rank;
}

static void add_to_one(const npn_quad_sum *sum, size_t size)
{
    const double *rows[1 + ROWS_PER_PASS];
    double weights[1 + ROWS_PER_PASS];
    npn_combination combination = {rows, weights, 0};

    npn_combination_add(&combination, 1, sum->outputs[0]);
    for (size_t t = 0; t < sum->count; t++)
        npn_combination_add(&combination, sum->weights[t * NPN_QUAD], sum->rows[t]);
    npn_kernels()->combine(sum->outputs[0], rows, weights, combination.count, 0, size);
}

void npn_core_block_multiply(npn_core_block *self, const npn_core_vector *w, size_t count,
                             double *products)
{
    const size_t terms = list_updates(self, list_rows(self, w, count));
    npn_quad_sum sum = {.scale = 1};

    memset(products, 0, (count == 1 ? 1 : NPN_QUAD) * self->stride * sizeof *products);
    for (size_t r = 0; r < NPN_QUAD; r++)
        sum.inputs[r] = sum.outputs[r] = products + r * self->stride;
    for (size_t first = 0; first < terms; first += sum.count) {
        sum.rows = self->terms + first;
        sum.weights = self->term_weights + first * NPN_QUAD;
        sum.count = terms - first < ROWS_PER_PASS ? terms - first : ROWS_PER_PASS;
        (count == 1 ? add_to_one : npn_kernels()->add_to_quad)(&sum, self->size);
    }
}
