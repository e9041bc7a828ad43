/* Names as a picture shows them. */
#ifndef NPN_IO_PICTURE_LABEL_H
#define NPN_IO_PICTURE_LABEL_H

#include "io/base/buffer.h"

/* Gives a label for each name, in the arena. A long name keeps its two ends, around an ellipsis.
 * Names that differ get labels that differ: where the ends do not tell them apart, the place where
 * they part is kept too, and failing that their numbers follow. */
const char **npn_labels_make(npn_arena *arena, const char *const *names, size_t count);

/* In units of the font's size. The reader's font is unknown, so these err on the wide side. */
double npn_label_width(const char *label);
double npn_labels_width(const char *const *labels, size_t count);

#endif
