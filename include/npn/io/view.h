/** @file
 *  A result as its reader wants it shown: which pairs are edges, how wide the intervals are, and
 *  what things are called. Every table, export and picture is made from a view.
 */
#ifndef NPN_IO_VIEW_H
#define NPN_IO_VIEW_H

#include <npn/result.h>

/** A result and the settings for showing it. */
typedef struct npn_view npn_view;

/** Makes a view with the default settings. It borrows `result`, which must outlive it. */
NPN_API npn_status npn_view_create(const npn_result *result, npn_view **view);

/** Frees a view. */
NPN_API void npn_view_destroy(npn_view *view);

/** Takes the pairs above this probability, from 0 to 1, as the edges. The default is 0.5. */
NPN_API npn_status npn_view_set_threshold(npn_view *view, double threshold);

/** Takes instead the most probable pairs whose expected share of false edges is at most `rate`. */
NPN_API npn_status npn_view_set_fdr(npn_view *view, double rate);

/** Whether tables and exports list every pair, and not only the edges. Off by default. */
NPN_API npn_status npn_view_set_all_pairs(npn_view *view, int all_pairs);

/** The probability, in (0, 1), of all intervals and bands. The default is 0.95. */
NPN_API npn_status npn_view_set_level(npn_view *view, double level);

/** The scale of the table of transformations. The default is ::NPN_SCALE_STANDARD. */
NPN_API npn_status npn_view_set_scale(npn_view *view, npn_scale scale);

/** Whether CSV leaves out the guard of npn_csv_spell_name(). Off by default. */
NPN_API npn_status npn_view_set_raw_names(npn_view *view, int raw_names);

/** The title of the plot and the report, in any bytes. The default is "Network". */
NPN_API npn_status npn_view_set_title(npn_view *view, const char *title);

/** Puts the columns in groups, which order and colour the nodes, and give them bridges. `groups`
 *  has a name for each of the `count` columns, or NULL for one that is in none. */
NPN_API npn_status npn_view_set_node_groups(npn_view *view, const char *const *groups,
                                            size_t count);

/** Adds a field to the table of nodes and to GraphML, with a text or NULL for each of the `count`
 *  columns. A `name` that is taken gets "node_" before it. */
NPN_API npn_status npn_view_add_node_attribute(npn_view *view, const char *name,
                                               const char *const *texts, size_t count);

/** Contrasts only the `count` strongest edges, or nodes. 0, the default, is for all. Contrasts of
 *  more than 500 fail with ::NPN_ERROR_LIMIT. */
NPN_API npn_status npn_view_set_strongest(npn_view *view, size_t count);

/** Spells an option as the caller's own users write it, such as `hidden="auto"`.
 *
 *  `option` is a name that all front ends share: an option of the fit, as by npn_error_option(), or
 *  an output, as by npn_output_name(). `value` is NULL where there is none to give; a list has
 *  commas between its items. The function writes at most `length` bytes to `text`, its NUL
 *  included. It is called on the thread that asked for the output. */
typedef void npn_speller(void *user, const char *option, const char *value, char *text,
                         size_t length);

/** Sets how the summary, the warnings and the report name options. With NULL, the default, they
 *  write the shared name and then the value. `user` is borrowed. */
NPN_API npn_status npn_view_set_speller(npn_view *view, npn_speller *spell, void *user);

#endif
