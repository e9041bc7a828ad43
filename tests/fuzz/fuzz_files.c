/* Workbooks and the files of SPSS, Stata and SAS, however damaged, give a table or a message.
 *
 * Random bytes would not get past a signature or a checksum, so the input is applied to a sound
 * file, which its first byte chooses. The rest is the XML of a part, or a list of edits. */
#include "io/table/common/options.h"
#include "support/specimens.h"

#include <npn/io.h>

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

enum {
    ZIP_BYTES = SAS_CATALOGUE,
    SHEET_XML,
    TEXTS_XML,
    FORMAT_CODE,
    TARGETS
};

static void require(bool promise)
{
    if (!promise)
        abort();
}

static npn_buffer workbook_with(size_t target, const char *text)
{
    workbook_parts parts = {
        .sheets = {"<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='str'><v>c</v></c></row>"
                   "<row><c s='4'><v>45322.5</v></c><c><v>1.5</v></c><c t='b'><v>1</v></c></row>"},
        .texts = "<si><t>a</t></si><si><t>b</t></si>"};

    if (target == SHEET_XML)
        parts.sheets[0] = text;
    if (target == TEXTS_XML)
        parts.texts = text;
    if (target == FORMAT_CODE)
        parts.format = text;
    return workbook_specimen(parts);
}

/* An edit is two bytes of offset and the byte to put there. One left over cuts the file short. */
static npn_buffer edited(size_t target, const uint8_t *edits, size_t size)
{
    static npn_buffer sound[ZIP_BYTES + 1];
    npn_buffer file = {0};

    if (sound[target].data == NULL)
        sound[target] = target == ZIP_BYTES ? workbook_with(target, "")
                                            : package_specimen((package_kind)target);
    npn_buffer_append(&file, sound[target].data, sound[target].size);
    for (; size >= 3; edits += 3, size -= 3)
        file.data[(256 * (size_t)edits[0] + edits[1]) % file.size] = (char)edits[2];
    if (size == 1)
        file.size = file.size * edits[0] / 256;
    return file;
}

static void read_file(const npn_buffer *file, uint8_t choice)
{
    static const npn_table_options choices[] = {
        {0}, {.by = "2", .time = "4"}, {.time = "1"}, {.transpose = true}, {.correlations = 9}};
    npn_table_options options = choices[choice % NPN_COUNT(choices)];
    npn_table *table = NULL;
    npn_data *data = NULL;

    options.memory_limit = 16 << 20; /* a few bytes may stand for very many cells */
    if (npn_table_read_bytes(file->data, file->size, &options, &table) == NPN_OK)
        require(npn_table_create_data(table, &data) != NPN_ERROR_ARGUMENT);
    else
        require(*npn_error_message() != '\0' && strchr(npn_error_message(), '\n') == NULL);
    npn_data_destroy(data);
    npn_table_destroy(table);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size == 0)
        return 0;
    const size_t target = bytes[0] % TARGETS;
    npn_buffer text = {0};

    npn_buffer_append(&text, bytes + 1, size - 1);
    npn_buffer file =
        target > ZIP_BYTES ? workbook_with(target, text.data) : edited(target, bytes + 1, size - 1);
    read_file(&file, bytes[0] / TARGETS);
    npn_buffer_free(&file);
    npn_buffer_free(&text);
    return 0;
}
