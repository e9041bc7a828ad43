#include "core/arena.h"

#include "core/system.h"

#include <stdlib.h>
#include <string.h>

enum {
    CACHE_LINE = 64
};

struct npn_block {
    struct npn_block *next;
};

void *npn_arena_allocate(npn_arena *arena, size_t count, size_t size)
{
    const size_t overhead = sizeof(struct npn_block) + CACHE_LINE;
    struct npn_block *block = NULL;

    /* calloc leaves large blocks untouched, so what is never written costs no memory. */
    if (!arena->failed && count <= (PTRDIFF_MAX - overhead) / size)
        block = calloc(1, overhead + count * size);
    if (block == NULL) {
        arena->failed = true;
        return NULL;
    }
    block->next = arena->blocks;
    arena->blocks = block;

    char *start = (char *)(block + 1);
    return start + (CACHE_LINE - (uintptr_t)start % CACHE_LINE) % CACHE_LINE;
}

double *npn_arena_matrix(npn_arena *arena, size_t count)
{
    double *matrix = NPN_NEW(arena, double, count);

    if (matrix != NULL)
        npn_advise_large_pages(matrix, count * sizeof *matrix);
    return matrix;
}

void *npn_arena_copy(npn_arena *arena, const void *source, size_t count, size_t size)
{
    void *copy = npn_arena_allocate(arena, count, size);

    if (copy != NULL && count > 0)
        memcpy(copy, source, count * size);
    return copy;
}

void *npn_arena_new_handle(size_t size, size_t arena_offset)
{
    npn_arena arena = {0};
    char *handle = npn_arena_allocate(&arena, 1, size);

    if (handle != NULL)
        memcpy(handle + arena_offset, &arena, sizeof arena);
    return handle;
}

void npn_arena_free(npn_arena *arena)
{
    struct npn_block *block = arena->blocks;

    *arena = (npn_arena){0};
    while (block != NULL) {
        struct npn_block *next = block->next;
        free(block);
        block = next;
    }
}
