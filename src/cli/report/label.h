/* A name as a picture shows it: a long one keeps its two ends, around an ellipsis. */
#ifndef CLI_REPORT_LABEL_H
#define CLI_REPORT_LABEL_H

#include <stdio.h>

/* In units of the font's size. The reader's font is unknown, so this errs on the wide side. */
double label_width(const char *name);

/* Writes the text of an XML element. */
void label_put(FILE *stream, const char *name);

#endif
