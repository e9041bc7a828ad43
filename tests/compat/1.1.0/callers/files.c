/* Reads a table with libnpngm-io, fits it, and writes its surest edges. It runs in ../files. */
#include <npn/io.h>

#include <stdio.h>
#include <string.h>

int main(void)
{
    npn_table *table = NULL;
    npn_data *data = NULL;
    npn_result *result = NULL;
    npn_view *view = NULL;
    FILE *edges = tmpfile();
    char line[1000];
    const int failed = edges == NULL || npn_table_read("plain.csv", NULL, &table) ||
                       npn_table_create_data(table, &data) || npn_fit(data, NULL, &result) ||
                       npn_view_create(result, &view) || npn_view_set_threshold(view, 0.95) ||
                       npn_view_write(view, NPN_OUTPUT_EDGES, npn_file_sink, edges);
    if (failed)
        fprintf(stderr, "%s\n", npn_error_message());
    else
        for (rewind(edges); fgets(line, sizeof line, edges) != NULL;) {
            const char *from = strtok(line, ","), *to = strtok(NULL, ",");
            printf("%s %s\n", from, to);
        }
    npn_view_destroy(view);
    npn_result_destroy(result);
    npn_data_destroy(data);
    npn_table_destroy(table);
    return failed;
}
