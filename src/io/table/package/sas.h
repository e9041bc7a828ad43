/* What the files of SAS say about themselves, and ReadStat does not heed. */
#ifndef NPN_IO_TABLE_PACKAGE_SAS_H
#define NPN_IO_TABLE_PACKAGE_SAS_H

#include "io/table/common/bytes.h"

/* Refuses a .sas7bdat that counts rows as deleted, which would be read like any others. */
npn_status npn_sas_refuse_deleted(table_reader *reader, npn_buffer *bytes);

/* Leaves of a transport file its one member, or the one that the options name as the sheet. Refuses
 * a file that is cut short. */
npn_status npn_transport_choose_member(table_reader *reader, npn_buffer *bytes);

#endif
