/* Rows that were copied: by a join, a resampling, or frequency weights.
 *
 * Rows of a few discrete columns also repeat by chance, as often as their unknown distribution
 * makes them. But chance gives near misses too. So cover a block of columns, and take the rows that
 * agree in all the rest: by chance they mostly differ in the block, while copies agree there as
 * well. Each pattern counts once, so that a crowd of all-zero rows proves nothing. */
#include "check/looks.h"
#include "check/near_copies.h"

#include <stdlib.h>
#include <string.h>

enum {
    BLOCKS = 3,      /* all must agree, since any one may follow from the other columns */
    TRIAL_ROWS = 256 /* from which a block's width is chosen */
};

/* Fewer copies than this share of the rows barely change the evidence for an edge. */
static const double least_share = 0.03;

/* A block is wide enough once two rows agree in it no more often than this. */
static const double block_agreement = 0.05;

typedef struct row_key {
    uint64_t rest, block; /* sums of the cells' hashes */
    size_t row;
} row_key;

/* 0 for an empty cell. The mixing is SplitMix64's. */
static uint64_t hash_cell(const npn_exam *exam, size_t row, size_t column)
{
    const double value = npn_data_column(exam->data, column)[row];
    uint64_t bits = 0;

    if (isnan(value) || exam->profiles[column].aside)
        return 0;
    memcpy(&bits, &value, sizeof bits);
    bits += (column + 1) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

static int compare_keys(const void *first, const void *second)
{
    const row_key *a = first, *b = second;

    if (a->rest != b->rest)
        return a->rest < b->rest ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

/* Lists the rows that have values in half of the columns, with equal rows together. */
static size_t sort_rows(const npn_exam *exam, row_key *keys)
{
    size_t count = 0, columns = 0;

    for (size_t d = 0; d < exam->p; d++) {
        columns += !exam->profiles[d].aside;
        for (size_t i = 0; i < exam->n; i++) {
            const uint64_t hash = hash_cell(exam, i, d);
            keys[i].rest += hash;
            keys[i].block += hash != 0; /* a count of the values, until the next loop */
        }
    }
    for (size_t i = 0; i < exam->n; i++)
        if (columns > 0 && 2 * keys[i].block >= columns)
            keys[count++] = (row_key){.rest = keys[i].rest, .row = i};
    qsort(keys, count, sizeof *keys, compare_keys);
    return count;
}

/* Widens a block from its first column, up to `limit`. Gives how often two rows agree in it. */
static double widen(const npn_exam *exam, const row_key *keys, size_t count, npn_range *block,
                    size_t limit)
{
    const size_t rows = npn_fewer(count, TRIAL_ROWS);
    uint64_t hashes[TRIAL_ROWS] = {0};
    double agreement = 1;

    for (; block->end < limit && agreement > block_agreement; block->end++) {
        size_t pairs = 1;
        for (size_t i = 0; i < rows; i++) {
            hashes[i] += hash_cell(exam, keys[npn_spaced(i, rows, count)].row, block->end);
            for (size_t k = 0; k < i; k++)
                pairs += hashes[i] == hashes[k];
        }
        agreement = 2 * (double)pairs / (double)(rows * (rows - 1) + 2);
    }
    return agreement;
}

/* The logarithm of the odds against so many hits, by Chernoff's bound. */
static double binomial_evidence(double hits, double tries, double chance)
{
    const double misses = tries - hits;

    if (hits <= chance * tries)
        return 0;
    return hits * log(hits / tries / chance) +
           (misses > 0 ? misses * log(misses / tries / (1 - chance)) : 0);
}

/* Rows that agree in the rest are alike, and so agree in the block more often than any two rows do:
 * the root of that chance allows for it. */
static bool block_shows_copies(const npn_exam *exam, const row_key *rows, size_t count,
                               size_t which, row_key *keys)
{
    npn_range block = {npn_spaced(which, BLOCKS, exam->p), npn_spaced(which, BLOCKS, exam->p)};
    const double agreement =
        widen(exam, rows, count, &block, npn_spaced(which + 1, BLOCKS, exam->p));
    size_t used = 0;
    double patterns = 0, whole = 0;

    for (size_t i = 0; i < count; i++) {
        uint64_t hash = 0;
        for (size_t d = block.first; d < block.end; d++)
            hash += hash_cell(exam, rows[i].row, d);
        keys[used] = (row_key){rows[i].rest - hash, hash, rows[i].row};
        used += hash != 0;
    }
    if (used == 0)
        return true; /* the block is empty, and has no say */
    qsort(keys, used, sizeof *keys, compare_keys);
    for (size_t first = 0, end = 0; first < used; first = end) {
        bool agrees = true;
        for (end = first; end < used && keys[end].rest == keys[first].rest; end++)
            agrees &= keys[end].block == keys[first].block;
        patterns += end - first > 1;
        whole += end - first > 1 && agrees;
    }
    return whole > patterns / 2 &&
           binomial_evidence(whole, patterns, sqrt(agreement)) > npn_evidence_needed(1);
}

/* Sets aside the rows that repeat an earlier one, if those are copies, and counts them. */
static npn_status set_copies_aside(npn_exam *exam, size_t *found)
{
    row_key *rows = NPN_NEW(&exam->arena, row_key, exam->n);
    size_t copies = 0;

    if (rows == NULL)
        return NPN_OUT_OF_MEMORY();
    const size_t count = sort_rows(exam, rows);
    for (size_t i = 1; i < count; i++)
        copies += rows[i].rest == rows[i - 1].rest;
    if ((double)copies <= least_share * (double)count)
        return NPN_OK;

    row_key *keys = NPN_NEW(&exam->arena, row_key, count);
    if (keys == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t which = 0; which < BLOCKS; which++)
        if (!block_shows_copies(exam, rows, count, which, keys))
            return NPN_OK;
    for (size_t i = 1; i < count; i++)
        exam->row_aside[rows[i].row] |= rows[i].rest == rows[i - 1].rest;
    *found = copies;
    return NPN_OK;
}

/* Where the model knows the subjects or the times, it expects some rows to be much alike. */
npn_status npn_look_for_copies(npn_exam *exam)
{
    static const char stacked[] = "if they are several imputations of one table, fit that table "
                                  "with its empty cells, which the fit imputes itself";
    const bool linked = npn_frame_subject_count(exam->frame) > 0 || npn_frame_lags(exam->frame) > 0;
    size_t copies = 0;

    NPN_TRY(set_copies_aside(exam, &copies));
    const double agreement = linked ? 0 : npn_near_copy_agreement(exam);
    if (agreement > 0)
        return npn_warnings_add(
            exam->warnings, NPN_WARNING_COPIED_ROWS, NULL, NULL, NULL, 0,
            "most rows have near copies, with the same values in %d%% of their cells; each counts "
            "as fresh evidence and makes false edges; %s, and if they are repeated measures, give "
            "their subject",
            npn_percent(agreement), stacked);
    if (copies == 0)
        return NPN_OK;
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_COPIED_ROWS, NULL, NULL, NULL, 0,
        "%zu of the %zu rows are copies of earlier rows, which leaves %zu; each copy counts as "
        "fresh evidence and makes false edges, so keep one of each; but %s",
        copies, exam->n, exam->n - copies, stacked);
}
