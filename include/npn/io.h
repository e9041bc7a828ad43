/** @file
 *  libnpngm-io: tables in; exports, plots and the report out. This header includes all the others
 *  of both libraries. The conventions are those of npn/status.h.
 */
#ifndef NPN_IO_H
#define NPN_IO_H

#include <npn/io/cells.h>
#include <npn/io/checkpoint.h>
#include <npn/io/columns.h>
#include <npn/io/csv.h>
#include <npn/io/file.h>
#include <npn/io/findings.h>
#include <npn/io/layout.h>
#include <npn/io/listing.h>
#include <npn/io/output.h>
#include <npn/io/resources.h>
#include <npn/io/table.h>
#include <npn/io/table_options.h>
#include <npn/io/view.h>
#include <npn/npn.h>

#endif
