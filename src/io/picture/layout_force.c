/* Forces in the manner of Fruchterman and Reingold (1991). In the plane, a repulsion of 1 / d and
 * a pull of r towards the centre balance when the nodes fill a disc of radius √p evenly, so parts
 * of the graph that no edge joins stay in the picture. */
#include "io/picture/label.h"
#include "io/picture/layout.h"

#include <math.h>

static const point frame = {430, 330}; /* half the sides of what the nodes fill */

static void push_apart(const layout_node *nodes, size_t p, point *forces)
{
    for (size_t i = 0; i < p; i++) {
        const point at = nodes[i].at;
        point sum = {-at.x, -at.y};
        for (size_t j = 0; j < i; j++) {
            const double dx = at.x - nodes[j].at.x, dy = at.y - nodes[j].at.y;
            const double inverse = 1 / (dx * dx + dy * dy + 1e-9);
            /* The second term, of short range, keeps room for the labels within a cluster. */
            const double push = inverse * (1 + 2 * inverse);
            sum.x += push * dx;
            sum.y += push * dy;
            forces[j].x -= push * dx;
            forces[j].y -= push * dy;
        }
        forces[i] = sum;
    }
}

static void pull_together(const network *net, const layout_node *nodes, const double *springs,
                          double stiffness, point *forces)
{
    for (size_t e = 0; e < net->edge_count; e++) {
        const network_pair *edge = &net->pairs[e];
        const point a = nodes[edge->from].at, b = nodes[edge->to].at;
        const double pull = stiffness * springs[e];
        forces[edge->from].x += pull * (b.x - a.x);
        forces[edge->from].y += pull * (b.y - a.y);
        forces[edge->to].x += pull * (a.x - b.x);
        forces[edge->to].y += pull * (a.y - b.y);
    }
}

/* ρ_ij² / √(s_i s_j), where s_i = Σ_j ρ_ij². The springs of any node then add up to about 1, so
 * that a dense core does not collapse. */
static npn_status weigh_springs(const network *net, double *springs)
{
    double *sums = NPN_NEW(net->show->arena, double, net->p);

    NPN_REQUIRE_MEMORY(net->show->arena);
    for (size_t e = 0; e < net->edge_count; e++) {
        springs[e] = net->pairs[e].weight * net->pairs[e].weight + 1e-9;
        sums[net->pairs[e].from] += springs[e];
        sums[net->pairs[e].to] += springs[e];
    }
    for (size_t e = 0; e < net->edge_count; e++)
        springs[e] /= sqrt(sums[net->pairs[e].from] * sums[net->pairs[e].to]);
    return NPN_OK;
}

/* Each node moves along its force by a step that shrinks. The springs start stiff, which untangles
 * the graph, and then slacken, which spreads it. */
static npn_status settle(const network *net, layout_node *nodes)
{
    const double p = (double)net->p;
    const size_t rounds = (size_t)fmin(fmax(3e8 / (p * p), 30), 1000);
    double *springs = NPN_NEW(net->show->arena, double, net->edge_count);
    point *forces = NPN_NEW(net->show->arena, point, net->p);

    NPN_REQUIRE_MEMORY(net->show->arena);
    NPN_TRY(weigh_springs(net, springs));
    for (size_t round = 0; round < rounds; round++) {
        const double left = 1 - (double)round / (double)rounds;
        const double step = 0.01 + 0.3 * sqrt(p) * pow(left, 3);
        push_apart(nodes, net->p, forces);
        pull_together(net, nodes, springs, 10 + 200 * pow(left, 3), forces);
        for (size_t j = 0; j < net->p; j++) {
            const double scale = step / (hypot(forces[j].x, forces[j].y) + 1e-9);
            nodes[j].at.x += scale * forces[j].x;
            nodes[j].at.y += scale * forces[j].y;
        }
    }
    return NPN_OK;
}

/* A sunflower's spiral in the order of the table: even, and with no symmetry to get caught in. */
static void scatter(layout_node *nodes, size_t p)
{
    const double golden_angle = M_PI * (3 - sqrt(5));

    for (size_t j = 0; j < p; j++) {
        const double radius = sqrt((double)j + 0.5), angle = golden_angle * (double)j;
        nodes[j].at = (point){radius * cos(angle), radius * sin(angle)};
    }
}

static void fill_frame(layout_node *nodes, size_t p, point half)
{
    point low = nodes[0].at, high = low;

    for (size_t j = 1; j < p; j++) {
        low = (point){fmin(low.x, nodes[j].at.x), fmin(low.y, nodes[j].at.y)};
        high = (point){fmax(high.x, nodes[j].at.x), fmax(high.y, nodes[j].at.y)};
    }
    for (size_t j = 0; j < p; j++) {
        point *at = &nodes[j].at;
        at->x = half.x * (2 * at->x - low.x - high.x) / fmax(high.x - low.x, 1);
        at->y = half.y * (2 * at->y - low.y - high.y) / fmax(high.y - low.y, 1);
    }
}

