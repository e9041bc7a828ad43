/* What to type after a column was refused. */
#ifndef CLI_FIT_ADVICE_H
#define CLI_FIT_ADVICE_H

#include <npn/io/table.h>

/* Says which flag deals with the columns that the latest failure blames, if it blames any. */
void advise_on_columns(const npn_table *table);

#endif
