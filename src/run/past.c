#include "run/past.h"

#include <string.h>

/* In words of eight bytes. */
enum {
    FIRST_CHAIN = 11, /* after the frame's header and the run's own fields */
    STREAM = 36,
    COLUMN_STEPS = 2, /* after a column's arrays: two numbers, then its steps */
    COLUMN_HAS_PROPOSAL = 6,
    COLUMN_FIELDS = 7
};

enum {
    WORD = 8,
    TAG = 4
};

typedef struct file {
    const unsigned char *bytes;
    size_t count;
} file;

/* At a byte; 0 past the end. */
static uint64_t word_at(file self, size_t at)
{
    uint64_t word = 0;

    for (size_t i = WORD; i-- > 0 && at + WORD <= self.count;)
        word = word << 8 | self.bytes[at + i];
    return word;
}

/* A column has its n values and two arrays of J, and then the number of steps, which the table has
 * already given. As a double that would be subnormal, so no array holds it. */
static bool read_basis_sizes(const npn_plan *plan, file self, size_t *sizes)
{
    const size_t n = plan->sizes.n, p = plan->sizes.p, table = FIRST_CHAIN + 1 + STREAM;
    const uint64_t steps = word_at(self, WORD * table);
    size_t at = table + 1 + 2 * p;

    for (size_t d = 0; d < p; d++) {
        for (sizes[d] = 0; word_at(self, WORD * (at + n + 2 * sizes[d] + COLUMN_STEPS)) != steps;)
            if (++sizes[d] > NPN_MAX_BASIS_SIZE)
                return false;
        at += n + 2 * sizes[d];
        at +=
            COLUMN_FIELDS + (word_at(self, WORD * (at + COLUMN_HAS_PROPOSAL)) != 0 ? sizes[d] : 0);
    }
    return true;
}

/* The first chain's sums of the loadings fill the room, and are 0 beyond its factors. */
static bool read_factors(const npn_plan *plan, file self, npn_past *past)
{
    const size_t row = WORD * plan->sizes.p, factor = row * plan->sizes.groups;

    for (size_t at = 0; factor > 0 && at + TAG + WORD < self.count; at++) {
        const size_t first = at + TAG + WORD;
        const uint64_t length =
            memcmp(self.bytes + at, "LOAD", TAG) == 0 ? word_at(self, at + TAG) : 0;
        if (length == 0 || length > self.count - first || length % factor != 0)
            continue;
        past->factor_room = length / factor;
        while (past->factors < past->factor_room && word_at(self, first + past->factors * row) != 0)
            past->factors++;
        return past->factor_room <= plan->sizes.p;
    }
    return false;
}

bool npn_read_past(const npn_plan *plan, const unsigned char *bytes, size_t count,
                   size_t *basis_sizes, npn_past *past)
{
    const file self = {bytes, count};

    past->basis_sizes = basis_sizes;
    return word_at(self, WORD * (size_t)FIRST_CHAIN) > npn_options_warmup(plan->options) &&
           read_basis_sizes(plan, self, basis_sizes) &&
           (plan->schema.factor_room == 0 || read_factors(plan, self, past));
}
