#include "io/table/workbook/styles.h"

#include <string.h>

enum {
    FORMATS = 1 << 16 /* Excel numbers them in 16 bits */
};

typedef struct style_parser {
    const table_reader *reader;
    char *formats; /* the number_style of each */
    npn_buffer *styles;
    bool within; /* the list of the cells' styles */
} style_parser;

/* Those of ECMA-376, part 1, 18.8.30, with the East Asian ones. */
static void set_built_in(char *formats)
{
    static const struct {
        size_t first, last;
        number_style style;
    } runs[] = {{14, 17, STYLE_DATE}, {18, 21, STYLE_TIME}, {22, 22, STYLE_DATE},
                {27, 36, STYLE_DATE}, {45, 47, STYLE_TIME}, {50, 58, STYLE_DATE}};
    for (size_t i = 0; i < NPN_COUNT(runs); i++)
        memset(formats + runs[i].first, (int)runs[i].style, runs[i].last - runs[i].first + 1);
}

/* By the letters of a code such as d-mmm-yy or [h]:mm, but for those that it shows as they are. */
static number_style style_of(const char *code)
{
    bool date = false, time = false, month = false;

    for (; *code != '\0'; code++) {
        const bool elapsed = code[0] == '[' && code[1] != '\0' && strchr("hHmMsS", code[1]) &&
                             (code[2] == ']' || code[2] == code[1]);
        if (*code == '"' || (*code == '[' && !elapsed))
            code = strchr(code + 1, *code == '"' ? '"' : ']');
        else if (strchr("\\_*", *code) != NULL)
            code++;
        else if (strchr("dDyY", *code) != NULL)
            date = true;
        else if (strchr("hHsS[", *code) != NULL)
            time = true;
        else if (strchr("mM", *code) != NULL)
            month = true;
        else if (strchr("Gg", *code) != NULL) /* General */
            return STYLE_NUMBER;
        if (code == NULL || *code == '\0')
            break;
    }
    return date || (month && !time) ? STYLE_DATE : time ? STYLE_TIME : STYLE_NUMBER;
}

static npn_status open_element(void *user, const char *name, const char **attributes)
{
    style_parser *self = user;
    const size_t format = npn_xml_index(npn_xml_attribute(attributes, "numFmtId"));

    self->within |= strcmp(name, "cellXfs") == 0;
    if (strcmp(name, "numFmt") == 0 && format < FORMATS)
        self->formats[format] = (char)style_of(npn_xml_attribute(attributes, "formatCode"));
    if (strcmp(name, "xf") == 0 && self->within) {
        NPN_TRY(npn_bytes_reserve(self->reader, self->styles, 1));
        self->styles->data[self->styles->size++] =
            (char)(format < FORMATS ? self->formats[format] : STYLE_NUMBER);
    }
    return NPN_OK;
}

static npn_status close_element(void *user, const char *name)
{
    (void)user;
    return strcmp(name, "cellXfs") == 0 ? NPN_ERROR_CANCELLED : NPN_OK;
}

npn_status npn_styles_read(const table_reader *reader, zipped_xml *archive, const char *part,
                           npn_buffer *styles)
{
    static const xml_handlers handlers = {open_element, NULL, close_element};
    npn_arena arena = {0};
    style_parser self = {reader, NPN_NEW(&arena, char, FORMATS), styles, false};

    if (self.formats == NULL)
        return NPN_OUT_OF_MEMORY();
    set_built_in(self.formats);
    const npn_status status = npn_zipped_parse(archive, part, &handlers, &self);
    npn_arena_free(&arena);
    return status;
}
