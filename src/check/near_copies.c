/* Coarse rows also agree in many cells by chance, but that does not carry over. Cover one column,
 * and take the rows that are nearest to a given row in the rest. By chance they differ from it in
 * the covered column about as often as its whole neighbourhood does. Near copies seldom differ.
 *
 * All that follows from h(d), the number of rows that differ from the given one in d of p cells.
 * Once a column is covered, those within d are the p·h(k) pairs of a row and a column for each
 * k ≤ d, of which k·h(k) differ, and (d + 1)·h(d + 1) more, which all differ. */
#include "check/near_copies.h"

enum {
    LEAST_COLUMNS = 6,
    MOST_COLUMNS = 32,
    LEAST_ROWS = 60,
    TRIED_ROWS = 48,
    NEIGHBOURHOOD = 20, /* is one in so many of the rows */
    BLOCK = 256         /* rows that are compared at a time */
};

/* Of the nearest rows' differences to the neighbourhood's. Chance gives about 0.9, and imputations
 * of a table that is a fifth empty about 0.3. Where rows hardly ever differ, as in rare symptoms,
 * the ratio is noise, so there must be a gap too. */
static const double greatest_ratio = 0.6, least_gap = 0.08;

typedef struct distances {
    size_t p, rows;
    size_t counts[MOST_COLUMNS + 2]; /* h */
} distances;

/* An empty cell differs from any other. */
static distances measure(const npn_exam *exam, const size_t *columns, size_t p, size_t row)
{
    distances self = {.p = p};

    for (size_t first = 0; first < exam->n; first += BLOCK) {
        const size_t count = npn_fewer(BLOCK, exam->n - first);
        unsigned differences[BLOCK] = {0};
        for (size_t j = 0; j < p; j++) {
            const double *values = exam->profiles[columns[j]].values, own = values[row];
            for (size_t i = 0; i < count; i++)
                differences[i] += values[first + i] != own;
        }
        for (size_t i = 0; i < count; i++) {
            const bool counts = first + i != row && !exam->row_aside[first + i];
            self.counts[differences[i]] += counts;
            self.rows += counts;
        }
    }
    return self;
}

/* That within which there are `rows` rows. */
static size_t radius_of(const distances *self, size_t rows)
{
    size_t radius = 0;

    for (size_t within = self->counts[0]; within < rows && radius < self->p;)
        within += self->counts[++radius];
    return radius;
}

/* How often the rows within a radius differ in the covered column. */
static double differing_share(const distances *self, size_t radius)
{
    size_t differing = (radius + 1) * self->counts[radius + 1], all = differing;

    for (size_t k = 0; k <= radius; k++) {
        differing += k * self->counts[k];
        all += self->p * self->counts[k];
    }
    return all > 0 ? (double)differing / (double)all : 1;
}

static size_t choose_columns(const npn_exam *exam, size_t *columns)
{
    size_t nodes = 0;

    for (size_t d = 0; d < exam->p; d++)
        if (!exam->profiles[d].aside)
            exam->blamed[nodes++] = d;
    const size_t p = npn_fewer(nodes, MOST_COLUMNS);
    for (size_t j = 0; j < p; j++)
        columns[j] = exam->blamed[npn_spaced(j, p, nodes)];
    return p;
}

double npn_near_copy_agreement(const npn_exam *exam)
{
    size_t columns[MOST_COLUMNS];
    const size_t p = choose_columns(exam, columns);
    double nearest = 0, around = 0, agreement = 0, tried = 0;

    if (p < LEAST_COLUMNS || exam->n < LEAST_ROWS)
        return 0;
    for (size_t k = 0; k < TRIED_ROWS; k++) {
        /* The offset keeps an even spacing from meeting one row again in each layer of a stack. */
        const size_t row = (npn_spaced(k, TRIED_ROWS, exam->n) + k * k) % exam->n;
        if (exam->row_aside[row])
            continue;
        const distances found = measure(exam, columns, p, row);
        const size_t closest = radius_of(&found, 1);
        nearest += differing_share(&found, closest);
        around += differing_share(&found, radius_of(&found, 1 + found.rows / NEIGHBOURHOOD));
        agreement += 1 - (double)closest / (double)p;
        tried++;
    }
    if (4 * tried < TRIED_ROWS || nearest > greatest_ratio * around ||
        around - nearest < least_gap * tried)
        return 0;
    return agreement / tried;
}
