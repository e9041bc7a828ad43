/* Codes for no answer: 999, −99, or a 9 on a five-point scale.
 *
 * A code has a customary spelling, and lies beyond a gap at one end of its column. Chance has a
 * tail that thins out, so if g values fit in the gap, each cell beyond the rest lands on the code
 * with a probability of at most 1/g. The columns that show the same code pool their evidence. */
#include "check/looks.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_CODES = 4,  /* at one end of a column */
    EDGE_VALUES = 5, /* the outermost true values, which give the tail's spacing */
    KEPT = MOST_CODES + EDGE_VALUES,
    MOST_LISTED = 12
};

/* A column's outermost distinct values, each multiplied by `sign` and in falling order. */
typedef struct tail {
    size_t column;
    double sign;
    size_t size, cells[KEPT];
    double values[KEPT];
    size_t codes;    /* how many of them look like codes */
    double evidence; /* the logarithm of the odds against chance */
} tail;

static void read_tail(tail *self, const npn_exam *exam)
{
    for (size_t i = 0; i < exam->n; i++) {
        const double value = self->sign * npn_exam_cell(exam, i, self->column);
        size_t place = self->size;
        while (place > 0 && value >= self->values[place - 1])
            place--;
        if (isnan(value) || place == KEPT)
            continue;
        if (place == self->size || value != self->values[place]) {
            self->size += self->size < KEPT;
            for (size_t k = self->size - 1; k > place; k--) {
                self->values[k] = self->values[k - 1];
                self->cells[k] = self->cells[k - 1];
            }
            self->values[place] = value;
            self->cells[place] = 0;
        }
        self->cells[place]++;
    }
}

