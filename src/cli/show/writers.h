/* The files that can be made of a result. Write errors stay in the stream, for output_close(). */
#ifndef CLI_SHOW_WRITERS_H
#define CLI_SHOW_WRITERS_H

#include "cli/show/findings.h"

typedef cli_status findings_writer(FILE *stream, const findings *found);

/* CSV, in tables.c. */
findings_writer write_pairs, write_nodes, write_imputed, write_transformations, write_traces;
findings_writer write_probabilities, write_partial_correlations, write_precision;

/* The graph for other programs, each in a file of its name. */
findings_writer write_json, write_graphml, write_dot;

#endif
