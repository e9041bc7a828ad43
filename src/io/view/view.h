/* What the makers of outputs know of a view. */
#ifndef NPN_IO_VIEW_VIEW_H
#define NPN_IO_VIEW_VIEW_H

#include "io/base/buffer.h"

#include <npn/edges.h>
#include <npn/io/layout.h>
#include <npn/terms.h>

/* A further field of the nodes, which the caller gave. It is a plain value. */
typedef struct npn_node_attribute {
    const char *name;
    const char **texts;
} npn_node_attribute;

/* The tables of findings.h. */
typedef enum npn_finding {
    NPN_FINDING_CHECK,
    NPN_FINDING_SENSITIVITY,
    NPN_FINDING_PLAN,
    NPN_FINDINGS
} npn_finding;

struct npn_records;

/* One output in the making: a plain value that holds a view's settings, and the arena in which all
 * the work lies. So nothing on the way has anything to free, and every failure is a plain return.
 */
typedef struct npn_showing {
    const npn_result *result; /* as seen from `group` */
    size_t p, group;
    npn_network network; /* with the group, the graph that is shown */
    npn_scale scale;
    double bound; /* the threshold, or the false discovery rate */
    double level;
    npn_layout layout;
    bool by_fdr, all_pairs, raw_names;
    const char *title;
    const char *const *node_groups; /* NULL, or each column's group, which may be NULL */
    const char *const *labels;      /* likewise, what the pictures call each column */
    double maximum; /* the weight at which the pictures' scales end; 0 if it follows the edges */
    const npn_node_attribute *node_attributes;
    size_t node_attribute_count;
    size_t strongest; /* the most edges or nodes to contrast; 0 for all */
    const struct npn_records *findings[NPN_FINDINGS]; /* NULL until they are added */
    npn_speller *spell;
    void *spell_user;
    npn_arena *arena;
} npn_showing;

npn_showing npn_view_show(const npn_view *view, npn_arena *arena);

/* The view takes over the `arena` in which the table lies, and frees any earlier one. */
void npn_view_keep_finding(npn_view *view, npn_finding finding, const struct npn_records *table,
                           npn_arena arena);

static inline npn_rule npn_shown_rule(const npn_showing *show)
{
    return show->by_fdr ? NPN_RULE_FDR : NPN_RULE_THRESHOLD;
}

/* Returns from the caller if any allocation in the arena has failed. */
#define NPN_REQUIRE_MEMORY(arena)                                                                  \
    do {                                                                                           \
        if ((arena)->failed)                                                                       \
            return NPN_OUT_OF_MEMORY();                                                            \
    } while (0)

/* An option, with its value unless that is NULL, as the view's reader writes it. */
const char *npn_spell(const npn_showing *show, const char *option, const char *value);

#endif