typedef struct box {
    point centre, half;
} box;

static double overlap(box a, box b)
{
    const double x = a.half.x + b.half.x - fabs(a.centre.x - b.centre.x);
    const double y = a.half.y + b.half.y - fabs(a.centre.y - b.centre.y);
    return x > 0 && y > 0 ? x * y : 0;
}

/* The places around a node where its label may go. */
static const point sides[] = {{1, 0},      {-1, 0},    {0, -1},      {0, 1},
                              {0.8, -0.8}, {0.8, 0.8}, {-0.8, -0.8}, {-0.8, 0.8}};

/* For each node and side, the strength of the node's edges that leave about that way. */
static void measure_traffic(const network *net, const layout_node *nodes, double *traffic)
{
    for (size_t e = 0; e < net->edge_count; e++) {
        const network_pair *edge = &net->pairs[e];
        const point a = nodes[edge->from].at, b = nodes[edge->to].at;
        const double heading = atan2(b.y - a.y, b.x - a.x);
        for (size_t k = 0; k < NPN_COUNT(sides); k++) {
            const double along = cos(heading - atan2(sides[k].y, sides[k].x));
            const size_t end = along > 0 ? edge->from : edge->to;
            traffic[end * NPN_COUNT(sides) + k] += fabs(edge->weight) * pow(along, 6);
        }
    }
}

/* The side of `node` that hides least: of the `count` boxes taken above all, then of its edges. */
static box place_label(box node, point half, const double *traffic, const box *taken, size_t count)
{
    box best = node;
    double least = INFINITY;

    for (size_t k = 0; k < NPN_COUNT(sides); k++) {
        const box tried = {{node.centre.x + sides[k].x * (1.5 * node.half.x + half.x),
                            node.centre.y + sides[k].y * (1.3 * node.half.y + half.y)},
                           half};
        double hidden = traffic[k] * half.y * half.y;
        for (size_t other = 0; other < count; other++)
            hidden += overlap(tried, taken[other]);
        if (hidden < least) {
            least = hidden;
            best = tried;
        }
    }
    return best;
}

static npn_status place_labels(const network *net, arrangement *plan)
{
    const size_t p = net->p;
    double *traffic = NPN_NEW(net->show->arena, double, NPN_COUNT(sides) * p);
    box *taken = NPN_NEW(net->show->arena, box, 2 * p);

    NPN_REQUIRE_MEMORY(net->show->arena);
    measure_traffic(net, plan->nodes, traffic);
    for (size_t j = 0; j < p; j++)
        taken[j] = (box){plan->nodes[j].at, {plan->node_radius, plan->node_radius}};
    for (size_t j = 0; j < p; j++) {
        const point half = {plan->font_size * npn_label_width(net->labels[j]) / 2,
                            plan->font_size * 0.55};
        const box label = taken[p + j] =
            place_label(taken[j], half, traffic + j * NPN_COUNT(sides), taken, p + j);
        const bool left = label.centre.x < taken[j].centre.x;
        plan->nodes[j].label = (point){label.centre.x + (left ? half.x : -half.x), label.centre.y};
        plan->nodes[j].angle = left ? M_PI : 0;
    }
    for (size_t k = 0; k < 2 * p; k++) {
        plan->extent.x = fmax(plan->extent.x, fabs(taken[k].centre.x) + taken[k].half.x + 16);
        plan->extent.y = fmax(plan->extent.y, fabs(taken[k].centre.y) + taken[k].half.y + 16);
    }
    return NPN_OK;
}

npn_status npn_layout_force(const network *net, arrangement *plan)
{
    const double root = sqrt((double)net->p), share = fmin(1, root / 6);
    const double pitch = 2 * frame.y * share / root;
    *plan = (arrangement){.nodes = NPN_NEW(net->show->arena, layout_node, net->p),
                          .node_radius = fmin(7.5, 0.11 * pitch),
                          .font_size = fmin(14, 0.19 * pitch),
                          .widest_edge = fmin(5.5, 0.55 * sqrt(pitch))};

    NPN_REQUIRE_MEMORY(net->show->arena);
    scatter(plan->nodes, net->p);
    NPN_TRY(settle(net, plan->nodes));
    fill_frame(plan->nodes, net->p, (point){frame.x * share, frame.y * share});
    return place_labels(net, plan);
}
