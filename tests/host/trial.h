/* One valid call, made again and again with one thing wrong:
 *
 *     CALL(npn_basis_knots(HANDLE(basis), OUTPUT(double, 4), LENGTH(4)));
 *
 * Each macro below offers the bad values of one kind of argument, and each allocation and thread of
 * the library offers to fail. Trial k takes the k-th offer, and the last trial takes none. A call
 * that fails must leave a message, its outputs and handles as they were, and no memory behind. What
 * a call that succeeds has made or changed is then put to use. Complaints go to standard error. */
#ifndef TESTS_HOST_TRIAL_H
#define TESTS_HOST_TRIAL_H

#include "host/subjects.h"

bool trial_begin(const char *call, size_t number);
void trial_end(npn_status status);

#define CALL(call)                                                                                 \
    for (size_t number = 0; trial_begin(#call, number); number++)                                  \
    trial_end(call)

/* For a call of thousands of allocations: past the first offers, it takes ever fewer of them. */
#define LONG_CALL(call)                                                                            \
    for (size_t number = 0; trial_begin(#call, number); number += 1 + number / 24 * 5)             \
    trial_end(call)

/* Runs `calls` in a child process, which must end well and write nothing. */
void assert_silent(void (*calls)(void));

/* Defines the test `name`, which does that with NAME_calls(). */
#define SILENT_TEST(name)                                                                          \
    START_TEST(name)                                                                               \
    {                                                                                              \
        assert_silent(name##_calls);                                                               \
    }                                                                                              \
    END_TEST

/* A handle that the call reads, one that it changes, and one that it makes. */
void *trial_handle(const subject *kind);
void *trial_changed(const subject *kind);
void *trial_new(const subject *kind);
#define HANDLE(name) trial_handle(&name##_subject)
#define CHANGED(name) trial_changed(&name##_subject)
#define NEW(name) trial_new(&name##_subject)

/* A handle that must suit another argument, as `misfit` does not. */
void *trial_matching(void *handle, const subject *misfit);
#define MATCHING(name, misfit) trial_matching(HANDLE(name), &misfit##_subject)
#define CHANGED_MATCHING(name, misfit) trial_matching(CHANGED(name), &misfit##_subject)

/* Buffers hold exactly `count` elements, so that AddressSanitizer sees any step outside. */
void *trial_output(size_t bytes, bool optional);
#define OUTPUT(type, count) trial_output(sizeof(type) * (count), false)
#define OPTIONAL(type, count) trial_output(sizeof(type) * (count), true)

const double *trial_values(const double *values, size_t count, bool finite);
#define FINITE(array) trial_values(array, sizeof(array) / sizeof(double), true)
#define CELLS(array) trial_values(array, sizeof(array) / sizeof(double), false)

const void *trial_pointer(const void *pointer);
#define POINTER trial_pointer

size_t trial_length(size_t needed); /* of an output */
size_t trial_match(size_t size);    /* a size that a handle already has */
size_t trial_size(size_t size);     /* of an input, or of something to make */
size_t trial_amount(size_t amount); /* a setting, of which none and very many may be allowed */
size_t trial_index(size_t count);   /* gives the last */
size_t trial_stride(size_t stride);
double trial_number(double number);
unsigned trial_choice(unsigned enumerator);
#define LENGTH trial_length
#define MATCH trial_match
#define SIZE trial_size
#define AMOUNT trial_amount
#define INDEX trial_index
#define STRIDE trial_stride
#define NUMBER trial_number
#define CHOICE trial_choice

#endif
