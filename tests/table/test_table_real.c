/* Files that SPSS, Stata and Excel saved, cell for cell against another reader. */
#include "io/table/common/cell.h"
#include "support/tables.h"

#include <npn/io/cells.h>

#include <math.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define DATA "../shared/data/"

static const char *const paths[] = {DATA "EFC.sav", DATA "electric.sav", DATA "stata_missings.dta",
                                    DATA "metabolon_sampledata.xlsx"};

static bool are_present(void)
{
    for (size_t i = 0; i < NPN_COUNT(paths); i++)
        if (access(paths[i], R_OK) != 0) {
            fprintf(stderr, "skipped: there is no %s\n", paths[i]);
            return false;
        }
    return true;
}

/* The next line of other_reader.R, or "" at the end. It lasts until the next call. */
static const char *next_line(FILE *other)
{
    static char line[1024];
    if (fgets(line, sizeof line, other) == NULL)
        return "";
    line[strcspn(line, "\n")] = '\0';
    return line;
}

static bool agree(const char *theirs, const char *text, double number)
{
    if (*theirs == '-')
        return npn_cell_is_empty(text);
    return *theirs == '#' ? strtod(theirs + 1, NULL) == number : strcmp(theirs + 1, text) == 0;
}

/* The table's column of that name, if it has one, must hold the same numbers as the cells. */
static void compare_numbers(const npn_table *table, const npn_cells *cells, size_t column)
{
    const size_t p = npn_table_column_count(table);
    for (size_t j = 0; j < p; j++) {
        if (strcmp(npn_table_column_name(table, j), npn_cells_column_name(cells, column)) != 0)
            continue;
        for (size_t i = 0; i < npn_cells_row_count(cells); i++) {
            const double a = npn_table_values(table)[i * p + j],
                         b = npn_cells_number(cells, i, column);
            if (a != b && !(isnan(a) && isnan(b)))
                ck_abort_msg("row %zu of the table's column %zu is %a, not %a", i + 1, j + 1, a, b);
        }
    }
}

static void compare(const char *path, const char *shape, FILE *other)
{
    npn_cells *cells = NULL;
    npn_table *table = NULL;
    char ours[64];

    ck_assert_int_eq(npn_cells_read(path, NULL, &cells), NPN_OK);
    if (strstr(path, ".xlsx") == NULL) /* whose names repeat until it is transposed */
        ck_assert_int_eq(npn_table_read(path, NULL, &table), NPN_OK);
    snprintf(ours, sizeof ours, "%zu %zu ", npn_cells_row_count(cells),
             npn_cells_column_count(cells));
    ck_assert_str_eq(ours, shape);
    for (size_t j = 0; j < npn_cells_column_count(cells); j++) {
        ck_assert_str_eq(next_line(other) + 1, npn_cells_column_name(cells, j));
        for (size_t i = 0; i < npn_cells_row_count(cells); i++) {
            const char *theirs = next_line(other), *text = npn_cells_text(cells, i, j);
            if (!agree(theirs, text, npn_cells_number(cells, i, j)))
                ck_abort_msg("%s, row %zu, column %zu: <%s>, not <%s>", path, i + 1, j + 1, text,
                             theirs);
        }
        compare_numbers(table, cells, j);
    }
    npn_table_destroy(table);
    npn_cells_destroy(cells);
}

START_TEST(as_haven_and_readxl_have_them)
{
    enum {
        NO_PACKAGES = 77,
        NO_PROGRAM = 127
    };
    if (!are_present())
        return;
    char command[512];
    snprintf(command, sizeof command, "Rscript tests/table/other_reader.R %s %s %s %s", paths[0],
             paths[1], paths[2], paths[3]);
    FILE *other = popen(command, "r");
    size_t compared = 0;

    ck_assert_ptr_nonnull(other);
    for (const char *shape; compared < NPN_COUNT(paths) && *(shape = next_line(other)) != '\0';
         compared++)
        compare(paths[compared], shape, other);
    const int ending = pclose(other), code = WEXITSTATUS(ending);
    if (code == NO_PACKAGES || code == NO_PROGRAM)
        fputs("skipped: R with haven and readxl is not installed\n", stderr);
    else
        ck_assert(code == 0 && compared == NPN_COUNT(paths));
}
END_TEST

START_TEST(a_laboratory_report_with_a_sample_in_each_column)
{
    npn_table *table = NULL;
    if (!are_present())
        return;
    ck_assert_int_eq(npn_table_read(paths[3], WITH(.transpose = true), &table), NPN_OK);
    ck_assert(npn_table_row_count(table) == 12 && npn_table_column_count(table) == 244);
    ck_assert_str_eq(npn_table_column_name(table, 243), "X - 21031");
    ck_assert(npn_table_values(table)[0] == 13813 && npn_table_line(table, 0) == 15);
    npn_table_destroy(table);
}
END_TEST

TEST_SUITE("table_real", as_haven_and_readxl_have_them,
           a_laboratory_report_with_a_sample_in_each_column)
