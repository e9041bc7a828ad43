/** @file
 *  The cells of any table among the outputs, for a caller that makes data frames. They have the
 *  fields and the order of the CSV files, with no digit lost.
 */
#ifndef NPN_IO_LISTING_H
#define NPN_IO_LISTING_H

#include <npn/io/output.h>

/** Rows of named fields. */
typedef struct npn_listing npn_listing;

/** What a field holds. */
typedef enum npn_field_type {
    NPN_FIELD_NUMBER = 0, /**< Numbers; NaN where there is none. */
    NPN_FIELD_COUNT = 1,  /**< Whole numbers. Rows, chains and draws count from 1. */
    NPN_FIELD_TEXT = 2,   /**< Texts; NULL where there is none. */
    NPN_FIELD_COLUMN = 3  /**< Columns of the data: their names as texts, and indices as numbers. */
} npn_field_type;

/** Makes the listing of an `output` that is a table. It borrows `view`, which must outlive it. */
NPN_API npn_status npn_listing_create(const npn_view *view, npn_output output,
                                      npn_listing **listing);

/** Frees a listing. */
NPN_API void npn_listing_destroy(npn_listing *listing);

/** The number of rows. */
NPN_API size_t npn_listing_row_count(const npn_listing *listing);

/** The number of fields. */
NPN_API size_t npn_listing_field_count(const npn_listing *listing);

/** Gives a field's `name`, which lives as long as `listing`, and its `type`. Either may be NULL. */
NPN_API npn_status npn_listing_field(const npn_listing *listing, size_t field, const char **name,
                                     npn_field_type *type);

/** Writes a field's number in each row. */
NPN_API npn_status npn_listing_numbers(const npn_listing *listing, size_t field, double *numbers,
                                       size_t length);

/** Writes a field's text in each row. The texts live as long as `listing`. */
NPN_API npn_status npn_listing_texts(const npn_listing *listing, size_t field, const char **texts,
                                     size_t length);

#endif
