/* Operations on `vec` that read the same for every instruction set. */

#define UNROLLED _Pragma("GCC unroll 16")

static inline vec load(const double *source)
{
    vec x;
    memcpy(&x, source, sizeof x);
    return x;
}

static inline void store(double *target, vec x)
{
    memcpy(target, &x, sizeof x);
}

/* The processor fetches ahead only within a page of memory, which holds this many doubles. */
enum {
    PAGE = 512
};

/* Asks for an entry to be brought into the second cache. It need not exist, so its address is
 * worked out as a number. */
static inline void fetch(const double *values, size_t index)
{
    const uintptr_t address = (uintptr_t)values + index * sizeof *values;
    __builtin_prefetch((const void *)address, 0, 2); /* NOLINT(performance-no-int-to-ptr) */
}

static inline vec splat(double x)
{
    return x - (vec){0};
}

static inline vec lane_indices(void)
{
    static const double indices[NPN_PAD] = {0, 1, 2, 3, 4, 5, 6, 7};
    return load(indices);
}

/* `yes` in the first `count` lanes, and `no` in any others. */
static inline vec first_lanes(size_t count, vec yes, vec no)
{
    return if_below(lane_indices(), splat((double)(int64_t)count), yes, no);
}

/* Zeros past the first `count` lanes. */
static inline vec load_up_to(const double *source, size_t count)
{
    return count >= LANES ? load(source) : first_lanes(count, load(source), splat(0));
}

static inline double lane_sum(vec x)
{
    typedef double pair __attribute__((vector_size(16)));
    pair pairs[LANES / 2];

    memcpy(pairs, &x, sizeof x);
    UNROLLED
    for (size_t i = 1; i < LANES / 2; i++)
        pairs[0] += pairs[i];
    return pairs[0][0] + pairs[0][1];
}

static inline double lane_min(vec x)
{
    double lanes[LANES];

    store(lanes, x);
    UNROLLED
    for (size_t half = LANES / 2; half > 0; half /= 2) {
        UNROLLED
        for (size_t i = 0; i < half; i++)
            lanes[i] = lanes[i] < lanes[i + half] ? lanes[i] : lanes[i + half];
    }
    return lanes[0];
}

typedef uint64_t bits __attribute__((vector_size(sizeof(vec))));

/* Two lanes, which every processor has. */
typedef double duo __attribute__((vector_size(2 * sizeof(double))));

/* Transposes the square of four entries whose rows are at `top` and `bottom`. */
static inline void transpose_square(const double *top, const double *bottom, double *left,
                                    double *right)
{
    duo a, b;

    memcpy(&a, top, sizeof a);
    memcpy(&b, bottom, sizeof b);
    const duo firsts = {a[0], b[0]}, seconds = {a[1], b[1]};
    memcpy(right, &seconds, sizeof seconds);
    memcpy(left, &firsts, sizeof firsts);
}
