/* The stream through which every output is written. */
#include "support/suite.h"

#include "io/write/stream.h"

#include <errno.h>

static int full_disk(void *user, const char *bytes, size_t count)
{
    (void)user, (void)bytes, (void)count;
    errno = ENOSPC;
    return 1;
}

/* The numbers that are spelt after the sink has stopped may underflow. */
START_TEST(the_sinks_cause_outlasts_the_work_that_follows)
{
    static const char page[1 << 17] = {0};
    npn_stream out = {.sink = full_disk};

    npn_put_bytes(&out, page, sizeof page);
    errno = ERANGE;
    const npn_status status = npn_stream_flush(&out);
    const int cause = errno;

    ck_assert_int_eq(status, NPN_ERROR_CANCELLED);
    ck_assert_int_eq(cause, ENOSPC);
    npn_buffer_free(&out.held);
}
END_TEST

TEST_SUITE("stream", the_sinks_cause_outlasts_the_work_that_follows)
