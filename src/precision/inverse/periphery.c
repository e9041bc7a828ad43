#include "precision/inverse/periphery.h"

#include <math.h>
#include <string.h>

/* A block's steps bring in the core and solve with L, and from `middle` on solve with L′. */
typedef struct span {
    size_t begin, middle, end;
} span;

struct npn_peripheral {
    span block;
    size_t leader, size; /* one variable of the block, and their number */
    double source;
    size_t round;
};

void npn_periphery_allocate(npn_periphery *self, npn_arena *arena, const npn_omega *omega,
                            size_t largest)
{
    const size_t order = omega->order, capacity = (NPN_MOST_DEGREE + largest) * order;

    *self = (npn_periphery){.omega = omega,
                            .largest = largest,
                            .core = NPN_NEW(arena, size_t, order),
                            .places = NPN_NEW(arena, size_t, order),
                            .steps = NPN_NEW(arena, npn_step, capacity),
                            .capacity = capacity,
                            .variables = NPN_NEW(arena, struct npn_peripheral, order),
                            .members = NPN_NEW(arena, size_t, largest + 1),
                            .locals = NPN_NEW(arena, size_t, order),
                            .matrix = NPN_NEW(arena, double, (largest * largest)),
                            .reach = NPN_NEW(arena, double, order),
                            .moves = NPN_NEW(arena, uint32_t, capacity + 1)};
}

static bool is_outside(const npn_periphery *self, size_t j)
{
    return self->places[j] == NPN_OUTSIDE_CORE;
}

/* Lists the block of j breadth first, and gives its size; or one more than the largest. A member's
 * `locals` is one more than its place, until the block is left. */
static size_t enter_block(npn_periphery *self, size_t j)
{
    size_t size = 0;

    self->members[size] = j;
    self->locals[j] = ++size;
    for (size_t at = 0; at < size; at++) {
        const npn_omega_entry *row = npn_omega_row(self->omega, self->members[at]);
        for (size_t i = 0; i < self->omega->counts[self->members[at]]; i++) {
            const size_t k = row[i].index;
            if (!is_outside(self, k) || self->locals[k] != 0)
                continue;
            self->members[size] = k;
            self->locals[k] = ++size;
            if (size > self->largest)
                return size;
        }
    }
    return size;
}

static void leave_block(npn_periphery *self, size_t size)
{
    for (size_t i = 0; i < size; i++)
        self->locals[self->members[i]] = 0;
}

/* Eliminates the members from the last to the first, in which order a tree has no fill. That leaves
 * LD in the lower triangle of `matrix`. */
static bool eliminate(npn_periphery *self, size_t size)
{
    memset(self->matrix, 0, size * size * sizeof *self->matrix);
    for (size_t i = 0; i < size; i++) {
        const size_t j = self->members[i];
        const npn_omega_entry *row = npn_omega_row(self->omega, j);
        self->matrix[i * size + i] = self->omega->diagonal[j];
        for (size_t e = 0; e < self->omega->counts[j]; e++)
            if (self->locals[row[e].index] != 0)
                self->matrix[i * size + self->locals[row[e].index] - 1] = row[e].value;
    }
    for (size_t i = size; i-- > 0;) {
        const double *row = self->matrix + i * size, source = 1 / row[i];
        if (!(source > 0 && source < INFINITY))
            return false;
        self->variables[self->members[i]].source = source;
        size_t first = 0;
        while (row[first] == 0)
            first++;
        for (size_t a = first; a < i; a++)
            for (size_t b = first; b <= a && row[a] != 0; b++)
                self->matrix[a * size + b] -= row[a] * source * row[b];
    }
    return true;
}

/* Steps past the room are only counted. */
static void add_step(npn_periphery *self, size_t to, size_t from, double entry)
{
    const double weight = -entry * self->variables[to].source;

    if (weight != 0 && self->step_count++ < self->capacity)
        self->steps[self->step_count - 1] = (npn_step){(uint32_t)to, (uint32_t)from, weight};
}

