/* What some English words say about the cells or the column that they stand in. They steer advice,
 * and choices of which the user gets notice. */
#ifndef NPN_IO_TABLE_COMMON_VOCABULARY_H
#define NPN_IO_TABLE_COMMON_VOCABULARY_H

#include <stdbool.h>

/* "Total", at the start of a last row. */
bool npn_means_total(const char *cell);

/* "Don't know", "n.d.", "<LOD", "?": a word in the place of a value, and no level of a scale. */
bool npn_means_no_value(const char *cell);

/* "ND", which is "not detected" to some and "not done" to others. */
bool npn_may_mean_undetected(const char *cell);

/* "Strongly agree", "Never". */
bool npn_sounds_like_level(const char *cell);

/* "kg", "How often?": neither of the last two, nor a number gone wrong such as "<0.5". */
bool npn_could_be_heading(const char *cell);

/* "#OTU ID", "gene": a heading over identifiers. */
bool npn_names_identifiers(const char *heading);

/* "Progress": the heading of a column that a survey's software adds to the answers. */
bool npn_names_bookkeeping(const char *heading);

#endif
