/** @file
 *  Status codes, error messages and the library's version.
 *
 *  These conventions hold for every header:
 *  - A function that can fail returns an ::npn_status. Unless its comment says otherwise, a failure
 *    leaves its outputs and its handle as they were.
 *  - `npn_<thing>_create` gives the caller a handle to pass to `npn_<thing>_destroy`, which takes
 *    NULL. So does any other call that writes a handle that is not const to an output. A handle
 *    that is a return value belongs to the one it came from.
 *  - Inputs are copied unless a comment says that they are borrowed.
 *  - A function that returns a count, a setting or a seed returns 0 for a NULL handle.
 *  - Entry (i, j) of an input table is `values[i * row_stride + j * column_stride]`. Symmetric
 *    matrices are contiguous and hold both triangles. Output matrices are row-major.
 *  - `length` counts the elements of each output buffer, and must be at least what the call writes.
 *  - Indices count from 0. Messages are for people, and count rows and columns from 1.
 *  - Any number of threads may use a handle through const pointers, or one through a plain pointer.
 */
#ifndef NPN_STATUS_H
#define NPN_STATUS_H

#include <stddef.h>
#include <stdint.h>

#define NPN_VERSION_MAJOR 1 /**< Changes with the soname. */
#define NPN_VERSION_MINOR 1 /**< Grows when the API does. */
#define NPN_VERSION_PATCH 0 /**< Grows with corrections. */

/** Marks a function as exported. A caller of a DLL needs no mark. */
#if !defined(_WIN32)
#define NPN_EXPORT __attribute__((visibility("default")))
#elif defined(NPN_BUILDING)
#define NPN_EXPORT __declspec(dllexport)
#else
#define NPN_EXPORT
#endif

/** Marks a function as exported, with C linkage. */
#ifdef __cplusplus
#define NPN_API extern "C" NPN_EXPORT
#else
#define NPN_API NPN_EXPORT
#endif

/** Stands where there is no index to give. */
#define NPN_NO_INDEX ((size_t)-1)

/** How a call ended. */
typedef enum npn_status {
    NPN_OK = 0,                /**< Success. */
    NPN_ERROR_ARGUMENT = 1,    /**< An argument is NULL, out of range or of the wrong size. */
    NPN_ERROR_BUFFER = 2,      /**< An output buffer is too short. */
    NPN_ERROR_MEMORY = 3,      /**< An allocation failed. */
    NPN_ERROR_LIMIT = 4,       /**< A size is past a stated limit, or would not fit in memory. */
    NPN_ERROR_DATA = 5,        /**< The model cannot take these data. */
    NPN_ERROR_INFEASIBLE = 6,  /**< A point breaks its constraints, or no point meets them. */
    NPN_ERROR_NUMERIC = 7,     /**< A matrix is not positive definite, or a solver broke down. */
    NPN_ERROR_NO_ESTIMATE = 8, /**< The maximum likelihood estimate does not exist. */
    NPN_ERROR_THREAD = 9,      /**< A thread could not be started. */
    NPN_ERROR_CANCELLED = 10,  /**< The progress callback asked to stop. */
    NPN_ERROR_STATE = 11,      /**< Another call must come first. */
    NPN_ERROR_FORMAT = 12,     /**< Stored bytes are cut, damaged or not ours. */
    NPN_ERROR_VERSION = 13,    /**< Stored bytes come from a later release. */
    NPN_ERROR_MISMATCH = 14,   /**< Results or a checkpoint belong to different runs. */
    NPN_ERROR_FILE = 15        /**< A file cannot be read or written. */
} npn_status;

/** A few static words for `status`; never NULL. */
NPN_API const char *npn_status_text(npn_status status);

/** The cause of the calling thread's latest failure, valid until its next; never NULL. */
NPN_API const char *npn_error_message(void);

/** The column of the data that the calling thread's latest failure blames, or ::NPN_NO_INDEX. */
NPN_API size_t npn_error_column(void);

/** Whether that failure blames `column`. A fit refuses all the columns at fault at once, though its
 *  message may have room for only some, and npn_error_column() gives the first. */
NPN_API int npn_error_blames(size_t column);

/** The row of the data that the calling thread's latest failure blames, or ::NPN_NO_INDEX. */
NPN_API size_t npn_error_row(void);

/** The option that would mend the calling thread's latest failure, or NULL. It is the name that all
 *  front ends share, such as "max_draws"; each spells it as its own flag or argument. */
NPN_API const char *npn_error_option(void);

/** Makes `message` the calling thread's latest failure, and returns `status`. It lets a library
 *  that is built on this one report in the same way. `option` may be NULL, and `row` and `column`
 *  ::NPN_NO_INDEX. The texts are copied, and cut if they are very long. */
NPN_API npn_status npn_error_set(npn_status status, const char *message, const char *option,
                                 size_t row, size_t column);

/** The version of the library that is loaded, such as "1.0.0". */
NPN_API const char *npn_version(void);

#endif
