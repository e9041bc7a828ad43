/* Files that are replaced whole, and the fit that keeps its checkpoint in one. */
#include "host/trial.h"
#include "support/fits.h"
#include "support/suite.h"

#include <npn/io.h>

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[32];

/* Each test is a process of its own. */
static void enter_new_folder(void)
{
    strcpy(folder, "/tmp/npn-files-XXXXXX");
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
}

/* Gives the number of files that it held. */
static size_t remove_folder(void)
{
    DIR *listing = opendir(".");
    size_t count = 0;

    for (const struct dirent *entry; listing != NULL && (entry = readdir(listing)) != NULL;)
        count += unlink(entry->d_name) == 0;
    ck_assert(listing != NULL && closedir(listing) == 0 && chdir("/") == 0 && rmdir(folder) == 0);
    return count;
}

static void assert_holds(const char *path, const char *expected)
{
    char text[16] = "";
    FILE *stream = fopen(path, "rb");

    ck_assert(stream != NULL && fread(text, 1, sizeof text - 1, stream) > 0 && fclose(stream) == 0);
    ck_assert_str_eq(text, expected);
}

static void file_calls(void)
{
    CALL(npn_file_write(POINTER("file"), POINTER("bytes"), 5));
    CALL(npn_fit_with_checkpoint(HANDLE(data), SHARED(options), NULL, NULL, NULL, NULL,
                                 NEW(result)));
}

START_TEST(bad_arguments_leave_no_draft)
{
    enter_new_folder();
    assert_silent(file_calls);
    assert_holds("file", "bytes");
    ck_assert_uint_eq(remove_folder(), 1);
}
END_TEST

START_TEST(a_draft_counts_only_once_it_is_committed)
{
    npn_draft *draft = NULL;
    FILE *stream = NULL;
    const char *name = NULL;
    struct stat about;

    enter_new_folder();
    ck_assert_int_eq(symlink("file", "link"), 0);
    ASSERT_OK(npn_file_write("link", "old", 3));
    ck_assert_int_eq(chmod("file", 0640), 0);
    for (int commits = 0; commits <= 1; commits++) {
        ASSERT_OK(npn_draft_create("link", &stream, &name, &draft));
        ck_assert(fputs("new", stream) >= 0 && access(name, F_OK) == 0);
        if (commits) {
            ASSERT_OK(npn_draft_commit(draft));
            ASSERT_FAILS(npn_draft_commit(draft), NPN_ERROR_STATE, "closed");
        }
        npn_draft_destroy(draft);
        assert_holds("file", commits ? "new" : "old");
    }
    ck_assert(stat("file", &about) == 0 && (about.st_mode & 0777) == 0640);
    ASSERT_FAILS(npn_file_write("absent/file", "", 0), NPN_ERROR_FILE, "absent/file");
    ck_assert_int_eq(errno, ENOENT);
    ASSERT_FAILS(npn_file_write(".", "", 0), NPN_ERROR_FILE, "directory");
    ck_assert_uint_eq(remove_folder(), 2);
}
END_TEST

static int stop_sampling(void *user, npn_phase phase, double fraction, double left, int at_least)
{
    (void)user, (void)fraction, (void)left, (void)at_least;
    return phase == NPN_PHASE_SAMPLING;
}

static void keep_note(void *kept, const char *text, int is_warning)
{
    (void)snprintf(kept, 80, "%d %s", is_warning, text);
}

START_TEST(a_stopped_fit_resumes_to_the_same_result)
{
    const npn_data *data = SHARED(data);
    const npn_options *options = SHARED(options);
    npn_result *result = NULL;
    char note[80] = "";

    enter_new_folder();
    ASSERT_FAILS(npn_fit_with_checkpoint(data, options, "run", stop_sampling, NULL, NULL, &result),
                 NPN_ERROR_CANCELLED, "stopped");
    ASSERT_FAILS(npn_fit_with_checkpoint(data, NULL, "run", NULL, NULL, NULL, &result),
                 NPN_ERROR_MISMATCH, "remove that checkpoint");
    ASSERT_OK(npn_fit_with_checkpoint(data, options, "run", NULL, keep_note, note, &result));
    ck_assert_str_eq(note, "0 resuming from run");
    assert_same_result(SHARED(result), result);
    ASSERT_FAILS(npn_fit_with_checkpoint(data, options, "absent/run", NULL, NULL, NULL, &result),
                 NPN_ERROR_FILE, "absent/run");
    ck_assert_uint_eq(remove_folder(), 1);
}
END_TEST

TEST_SUITE("file_calls", bad_arguments_leave_no_draft, a_draft_counts_only_once_it_is_committed,
           a_stopped_fit_resumes_to_the_same_result)
