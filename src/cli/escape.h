/* Writing any text into a format that reserves some characters. What comes out is valid UTF-8: a
 * byte that is not, or a character that the format cannot hold, becomes U+FFFD. */
#ifndef CLI_ESCAPE_H
#define CLI_ESCAPE_H

#include <stdio.h>

/* A JSON string, with its quotes. It is also safe within an HTML script element. */
void escape_json(FILE *stream, const char *text);

/* The text of an XML or HTML element, or of an attribute between double quotes. */
void escape_xml(FILE *stream, const char *text);

/* A DOT identifier, with its quotes. */
void escape_dot(FILE *stream, const char *text);

/* Likewise for a label, in which Graphviz would also read entities. */
void escape_dot_label(FILE *stream, const char *text);

#endif