static span add_steps(npn_periphery *self, size_t size)
{
    const size_t *members = self->members;
    span block = {.begin = self->step_count};

    for (size_t i = 0; i < size; i++) {
        const npn_omega_entry *row = npn_omega_row(self->omega, members[i]);
        for (size_t e = 0; e < self->omega->counts[members[i]]; e++)
            if (!is_outside(self, row[e].index))
                add_step(self, members[i], row[e].index, row[e].value);
    }
    const size_t forward = self->step_count;
    for (size_t i = size; i-- > 0;)
        for (size_t a = 0; a < i; a++)
            if (self->matrix[i * size + a] != 0)
                add_step(self, members[a], members[i], self->matrix[i * size + a]);
    block.middle = self->step_count;
    for (size_t s = block.middle; s-- > forward && block.middle <= self->capacity;) {
        const size_t to = self->steps[s].from, from = self->steps[s].to;
        add_step(self, to, from,
                 self->matrix[(self->locals[to] - 1) * size + self->locals[from] - 1]);
    }
    block.end = self->step_count;
    return block;
}

static void retire(npn_periphery *self, span block)
{
    if (block.begin == block.end || self->steps[block.begin].weight == 0)
        return;
    for (size_t s = block.begin; s < block.end; s++)
        self->steps[s].weight = 0;
    self->idle_count += block.end - block.begin;
}

/* Once in a round. */
static bool factorise_block(npn_periphery *self, size_t j)
{
    if (!is_outside(self, j) || self->variables[j].round == self->round)
        return true;
    const size_t size = enter_block(self, j);
    const bool sound = size <= self->largest && eliminate(self, size);

    if (sound) {
        const span block = add_steps(self, size);
        for (size_t i = 0; i < size; i++) {
            struct npn_peripheral *member = &self->variables[self->members[i]];
            retire(self, member->block);
            member->block = block;
            member->leader = j;
            member->size = size;
            member->round = self->round;
        }
    }
    leave_block(self, size);
    return sound && self->step_count <= self->capacity;
}

static void join_core(npn_periphery *self, size_t j)
{
    retire(self, self->variables[j].block);
    self->variables[j] = (struct npn_peripheral){.leader = j};
    self->places[j] = self->core_size;
    self->core[self->core_size++] = j;
}

bool npn_periphery_factorise(npn_periphery *self, const size_t *core, size_t core_size)
{
    bool sound = true;

    self->round = 1;
    self->core_size = self->step_count = self->idle_count = 0;
    for (size_t j = 0; j < self->omega->order; j++) {
        self->places[j] = NPN_OUTSIDE_CORE;
        self->variables[j] = (struct npn_peripheral){0};
    }
    for (size_t c = 0; c < core_size; c++)
        join_core(self, core[c]);
    for (size_t j = 0; j < self->omega->order && sound; j++)
        sound = factorise_block(self, j);
    NPN_ASSERT(self->step_count <= self->capacity);
    return sound;
}

/* The member with the most edges within the periphery, whose loss is likely to split it best. */
static size_t find_hub(const npn_periphery *self, size_t size)
{
    size_t hub = 0, most = 0;

    for (size_t i = 0; i < size; i++) {
        const size_t j = self->members[i];
        size_t count = 0;
        for (size_t e = 0; e < self->omega->counts[j]; e++)
            count += is_outside(self, npn_omega_row(self->omega, j)[e].index);
        if (count > most) {
            hub = j;
            most = count;
        }
    }
    return hub;
}

/* Whether j has an edge to what was another block. */
static bool bridges(const npn_periphery *self, size_t j)
{
    const npn_omega_entry *row = npn_omega_row(self->omega, j);
    bool found = false;

    for (size_t e = 0; e < self->omega->counts[j]; e++)
        found |= is_outside(self, row[e].index) &&
                 self->variables[row[e].index].leader != self->variables[j].leader;
    return found;
}

size_t npn_periphery_overgrown(npn_periphery *self, size_t *variables, size_t most)
{
    size_t count = 0;

    for (size_t i = 0; i < self->omega->change_count; i++)
        for (const size_t j = self->omega->changes[i];
             count < most && is_outside(self, j) && bridges(self, j);) {
            const size_t size = enter_block(self, j);
            leave_block(self, size);
            if (size <= self->largest)
                break;
            variables[count] = find_hub(self, size);
            self->places[variables[count++]] = 0; /* for the searches that follow */
        }
    for (size_t i = 0; i < count; i++)
        self->places[variables[i]] = NPN_OUTSIDE_CORE;
    return count;
}

static void drop_idle_steps(npn_periphery *self)
{
    uint32_t *moves = self->moves, kept = 0;

    for (size_t s = 0; s < self->step_count; s++) {
        const npn_step step = self->steps[s];
        moves[s] = kept;
        self->steps[kept] = step;
        kept += step.weight != 0;
    }
    moves[self->step_count] = kept;
    for (size_t j = 0; j < self->omega->order; j++) {
        span *block = &self->variables[j].block;
        *block = (span){moves[block->begin], moves[block->middle], moves[block->end]};
    }
    self->step_count = kept;
    self->idle_count = 0;
}

