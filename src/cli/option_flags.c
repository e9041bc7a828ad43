#include "cli/option_flags.h"

#include <npn/io/resources.h>
#include <npn/io/table_options.h>

#include <stdlib.h>
#include <string.h>

/* The field of a flag: the option that it stands for, and where its value goes. */
typedef struct option_flag {
    const char *option;
    option_request *request;
} option_flag;

static const char *read_option(const flag *self, const char *text, void *field)
{
    const option_flag *meant = field;
    option_request_add(meant->request, meant->option, self->value == NULL ? "on" : text);
    return NULL;
}

static void *own(option_request *request, void *memory)
{
    flag_list_add(&request->owned, memory);
    return memory;
}

/* The options of the table reader follow those of a fit. */
static const char *text_of(size_t index, npn_option_part part)
{
    size_t first = 0;
    while (npn_option_text(first, NPN_OPTION_NAME) != NULL)
        first++;
    return index < first ? npn_option_text(index, part)
                         : npn_table_option_text(index - first, part);
}

flag_group option_flags(option_request *request, const char *section)
{
    size_t total = 0, count = 0;
    while (text_of(total, NPN_OPTION_NAME) != NULL)
        total++;
    flag *flags = own(request, CLI_NEW(flag, total + 1));
    option_flag *meant = own(request, CLI_NEW(option_flag, total));

    for (size_t k = 0; k < total; k++) {
        if (strcmp(text_of(k, NPN_OPTION_SECTION), section) != 0)
            continue;
        const char *form = text_of(k, NPN_OPTION_FORM);
        const char *usual = text_of(k, NPN_OPTION_DEFAULT);
        char *help = cli_with_flags(text_of(k, NPN_OPTION_HELP));
        if (*usual != '\0')
            cli_append(&help, " ", "(%s)", usual);
        meant[k] = (option_flag){text_of(k, NPN_OPTION_NAME), request};
        const char *dashed = own(request, cli_flag(meant[k].option, NULL));
        flags[count++] = (flag){dashed + 2, *form != '\0' ? form : NULL, read_option,
                                k * sizeof *meant, own(request, help)};
    }
    return (flag_group){section, flags, meant};
}

void option_request_add(option_request *request, const char *name, const char *value)
{
    flag_list_add(&request->names, name);
    flag_list_add(&request->values, value);
}

const char *option_request_value(const option_request *request, const char *name)
{
    for (size_t k = request->names.count; k > 0; k--)
        if (strcmp(request->names.items[k - 1], name) == 0)
            return request->values.items[k - 1];
    return NULL;
}

cli_status option_check(npn_status status)
{
    if (status == NPN_OK)
        return CLI_DONE;
    char *message = cli_with_flags(npn_error_message());
    cli_say("%s", message);
    free(message);
    return CLI_BAD_USAGE;
}

cli_status option_request_parse(const option_request *request, npn_options **options)
{
    const flag_list *names = &request->names, *values = &request->values;

    CLI_TRY(option_check(npn_options_parse(names->items, values->items, names->count, options)));
    if (npn_options_threads(*options) > 0)
        return CLI_DONE;
    return cli_check(npn_options_set_threads(*options, npn_available_cores()));
}

void option_request_free(option_request *request)
{
    for (size_t k = 0; k < request->owned.count; k++)
        free((void *)request->owned.items[k]);
    free(request->owned.items);
    free(request->names.items);
    free(request->values.items);
}
