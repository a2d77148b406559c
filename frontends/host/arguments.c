#include "frontends/host/arguments.h"

#include <string.h>

#include "core/base/units.h"
#include "core/base/words.h"
#include "frontends/host/letters.h"

bool option_flag(void *field, const char *value, Error *error)
{
    (void)value, (void)error;
    *(bool *)field = true;
    return true;
}

bool option_text(void *field, const char *value, Error *error)
{
    *(const char **)field = value;
    return *value || FAIL(error, "the value is empty");
}

bool option_text_list(void *field, const char *value, Error *error)
{
    return LIST_PUSH((TextList *)field, value) || FAIL(error, "out of memory");
}

bool option_duration(void *field, const char *value, Error *error)
{
    return parse_duration(value, field, error) &&
           (*(Nanos *)field > 0 || FAIL(error, "the duration must be above 0"));
}

bool option_frequency(void *field, const char *value, Error *error)
{
    return parse_frequency(value, field, error);
}

bool option_count(void *field, const char *value, Error *error)
{
    return parse_count(value, field, error);
}

int complain(const Error *error)
{
    fputs("epdsim: ", stderr);
    print_lines(stderr, error->message);
    fputc('\n', stderr);
    return EXIT_CANNOT;
}

static void print_option(const Option *option, FILE *out)
{
    char usage[64];
    Phrase phrase = phrase_over(usage, sizeof usage);
    phrase_add(&phrase, "  ");
    if (option->letter)
        phrase_add(&phrase, "-%c, ", option->letter);
    phrase_add(&phrase, "--%s %s", option->name, option->value ? option->value : "");
    phrase_add(&phrase, " ");
    print_wrapped(out, usage, 25, option->help);
}

void subcommand_help(const Subcommand *subcommand, FILE *out)
{
    fprintf(out, "Usage: epdsim %s%s %s\n\n%s\n", subcommand->name,
            subcommand->groups[0].options ? " [OPTIONS]" : "", subcommand->operands,
            subcommand->details);
    for (size_t i = 0; i < MAX_OPTION_GROUPS && subcommand->groups[i].options; i++) {
        fprintf(out, "\n%s:\n", subcommand->groups[i].title);
        for (const Option *option = subcommand->groups[i].options; option->name; option++)
            print_option(option, out);
    }
}

/* `offset` gets the place of the option's field in the subcommand's settings. */
static const Option *find_option(const Subcommand *subcommand, const char *argument, size_t *offset,
                                 Error *error)
{
    char name[64];
    bool is_long = argument[1] == '-';
    copy_text(name, sizeof name, argument + 1 + is_long);
    name[strcspn(name, "=")] = '\0';
    Nearest nearest = {.typed = name};
    for (size_t i = 0; i < MAX_OPTION_GROUPS && subcommand->groups[i].options; i++) {
        const OptionGroup *group = &subcommand->groups[i];
        for (const Option *option = group->options; option->name; option++) {
            *offset = group->offset + option->offset;
            if (is_long ? strcmp(option->name, name) == 0 : option->letter == argument[1])
                return option;
            nearest_offer(&nearest, option->name);
        }
    }
    if (nearest.best && nearest.distance <= 3)
        error_set(error, "%s has no option %s; did you mean --%s?", subcommand->name, argument,
                  nearest.best);
    else
        error_set(error, "%s has no option %s; see 'epdsim %s --help'", subcommand->name, argument,
                  subcommand->name);
    return NULL;
}

/* Takes the option at `*cursor`, and leaves the cursor on the last argument that it used. */
static bool take_option(const Subcommand *subcommand, char *settings, char ***cursor, Error *error)
{
    const char *argument = **cursor;
    size_t offset = 0;
    const Option *option = find_option(subcommand, argument, &offset, error);
    if (!option)
        return false;
    const char *equals = strchr(argument, '=');
    const char *value = equals ? equals + 1 : NULL;
    if (argument[1] != '-')
        value = argument[2] ? argument + 2 : NULL;
    if (value && !option->value)
        return FAIL(error, "--%s takes no value", option->name);
    if (!value && option->value) {
        value = *++*cursor;
        if (!value)
            return FAIL(error, "--%s needs a value: %s", option->name, option->value);
    }
    if (option->set(settings + offset, value, error))
        return true;
    error_locate(error, "--%s", option->name);
    return false;
}

/* Moves the operands to the front of `arguments`. */
static bool parse(const Subcommand *subcommand, char *settings, char **arguments, bool *wants_help,
                  Error *error)
{
    int count = 0;
    bool options_ended = false;
    for (char **cursor = arguments; *cursor; cursor++) {
        char *argument = *cursor;
        if (options_ended || argument[0] != '-' || !argument[1]) {
            arguments[count++] = argument;
            options_ended |= subcommand->most == ANY_NUMBER;
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            *wants_help = true;
            return true;
        } else if (!take_option(subcommand, settings, &cursor, error)) {
            return false;
        }
    }
    arguments[count] = NULL;
    if (count < subcommand->least)
        return FAIL(error, "%s needs %s; see 'epdsim %s --help'", subcommand->name,
                    subcommand->operands, subcommand->name);
    if (subcommand->most != ANY_NUMBER && count > subcommand->most)
        return FAIL(error, "%s does not expect '%s'; see 'epdsim %s --help'", subcommand->name,
                    arguments[subcommand->most], subcommand->name);
    return true;
}

static void free_settings(const Subcommand *subcommand, char *settings)
{
    for (size_t i = 0; settings && i < MAX_OPTION_GROUPS && subcommand->groups[i].options; i++) {
        const OptionGroup *group = &subcommand->groups[i];
        for (const Option *option = group->options; option->name; option++)
            if (option->set == option_text_list)
                free(((TextList *)(settings + group->offset + option->offset))->items);
    }
    free(settings);
}

int subcommand_main(const Subcommand *subcommand, char **arguments)
{
    Error error = {"out of memory"};
    bool wants_help = false;
    int status = EXIT_CLEAN;
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ); /* whole lines, among those of other processes */
    char *settings = calloc(1, subcommand->settings_size + 1);
    if (!settings || !parse(subcommand, settings, arguments, &wants_help, &error))
        status = complain(&error);
    else if (wants_help)
        subcommand_help(subcommand, stdout);
    else
        status = subcommand->run(settings, arguments);
    free_settings(subcommand, settings);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_CANNOT)
        status = complain(&(Error){"cannot write to standard output"});
    return status;
}
