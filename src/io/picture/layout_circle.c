#include "io/picture/label.h"
#include "io/picture/layout.h"

#include <math.h>

/* The circle grows with the table until it fills a page; from there the labels shrink. */
static const double least_radius = 150, most_radius = 380, easy_pitch = 36;

npn_status npn_layout_circle(const network *net, arrangement *plan)
{
    const double p = (double)net->p;
    const size_t last_group = net->group_of[net->order[net->p - 1]];
    const double gaps = last_group == 0 ? 0 : (double)last_group + 1;
    /* A gap is about a hundredth of the circle, and all of them at most a sixth. */
    const double gap = gaps == 0 ? 0 : fmin(fmax(1, p / 100), p / (5 * gaps));
    const double step = 2 * M_PI / (p + gaps * gap);
    const double radius = fmin(fmax(easy_pitch / step, least_radius), most_radius);
    const double pitch = radius * step;
    *plan = (arrangement){.nodes = NPN_NEW(net->show->arena, layout_node, net->p),
                          .circular = true,
                          .node_radius = fmin(6.5, 0.4 * pitch),
                          .font_size = fmin(14, 0.9 * pitch),
                          .widest_edge = fmin(5.5, 1.1 * sqrt(pitch))};
    NPN_REQUIRE_MEMORY(net->show->arena);
    const double label_radius = radius + plan->node_radius + 0.45 * plan->font_size;

    for (size_t place = 0; place < net->p; place++) {
        const size_t j = net->order[place];
        const double slot = (double)place + 0.5 + ((double)net->group_of[j] + 0.5) * gap;
        const double angle = slot * step - M_PI / 2, x = cos(angle), y = sin(angle);
        const double reach = label_radius + plan->font_size * npn_label_width(net->labels[j]);
        plan->nodes[j] =
            (layout_node){{radius * x, radius * y}, {label_radius * x, label_radius * y}, angle};
        plan->extent.x = fmax(plan->extent.x, fmax(reach * fabs(x), radius) + plan->font_size);
        plan->extent.y = fmax(plan->extent.y, fmax(reach * fabs(y), radius) + plan->font_size);
    }
    return NPN_OK;
}