/* −1 to −9, 7 to 9, and with either sign 77, 888, 999.9, or nines with another last digit. */
static bool is_customary(double value)
{
    const double size = fabs(value), hundredths = rint(100 * size);

    if (size > 1e12 || fabs(100 * size - hundredths) > 1e-6)
        return false;
    if (size < 10)
        return size == rint(size) && (value < 0 || value >= 7);
    uint64_t digits = (uint64_t)hundredths;
    for (int decimals = 2; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    const uint64_t last = digits % 10, repeated = digits / 10 % 10;
    for (digits /= 10; digits > 0; digits /= 10)
        if (digits % 10 != repeated)
            return false;
    return repeated == 9 ? last >= 4 : repeated >= 5 && last == repeated;
}

/* Whether most columns of whole numbers are items whose scale ends at `end`. */
static bool ends_the_scale(const npn_exam *exam, double sign, double end)
{
    size_t whole = 0, items = 0;

    for (size_t d = 0; d < exam->p; d++) {
        const npn_profile *other = &exam->profiles[d];
        const size_t at_end = sign > 0 ? other->at_highest : other->at_lowest;
        whole += npn_is_whole(other);
        items += npn_is_item(other) && (sign > 0 ? other->highest : other->lowest) == end &&
                 at_end >= 3 && 100 * at_end >= other->count;
    }
    return items >= 3 && 2 * items >= whole;
}

/* No gap sets −1 apart from answers that begin at 0. But a scale that runs to 3 or more on one side
 * does not stop at −1 on the other, in column after column. */
static bool minus_one_is_a_code(const npn_exam *exam)
{
    size_t items = 0;

    for (size_t d = 0; d < exam->p; d++) {
        const npn_profile *other = &exam->profiles[d];
        if (npn_is_whole(other) && other->lowest < -1 && other->lowest > -7)
            return false;
        items += npn_is_whole(other) && other->lowest == -1 && other->highest >= 3;
    }
    return items >= 3;
}

/* That the first `codes` values are codes; 0 unless a gap sets them apart. */
static double weigh(const tail *self, const npn_exam *exam, size_t codes)
{
    const npn_profile *profile = &exam->profiles[self->column];
    const double unit = fmax(profile->unit, 1e-6), edge = self->values[codes];
    const double code = self->sign * self->values[0], gap = self->values[codes - 1] - edge;
    const size_t spaces = npn_fewer(self->size - codes, EDGE_VALUES) - 1;
    const double spread = edge - self->values[codes + spaces], spacing = spread / (double)spaces;
    size_t cells = 0;

    if (unit == 1 && code == -1 && edge == 0 && profile->highest >= 3 &&
        self->cells[0] < self->cells[1] && minus_one_is_a_code(exam))
        return INFINITY;

    /* An item may well skip the 6 of seven days, or the 0 between −3 and 3. */
    const bool skips_one = unit == 1 && spacing == 1 && gap == 2;
    if ((skips_one && codes == 1 && (code == 7 || code == 8)) || code == -profile->highest ||
        gap < (spacing < 1.5 * unit ? 1.9 : 5) * spacing)
        return 0;

    /* A covariate may be spaced by design, as visits at 0, 1, 2, 4 and 8 weeks are. */
    if (self->column >= exam->p && fabs(code) < 10 && code > 0 && spacing != 1)
        return 0;
    if (unit == 1 && spacing == 1 && ends_the_scale(exam, self->sign, self->sign * edge))
        return INFINITY;
    for (size_t k = 0; k < codes; k++)
        cells += self->cells[k];

    /* Even a tail as heavy as Cauchy's leaps the gap with a probability of about spread / gap. */
    return (double)cells * log1p((gap / unit - 1) / (double)codes) + fmax(log(gap / spread), 0);
}

static tail examine_tail(const npn_exam *exam, size_t column, double sign)
{
    const npn_profile *profile = &exam->profiles[column];
    tail self = {.column = column, .sign = sign};

    if (profile->aside || !is_customary(sign > 0 ? profile->highest : profile->lowest))
        return self;
    read_tail(&self, exam);
    for (size_t codes = 1; codes <= MOST_CODES && codes + 2 <= self.size; codes++) {
        if (!is_customary(sign * self.values[codes - 1]))
            break;
        const double evidence = weigh(&self, exam, codes);
        if (evidence > 0 && evidence >= self.evidence / 2) {
            self.evidence = evidence;
            self.codes = codes;
        }
    }
    return self;
}

/* There are about pᵐ / m! ways to pick the m columns that show a code. */
static bool is_established(const tail *tails, size_t count, const tail *one, size_t p)
{
    double evidence = 0, columns = 0;

    for (size_t i = 0; i < count; i++) {
        if (tails[i].sign != one->sign || tails[i].values[0] != one->values[0])
            continue;
        const double gain = tails[i].evidence - log((double)p / (columns + 1));
        evidence += fmax(gain, 0);
        columns += gain > 0;
    }
    return evidence > npn_evidence_needed(1);
}

typedef struct findings {
    size_t columns, nodes, cells, code_count; /* the nodes are the first of the columns */
    double codes[MOST_LISTED];
} findings;

static void take_as_empty(npn_exam *exam, const tail *found, findings *all)
{
    const npn_profile *profile = &exam->profiles[found->column];
    const double edge = found->sign * found->values[found->codes];

    for (size_t k = 0; k < found->codes; k++) {
        size_t place = 0;
        while (place < all->code_count && all->codes[place] != found->sign * found->values[k])
            place++;
        if (place == all->code_count && place < MOST_LISTED)
            all->codes[all->code_count++] = found->sign * found->values[k];
        all->cells += found->cells[k];
    }
    if (all->columns == 0 || exam->blamed[all->columns - 1] != found->column)
        exam->blamed[all->columns++] = found->column;
    if (found->column < exam->p)
        all->nodes = all->columns;
    for (size_t i = 0; found->column >= exam->p && i < exam->n; i++)
        exam->row_aside[i] |= found->sign * profile->values[i] > found->values[found->codes];
    npn_exam_narrow(exam, found->column, found->sign > 0 ? profile->lowest : edge,
                    found->sign > 0 ? edge : profile->highest);
}

/* With a decimal point in any locale. */
static npn_phrase spell_codes(const findings *all)
{
    npn_phrase list = {""};
    char *end = list.text;

    for (size_t k = 0; k < all->code_count; k++) {
        const long long hundredths = llround(100 * fabs(all->codes[k]));
        (void)snprintf(end, sizeof list.text - (size_t)(end - list.text), "%s%s%lld.%02lld",
                       k > 0 ? "," : "", all->codes[k] < 0 ? "-" : "", hundredths / 100,
                       hundredths % 100);
        end += strlen(end);
        while (end[-1] == '0')
            end--;
        end -= end[-1] == '.';
        *end = '\0';
    }
    return list;
}

static bool is_a_value_elsewhere(const npn_exam *exam, const findings *all)
{
    for (size_t d = 0; d < exam->column_count; d++)
        for (size_t k = 0; k < all->code_count; k++)
            for (size_t i = 0; all->codes[k] <= exam->profiles[d].highest && i < exam->n; i++)
                if (npn_exam_cell(exam, i, d) == all->codes[k])
                    return true;
    return false;
}

npn_status npn_look_for_codes(npn_exam *exam)
{
    tail *tails = NPN_NEW(&exam->arena, tail, 2 * exam->column_count);
    findings all = {0};
    size_t count = 0;

    if (tails == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t end = 0; end < 2 * exam->column_count; end++) {
        tails[count] = examine_tail(exam, end / 2, end % 2 == 0 ? -1 : 1);
        count += tails[count].codes > 0;
    }
    for (size_t i = 0; i < count; i++)
        if (is_established(tails, count, &tails[i], exam->column_count))
            take_as_empty(exam, &tails[i], &all);
    if (all.columns == 0)
        return NPN_OK;

    const npn_phrase codes = spell_codes(&all);
    const npn_phrase names = npn_name_columns(exam, exam->blamed, all.columns);
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_MISSING_CODE, "missing", codes.text, exam->blamed, all.nodes,
        "%s %s far from the other values of %s, in %zu %s; a code for no answer is fitted as an "
        "extreme answer unless it is declared as missing%s",
        codes.text, all.code_count > 1 ? "lie" : "lies", names.text, all.cells,
        all.cells > 1 ? "cells" : "cell",
        is_a_value_elsewhere(exam, &all) ? " (take care: in another column it may be a true value)"
                                         : "");
}
