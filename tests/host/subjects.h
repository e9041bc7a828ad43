/* One small specimen of each kind of handle, and a way to put any handle of that kind to use. */
#ifndef TESTS_HOST_SUBJECTS_H
#define TESTS_HOST_SUBJECTS_H

#include "support/samples.h"

typedef struct subject {
    void *(*make)(void);
    void (*use)(void *handle); /* passes all that it sees to OBSERVE() */
    void (*destroy)(void *handle);
    bool fragile; /* can only be destroyed once memory has run out */
    struct specimen {
        void *handle;
        uint64_t digest; /* of its use */
    } * specimen;
} subject;

/* A handle that lives as long as the process, and that no one changes. */
void *subject_shared(const subject *kind);
#define SHARED(name) subject_shared(&name##_subject)

/* Uses the handle, and tells whether it behaved as one that is newly made. */
bool subject_acts_as_new(const subject *kind, void *handle);

/* Adds the status of a call, and what it wrote to `seen`, to the digest of the present use. */
enum {
    SEEN = 256
};
extern double seen[SEEN];
void observe(uint64_t value);
#define OBSERVE(call) observe((uint64_t)(call))

/* Defines NAME_subject, an npn_TYPE, from make_NAME() and use_TYPE(). */
#define SUBJECT(name, type, is_fragile)                                                            \
    static void destroy_##name(void *handle)                                                       \
    {                                                                                              \
        npn_##type##_destroy(handle);                                                              \
    }                                                                                              \
    static struct specimen name##_specimen;                                                        \
    const subject name##_subject = {make_##name, use_##type, destroy_##name, is_fragile,           \
                                    &name##_specimen}

/* The stages have P variables, or J coefficients. */
enum {
    N = 24,
    P = 4,
    J = 5
};
extern const double scatter[P * P], chances[P * P], constraints[2 * J], targets[2];
extern const double walls[3 * 2], offsets[3], inside[2], unit_values[N];

extern const subject rng_subject, graph_subject, larger_graph_subject, basis_subject,
    reduction_subject, tmvn_subject, prior_subject, precision_subject, aic_subject, bic_subject,
    simulation_subject;

/* Columns of N rows, and a table of P; the misfits have a row or a column fewer. */
extern const subject transform_options_subject, transform_subject, ordinal_transform_subject,
    shorter_transform_subject, sampler_subject, ordinal_sampler_subject, latent_subject,
    smaller_precision_subject;

/* The fits are of N rows and P columns. A part is one of a result's two chains. */
extern const subject data_subject, larger_data_subject, smooth_data_subject, options_subject,
    paper_options_subject, run_subject, finished_run_subject, result_subject, first_part_subject,
    second_part_subject, paper_result_subject;

#endif
