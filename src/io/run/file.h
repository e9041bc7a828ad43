/* What the library's own code needs of files, beside the public calls. */
#ifndef NPN_IO_RUN_FILE_H
#define NPN_IO_RUN_FILE_H

#include "io/base/buffer.h"

#include <npn/io/file.h>

/* Adds a file's bytes to `contents`; none if there is no such file, or it is a device or a pipe. */
npn_status npn_file_read_if_any(const char *path, npn_buffer *contents);

#endif
