/* The JSON from which the page's script draws all but the network. */
#ifndef CLI_REPORT_DATA_H
#define CLI_REPORT_DATA_H

#include "cli/report/network.h"

cli_status data_put(FILE *stream, const network *net);

#endif
