/* What all of libnpngm-io stands on.
 *
 * It allocates and fails as libnpngm does, with NPN_NEW, NPN_FAIL, NPN_TRY and NPN_REQUIRE, and
 * orders labels as it does. The sources behind them keep no state and are compiled into each
 * library; a failure reaches the caller through npn_error_set(). No other file of src/io includes a
 * private header of the core. */
#ifndef NPN_IO_BASE_BASE_H
#define NPN_IO_BASE_BASE_H

#include "core/arena.h"
#include "core/error.h"
#include "core/word_order.h"

#define NPN_COUNT(array) (sizeof(array) / sizeof *(array))

#endif
