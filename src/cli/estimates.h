/* Estimates of cells on their columns' own scales: imputed or predicted. */
#ifndef CLI_ESTIMATES_H
#define CLI_ESTIMATES_H

#include "cli/csv_writer.h"

/* The fields that estimates_put() writes. */
#define ESTIMATES_HEADER "row,column,mean,median,lower,upper"

typedef struct cell_estimates {
    double *mean, *median, *lower, *upper;
} cell_estimates;

cell_estimates estimates_allocate(size_t cells);
void estimates_free(cell_estimates *estimates);

/* Writes entry `cell` of the estimates. `row` counts from 0, and is written from 1. */
void estimates_put(csv_writer *csv, size_t row, const char *column, const cell_estimates *estimates,
                   size_t cell);

#endif
