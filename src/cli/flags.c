#include "cli/flags.h"

#include "cli/output.h"
#include "cli/spelling.h"

#include <stdlib.h>
#include <string.h>

enum {
    HELP_INDENT = 28,
    HELP_WIDTH = 80
};

/* Prints `text` from `column` on, and carries whole words over to lines indented as far. */
static void print_wrapped(const char *text, int column)
{
    const int indent = column;
    while (*text != '\0') {
        const int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > HELP_WIDTH)
            column = printf("\n%*s", indent, "") - 1;
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void print_flag(const flag *self)
{
    const int used = self->value == NULL ? printf("  --%s", self->name)
                                         : printf("  --%s %s", self->name, self->value);
    if (used + 2 > HELP_INDENT)
        printf("\n%*s", HELP_INDENT, "");
    else
        printf("%*s", HELP_INDENT - used, "");
    print_wrapped(self->help, HELP_INDENT);
}

static void print_help(const command *self, const flag_group *groups)
{
    printf("Usage: npn %s %s%s[FLAG...]\n\n", self->name, self->operands,
           self->most > 0 ? " " : "");
    print_wrapped(self->summary, 0);
    for (const flag_group *group = groups; group->title != NULL; group++) {
        printf("\n%s:\n", group->title);
        for (const flag *each = group->flags; each->name != NULL; each++)
            print_flag(each);
    }
}

/* Finds the flag that `word` names before any "=", and its field. */
static const flag *find_flag(const flag_group *groups, const char *word, void **field)
{
    if (strncmp(word, "--", 2) != 0)
        return NULL;
    const size_t length = strcspn(word + 2, "=");
    for (const flag_group *group = groups; group->title != NULL; group++)
        for (const flag *each = group->flags; each->name != NULL; each++)
            if (strlen(each->name) == length && strncmp(each->name, word + 2, length) == 0) {
                *field = (char *)group->target + each->offset;
                return each;
            }
    return NULL;
}

static cli_status refuse_flag(const command_line *line, const flag_group *groups, const char *word)
{
    spelling guess = {.typed = word + strspn(word, "-")};
    for (const flag_group *group = groups; group->title != NULL; group++)
        for (const flag *each = group->flags; each->name != NULL; each++)
            spelling_offer(&guess, each->name);
    if (guess.nearest != NULL)
        return CLI_MISUSE("unknown flag %s; did you mean --%s?", word, guess.nearest);
    return CLI_MISUSE("unknown flag %s; see npn %s --help", word, line->command->name);
}

/* Reads the flag at `*position`, and steps to its value if that is the next word. */
static cli_status read_flag(const command_line *line, const flag_group *groups, size_t *position)
{
    const char *word = line->words[*position];
    void *field = NULL;
    const flag *found = find_flag(groups, word, &field);
    if (found == NULL)
        return refuse_flag(line, groups, word);

    const char *text = strchr(word, '=');
    if (text != NULL && found->value == NULL)
        return CLI_MISUSE("--%s takes no value", found->name);
    if (text != NULL) {
        text++;
    } else if (found->value != NULL) {
        if (++*position == line->count || strncmp(line->words[*position], "--", 2) == 0)
            return CLI_MISUSE("--%s needs a value: %s", found->name, found->value);
        text = line->words[*position];
    }
    const char *expected = found->read(found, text, field);
    if (expected != NULL)
        return CLI_MISUSE("--%s takes %s, not \"%s\"", found->name, expected, text);
    return CLI_DONE;
}

static cli_status check_operands(const command_line *line)
{
    const command *self = line->command;
    if (line->count < self->fewest)
        return CLI_MISUSE("%s needs %s; see npn %s --help", self->name, self->operands, self->name);
    if (line->count > self->most)
        return CLI_MISUSE("unexpected argument \"%s\"; see npn %s --help", line->words[self->most],
                          self->name);
    return CLI_DONE;
}

cli_status flags_parse(command_line *line, const flag_group *groups)
{
    size_t operands = 0;
    bool flags_ended = false;
    for (size_t i = 0; i < line->count; i++) {
        char *word = line->words[i];
        if (flags_ended || word[0] != '-' || word[1] == '\0') {
            line->words[operands++] = word;
        } else if (strcmp(word, "--") == 0) {
            flags_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_help(line->command, groups);
            exit((int)output_flush_standard());
        } else {
            CLI_TRY(read_flag(line, groups, &i));
        }
    }
    line->count = operands;
    return check_operands(line);
}
