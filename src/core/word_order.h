/* The order of labels, in which "day 2" comes before "day 10". */
#ifndef NPN_CORE_WORD_ORDER_H
#define NPN_CORE_WORD_ORDER_H

/* As strcmp(), but runs of digits compare as numbers. Zero only for equal words. */
int npn_words_compare(const char *first, const char *second);

#endif