bool npn_periphery_follow(npn_periphery *self, const size_t *promoted, size_t count)
{
    const npn_omega *omega = self->omega;
    bool sound = true;

    self->round++;
    for (size_t i = 0; i < count; i++)
        join_core(self, promoted[i]);
    for (size_t i = 0; i < count; i++)
        for (size_t e = 0; e < omega->counts[promoted[i]] && sound; e++)
            sound = factorise_block(self, npn_omega_row(omega, promoted[i])[e].index);
    for (size_t i = 0; i < omega->change_count && sound; i++)
        sound = factorise_block(self, omega->changes[i]);
    if (sound && 6 * self->idle_count > self->step_count)
        drop_idle_steps(self);
    return sound;
}

bool npn_periphery_has_room(const npn_periphery *self, size_t j)
{
    const npn_omega_entry *row = npn_omega_row(self->omega, j);
    size_t size = 1;

    for (size_t e = 0; e < self->omega->counts[j] && size <= self->largest; e++) {
        const struct npn_peripheral *neighbour = &self->variables[row[e].index];
        bool counted = neighbour->size == 0;
        for (size_t earlier = 0; earlier < e && !counted; earlier++)
            counted = self->variables[row[earlier].index].leader == neighbour->leader;
        size += counted ? 0 : neighbour->size;
    }
    return size <= self->largest;
}

bool npn_periphery_release(npn_periphery *self, size_t j)
{
    const size_t last = self->core[--self->core_size];

    self->core[self->places[j]] = last;
    self->places[last] = self->places[j];
    self->places[j] = NPN_OUTSIDE_CORE;
    self->round++;
    return factorise_block(self, j);
}

double npn_periphery_source(const npn_periphery *self, size_t k)
{
    return self->variables[k].source;
}

static void add_weight(npn_periphery *self, size_t j, npn_core_vector *w)
{
    if (!is_outside(self, j) && self->reach[j] != 0) {
        w->places[w->count] = self->places[j];
        w->weights[w->count++] = self->reach[j];
    }
    self->reach[j] = 0;
}

/* The block's steps, transposed and in reverse, find what each variable contributes to x_k. */
double npn_periphery_regress(npn_periphery *self, size_t k, npn_core_vector *w)
{
    const span block = self->variables[k].block;
    const npn_step *steps = self->steps;
    double *reach = self->reach;

    reach[k] = 1;
    for (size_t s = block.end; s-- > block.begin;)
        reach[steps[s].from] += steps[s].weight * reach[steps[s].to];
    const double variance = reach[k] * self->variables[k].source;
    w->count = 0;
    add_weight(self, k, w);
    for (size_t s = block.begin; s < block.end; s++) {
        add_weight(self, steps[s].from, w);
        reach[steps[s].to] = 0;
    }
    return variance;
}

static void take_steps(const npn_periphery *self, size_t begin, size_t end, double *x)
{
    for (const npn_step *step = self->steps + begin; step < self->steps + end; step++)
        x[step->to] += step->weight * x[step->from];
}

/* The runs part where a block begins. An idle step adds 0, so it may fall anywhere. */
void npn_periphery_solve(const npn_periphery *self, double *x, size_t vectors)
{
    npn_runs runs = {.steps = self->steps, .bounds[NPN_QUAD] = self->step_count};

    for (size_t r = 1; r < NPN_QUAD && self->step_count > 0; r++) {
        const size_t s = r * self->step_count / NPN_QUAD;
        runs.bounds[r] =
            self->steps[s].weight == 0 ? s : self->variables[self->steps[s].to].block.begin;
    }
    npn_kernels()->take_steps(&runs, x, vectors);
}

void npn_periphery_draw(const npn_periphery *self, const double *noise, double *x)
{
    const struct npn_peripheral *variables = self->variables;
    const size_t order = self->omega->order;

    for (size_t j = 0; j < order; j++)
        if (variables[j].leader == j)
            take_steps(self, variables[j].block.begin, variables[j].block.middle, x);
    for (size_t j = 0; j < order; j++)
        x[j] += noise[j] * sqrt(variables[j].source);
    for (size_t j = 0; j < order; j++)
        if (variables[j].leader == j)
            take_steps(self, variables[j].block.middle, variables[j].block.end, x);
}
