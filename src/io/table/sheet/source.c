#include "io/table/sheet/source.h"

#include "io/table/package/package.h"
#include "io/table/sheet/decode.h"
#include "io/table/sparse/biom.h"
#include "io/table/sparse/market.h"
#include "io/table/workbook/workbook.h"

#include <string.h>

/* A build may leave out the readers that need a library of their own. */
__attribute__((unused)) static npn_status refuse_left_out(const char *files, const char *libraries)
{
    return REFUSE_AS(
        NPN_ERROR_FORMAT,
        "this build cannot read %s, since it was made without %s; save the table as CSV", files,
        libraries);
}

#ifdef NPN_WITHOUT_excel
#define npn_workbook_transcribe(...) refuse_left_out("Excel workbooks", "libzip and expat")
#endif
#ifdef NPN_WITHOUT_readstat
#define npn_package_transcribe(...) refuse_left_out("the files of SPSS, Stata and SAS", "ReadStat")
#endif
#ifdef NPN_WITHOUT_biom
#define npn_biom_transcribe(...) refuse_left_out("BIOM tables", "Jansson")
#endif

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
        {"\x89HDF", "in HDF5; turn a BIOM table into JSON with \"biom convert -i table.biom -o "
                    "table.json --to-json\", and give an AnnData to the package for Python"},
        {"RDX3\n", "an R workspace; write the table with write.csv()"},
    };
    for (size_t i = 0; i < NPN_COUNT(forms); i++)
        if (npn_bytes_match(buffer, 0, forms[i].mark, strlen(forms[i].mark)))
            return REFUSE_AS(NPN_ERROR_FORMAT, "the file is %s", forms[i].advice);
    return NPN_OK;
}

static bool is_biom(const npn_buffer *bytes)
{
    static const char mark[] = "Biological Observation Matrix";
    size_t start = 0;

    while (start < bytes->size && (unsigned char)bytes->data[start] <= ' ')
        start++;
    if (!npn_bytes_match(bytes, start, "{", 1))
        return false;
    while (start < bytes->size && !npn_bytes_match(bytes, start, mark, strlen(mark)))
        start++;
    return start < bytes->size;
}

/* An option that does not apply is more likely a slip than meant. */
static npn_status check_options(const table_reader *reader, bool has_sheets, bool sparse)
{
    const npn_table_options *options = &reader->options;

    if (options->sheet != NULL && !has_sheets)
        return REFUSE_OPTION(
            "`sheet` is for workbooks and SAS transport files, and the file is neither");
    if (options->skip > 0 && reader->form == FORM_DECLARED)
        return REFUSE_OPTION(
            "`skip` does not apply, since the file has nothing but names and rows");
    if (options->names_from != NULL && sparse)
        return REFUSE_OPTION("`names_from` does not apply, since the file has no column of names");
    return NPN_OK;
}

npn_status npn_source_read(table_reader *reader, table_source source, npn_buffer *text,
                           const column_traits **traits)
{
    *traits = NULL;
    reader->compose = npn_compose_text;
    NPN_TRY(npn_bytes_load(reader, source, text));
    NPN_TRY(refuse_other_forms(text));

    const package_file_kind package = npn_package_kind_of(text);
    const bool market = npn_is_market(text), biom = is_biom(text);
    reader->form = npn_bytes_match(text, 0, "PK\3\4", 4)       ? FORM_WORKBOOK
                   : package != PACKAGE_NONE || market || biom ? FORM_DECLARED
                                                               : FORM_TEXT;
    const bool has_sheets = reader->form == FORM_WORKBOOK || package == PACKAGE_SAS_TRANSPORT;
    NPN_TRY(check_options(reader, has_sheets, market || biom));
    if (reader->form == FORM_TEXT)
        return npn_decode_text(reader, reader->options.encoding, text);
    if (reader->form == FORM_WORKBOOK)
        return npn_workbook_transcribe(reader, text);
    NPN_TRY(package != PACKAGE_NONE
                ? npn_package_transcribe(reader, package, source.path, text, traits)
            : market ? npn_market_transcribe(reader, source.path, text)
                     : npn_biom_transcribe(reader, text, traits));
    /* Nothing has checked a file that says it is in UTF-8, nor a list of features. */
    return npn_decode_text(reader, "UTF-8", text);
}
