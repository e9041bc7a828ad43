/* Which statistical package wrote a file. It needs no ReadStat, so a build without that can still
 * name the file. */
#ifndef NPN_IO_TABLE_PACKAGE_KIND_H
#define NPN_IO_TABLE_PACKAGE_KIND_H

#include "io/table/common/bytes.h"

typedef enum package_file_kind {
    PACKAGE_NONE,
    PACKAGE_SPSS,
    PACKAGE_SPSS_PORTABLE,
    PACKAGE_STATA,
    PACKAGE_SAS,
    PACKAGE_SAS_TRANSPORT
} package_file_kind;

package_file_kind npn_package_kind_of(const npn_buffer *bytes);

#endif
