/* The format that this release writes. docs/developers/format.md states its layout. */
#ifndef NPN_STORE_FORMAT2_H
#define NPN_STORE_FORMAT2_H

#include "posterior/contents.h"

/* Reading fills zeroed contents. */
void npn_format2_describe(npn_archive *archive, npn_contents *contents);

#endif
