#include "cli/fit/model_flags.h"

#include <npn/io/resources.h>

#include <stdlib.h>
#include <string.h>

/* The field of a flag: the option that it stands for, and where its value goes. */
typedef struct option_flag {
    const char *option;
    model_request *request;
} option_flag;

static const char *read_option(const flag *self, const char *text, void *field)
{
    const option_flag *meant = field;
    model_request_add(meant->request, meant->option, self->value == NULL ? "on" : text);
    return NULL;
}

static void *own(model_request *request, void *memory)
{
    flag_list_add(&request->owned, memory);
    return memory;
}

flag_group model_flags(model_request *request, const char *section)
{
    size_t total = 0, count = 0;
    while (npn_option_text(total, NPN_OPTION_NAME) != NULL)
        total++;
    flag *flags = own(request, CLI_NEW(flag, total + 1));
    option_flag *meant = own(request, CLI_NEW(option_flag, total));

    for (size_t k = 0; k < total; k++) {
        if (strcmp(npn_option_text(k, NPN_OPTION_SECTION), section) != 0)
            continue;
        const char *form = npn_option_text(k, NPN_OPTION_FORM);
        const char *usual = npn_option_text(k, NPN_OPTION_DEFAULT);
        char *help = cli_with_flags(npn_option_text(k, NPN_OPTION_HELP));
        if (*usual != '\0')
            cli_append(&help, " ", "(%s)", usual);
        meant[k] = (option_flag){npn_option_text(k, NPN_OPTION_NAME), request};
        const char *dashed = own(request, cli_flag(meant[k].option, NULL));
        flags[count++] = (flag){dashed + 2, *form != '\0' ? form : NULL, read_option,
                                k * sizeof *meant, own(request, help)};
    }
    return (flag_group){section, flags, meant};
}

void model_request_add(model_request *request, const char *name, const char *value)
{
    flag_list_add(&request->names, name);
    flag_list_add(&request->values, value);
}

const char *model_request_value(const model_request *request, const char *name)
{
    for (size_t k = request->names.count; k > 0; k--)
        if (strcmp(request->names.items[k - 1], name) == 0)
            return request->values.items[k - 1];
    return NULL;
}

cli_status model_request_options(const model_request *request, npn_options **options)
{
    const flag_list *names = &request->names;

    if (npn_options_parse(names->items, request->values.items, names->count, options) != NPN_OK) {
        char *message = cli_with_flags(npn_error_message());
        cli_say("%s", message);
        free(message);
        return CLI_BAD_USAGE;
    }
    if (npn_options_threads(*options) > 0)
        return CLI_DONE;
    return cli_check(npn_options_set_threads(*options, npn_available_cores()));
}

void model_request_free(model_request *request)
{
    for (size_t k = 0; k < request->owned.count; k++)
        free((void *)request->owned.items[k]);
    free(request->owned.items);
    free(request->names.items);
    free(request->values.items);
}
