/* The fields of npn_table_options. Zero everywhere detects everything. */
#ifndef NPN_IO_TABLE_COMMON_OPTIONS_H
#define NPN_IO_TABLE_COMMON_OPTIONS_H

#include "io/base/base.h"

#include <npn/io/table_options.h>

#define NPN_SEPARATORS "\t !#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"

struct npn_table_options {
    const char *encoding, *sheet, *missing, *levels;
    const char *names_from, *columns, *exclude, *non_detects;
    const char *covariates, *nominal, *numeric, *time, *day, *subject, *by, *weights;
    const char *references, *compositions; /* a line each */
    const npn_result *result;
    size_t skip, correlations;
    uint64_t memory_limit;
    npn_header header;
    npn_date_order date_order;
    char separator, decimal;
    bool transpose;
    double
        min_prevalence; /* a share of 0 is kept as DBL_MIN, which only constant columns are below */
    npn_arena arena;
};

#endif
