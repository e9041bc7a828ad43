/* Closeness and betweenness, from Dijkstra's search out of each node. Betweenness is gathered on
 * the way back, as in Brandes (2001), "A faster algorithm for betweenness centrality". */
#include "graph/paths.h"

#include <math.h>

/* Paths whose lengths differ by less than this share are equally short. */
static const double tie = 1e-10;

/* A node and how far it is from the source. */
typedef struct reach {
    size_t node;
    double length;
} reach;

/* The last arc of a shortest path from the source. */
typedef struct step {
    size_t from, to;
} step;

typedef struct search {
    size_t nodes;
    npn_adjacency graph; /* whose arcs hold their lengths */
    reach *queue;        /* a binary heap, in which a node's older entries stay behind */
    size_t queued;
    double *distances;
    step *steps; /* those to the nearest nodes first */
    size_t step_count;
    double *paths;      /* the number of shortest ones from the source */
    double *dependency; /* the number of nodes beyond it to which they lead on */
} search;

static void enqueue(search *self, reach entry)
{
    size_t place = self->queued++;

    for (; place > 0 && entry.length < self->queue[(place - 1) / 2].length; place = (place - 1) / 2)
        self->queue[place] = self->queue[(place - 1) / 2];
    self->queue[place] = entry;
}

static reach dequeue(search *self)
{
    reach *queue = self->queue;
    const reach nearest = queue[0], last = queue[--self->queued];
    size_t place = 0;

    for (size_t child = 1; child < self->queued; child = 2 * place + 1) {
        child += child + 1 < self->queued && queue[child + 1].length < queue[child].length;
        if (last.length <= queue[child].length)
            break;
        queue[place] = queue[child];
        place = child;
    }
    queue[place] = last;
    return nearest;
}

/* Every nearer node is settled by now, so one look at each arc tells both whether it brings a
 * shortest path here and whether it offers a shorter one beyond. */
static void settle(search *self, reach here)
{
    const size_t *starts = self->graph.starts;

    for (size_t a = starts[here.node]; a < starts[here.node + 1]; a++) {
        const npn_arc arc = self->graph.arcs[a];
        const double there = self->distances[arc.node];
        if (here.length + arc.size < there * (1 - tie)) {
            self->distances[arc.node] = here.length + arc.size;
            enqueue(self, (reach){arc.node, here.length + arc.size});
        } else if ((there + arc.size) * (1 - tie) <= here.length && there < here.length) {
            self->steps[self->step_count++] = (step){arc.node, here.node};
        }
    }
}

static void search_from(search *self, size_t source)
{
    for (size_t j = 0; j < self->nodes; j++)
        self->distances[j] = INFINITY;
    self->distances[source] = 0;
    self->step_count = 0;
    enqueue(self, (reach){source, 0});
    while (self->queued > 0) {
        const reach here = dequeue(self);
        if (here.length <= self->distances[here.node])
            settle(self, here);
    }
}

static double closeness(const search *self, size_t source)
{
    double sum = 0;

    for (size_t j = 0; j < self->nodes; j++)
        sum += j != source ? 1 / self->distances[j] : 0;
    return sum > 0 ? sum / (double)(self->nodes - 1) : 0;
}

/* Each pair is met from both its ends, and so counts a half. */
static void add_betweenness(search *self, size_t source, double *values)
{
    double *paths = self->paths, *dependency = self->dependency;

    for (size_t j = 0; j < self->nodes; j++) {
        paths[j] = j == source;
        dependency[j] = 0;
    }
    for (size_t s = 0; s < self->step_count; s++)
        paths[self->steps[s].to] += paths[self->steps[s].from];
    for (size_t s = self->step_count; s-- > 0;) {
        const step last = self->steps[s];
        if (paths[last.to] > 0)
            dependency[last.from] += paths[last.from] / paths[last.to] * (1 + dependency[last.to]);
    }
    for (size_t j = 0; j < self->nodes; j++)
        values[j] += j != source ? dependency[j] / 2 : 0;
}

npn_status npn_add_path_centrality(npn_links network, npn_centrality centrality, double *values)
{
    const size_t nodes = network.nodes;
    npn_arena arena = {0};
    search self = {.nodes = nodes};

    self.graph = npn_adjacency_allocate(&arena, nodes, network.count);
    self.queue = NPN_NEW(&arena, reach, 2 * network.count + 1);
    self.steps = NPN_NEW(&arena, step, network.count);
    self.distances = NPN_NEW(&arena, double, nodes);
    self.paths = NPN_NEW(&arena, double, nodes);
    self.dependency = NPN_NEW(&arena, double, nodes);
    if (arena.failed)
        return npn_arena_abandon(&arena);

    npn_adjacency_fill(self.graph, network);
    for (size_t a = 0; a < 2 * network.count; a++)
        self.graph.arcs[a].size = 1 / self.graph.arcs[a].size;
    for (size_t source = 0; source < nodes; source++) {
        search_from(&self, source);
        if (centrality == NPN_CENTRALITY_CLOSENESS)
            values[source] += closeness(&self, source);
        else
            add_betweenness(&self, source, values);
    }
    npn_arena_free(&arena);
    return NPN_OK;
}
