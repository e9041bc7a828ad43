#include "io/table/sheet/source.h"

#include "io/table/package/package.h"
#include "io/table/sheet/decode.h"
#include "io/table/workbook/workbook.h"

#include <string.h>

static npn_status refuse_other_forms(const npn_buffer *buffer)
{
    static const struct {
        const char *mark, *advice;
    } forms[] = {
        {"\xD0\xCF\x11\xE0", "an old or encrypted Excel workbook; save it as .xlsx or CSV"},
        {"BZh91AY", "packed by bzip2; unpack it first"},
        {"\3757zXZ", "packed by xz; unpack it first"},
        {"\x28\xB5\x2F\xFD", "packed by zstd; unpack it first"},
        {"\x93NUMPY", "a NumPy array; write it with numpy.savetxt()"},
        {"RDX3\n", "an R workspace; write the table with write.csv()"},
    };
    for (size_t i = 0; i < NPN_COUNT(forms); i++)
        if (npn_bytes_match(buffer, 0, forms[i].mark, strlen(forms[i].mark)))
            return REFUSE_AS(NPN_ERROR_FORMAT, "the file is %s", forms[i].advice);
    return NPN_OK;
}

/* An option that does not apply is more likely a slip than meant. */
static npn_status check_options(const table_reader *reader)
{
    const npn_table_options *options = &reader->options;

    if (options->sheet != NULL && reader->form != FORM_WORKBOOK)
        return REFUSE_OPTION("`sheet` is for workbooks, and the file is none");
    if (options->skip > 0 && reader->form == FORM_PACKAGE)
        return REFUSE_OPTION(
            "`skip` does not apply, since the file has nothing but names and rows");
    return NPN_OK;
}

npn_status npn_source_read(table_reader *reader, table_source source, npn_buffer *text,
                           const value_labels *const **labels)
{
    *labels = NULL;
    NPN_TRY(npn_bytes_load(reader, source, text));
    NPN_TRY(refuse_other_forms(text));

    const package_form *package = npn_package_form_of(text);
    reader->form = npn_bytes_match(text, 0, "PK\3\4", 4) ? FORM_WORKBOOK
                   : package != NULL                     ? FORM_PACKAGE
                                                         : FORM_TEXT;
    NPN_TRY(check_options(reader));
    if (reader->form == FORM_TEXT)
        return npn_decode_text(reader, reader->options.encoding, text);
    if (reader->form == FORM_WORKBOOK)
        return npn_workbook_transcribe(reader, text);
    NPN_TRY(npn_package_transcribe(reader, package, source.path, text, labels));
    /* ReadStat trusts a file that says it is in UTF-8. */
    return npn_decode_text(reader, "UTF-8", text);
}
