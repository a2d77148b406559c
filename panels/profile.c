/* Profiles from YAML. A file is read over what the one that it extends has said. */
#include "panels/profile.h"

#include <ctype.h>

#include "core/base/embedded.h"
#include "panels/standin.h"

enum { PROFILE_VERSION = 1, LONGEST_CHAIN = 8, LARGEST_SIDE = 10000 };

extern const EmbeddedFile module_files[], family_files[];

typedef struct {
    Profile profile;
    OtpPlan otp;
    int depth;
} Draft;

static const EmbeddedFile *find_file(const EmbeddedFile *files, const char *name)
{
    while (files->name && !same_word(files->name, name))
        files++;
    return files->name ? files : NULL;
}

size_t profile_builtin_count(void)
{
    size_t count = 0;
    while (module_files[count].name)
        count++;
    return count;
}

const char *profile_builtin_name(size_t index)
{
    return module_files[index].name;
}

const char *profile_builtin_text(const char *name)
{
    const EmbeddedFile *file = find_file(module_files, name);
    file = file ? file : find_file(family_files, name);
    return file ? (const char *)file->bytes : NULL;
}

bool profile_is_path(const char *name_or_path)
{
    const char *extension = strrchr(name_or_path, '.');
    return strchr(name_or_path, '/') ||
           (extension && (same_word(extension, ".yaml") || same_word(extension, ".yml")));
}

static bool no_such_panel(const char *name, Error *error)
{
    Nearest nearest = {.typed = name};
    for (const EmbeddedFile *file = module_files; file->name; file++)
        nearest_offer(&nearest, file->name);
    return FAIL(error,
                "there is no panel '%.60s'; the nearest is '%s' ('epdsim panels' lists them)", name,
                nearest.best);
}

static bool read_text(YamlValue value, char *buffer, size_t size)
{
    const char *text = NULL;
    if (!value_text(value, &text))
        return false;
    if (text && strlen(text) >= size)
        return VALUE_FAIL(value, "the text is over the limit of %zu bytes", size - 1);
    if (text)
        copy_text(buffer, size, text);
    return true;
}

/* Up to `most` hex bytes, apart by spaces or commas; -1 if it is anything else. */
static int parse_hex(const char *text, uint8_t *bytes, int most)
{
    int count = 0;
    while (*(text += strspn(text, " ,"))) {
        char *end;
        unsigned long value = strtoul(text, &end, 16);
        if (!isxdigit((unsigned char)*text) || value > 0xFF || count == most)
            return -1;
        bytes[count++] = (uint8_t)value;
        text = end;
    }
    return count;
}

static bool read_reset_value(YamlValue value, Module *module)
{
    OtpDefault entry = {0};
    const char *text = "";
    if (!value_text(value, &text))
        return false;
    if (parse_hex(value.key, &entry.opcode, 1) != 1)
        return VALUE_FAIL(value, "the key should be a command in hex, such as \"21\"");
    int most =
        LESSER(module->controller->commands[entry.opcode].parameters, (int)sizeof entry.values);
    int count = parse_hex(text, entry.values, most);
    if (most == 0)
        return VALUE_FAIL(value, "the %s has no such register", module->controller->name);
    if (count < 1)
        return VALUE_FAIL(value, "expected 1 to %d hex bytes, such as \"00 80\"", most);
    entry.count = (uint8_t)count;
    int index = 0;
    while (index < module->default_count && module->defaults[index].opcode != entry.opcode)
        index++;
    if (index == MAX_OTP_DEFAULTS)
        return VALUE_FAIL(value, "at most %d registers can be set", MAX_OTP_DEFAULTS);
    module->defaults[index] = entry;
    module->default_count = GREATER(module->default_count, index + 1);
    return true;
}

static bool read_controller(YamlValue value, Module *module)
{
    const char *name = NULL;
    if (!value_text(value, &name) || !name)
        return !value.node;
    const Controller *controller = controller_find(name);
    if (!controller)
        return VALUE_FAIL(value, "'%.40s' is none of SSD1680, IL3895 and UC8179", name);
    if (module->controller && controller != module->controller)
        return VALUE_FAIL(value, "the profile that this one extends is for the %s",
                          module->controller->name);
    module->controller = controller;
    return true;
}

static bool read_reset_values(YamlValue values, Module *module)
{
    if (values.node && !value_is_mapping(values))
        return VALUE_FAIL(values, "expected commands with bytes, such as \"21\": \"00 80\"");
    if (values.node && !module->controller)
        return VALUE_FAIL(values, "it needs a 'controller'");
    for (size_t i = 0; i < value_count(values); i++)
        if (!read_reset_value(value_at(values, i), module))
            return false;
    return true;
}

static bool read_module(YamlValue root, Module *module)
{
    return read_controller(value_get(root, "controller"), module) &&
           read_reset_values(value_get(root, "reset_values"), module) &&
           value_integer(value_get(root, "width"), 1, LARGEST_SIDE, &module->width) &&
           value_integer(value_get(root, "height"), 1, LARGEST_SIDE, &module->height) &&
           value_integer(value_get(root, "first_source"), 0, LARGEST_SIDE, &module->first_source) &&
           value_flag(value_get(root, "red"), &module->has_red) &&
           value_flag(value_get(root, "ping_pong"), &module->ping_pong) &&
           value_number(value_get(root, "vcom"), -4, 0, &module->vcom);
}

/* The numbers of a profile, each under a section or at the top. */
static const struct {
    const char *section, *key;
    double low, high;
    size_t offset;
} numbers[] = {
    {"temperature", "min", -128, 127, offsetof(Profile, coldest)},
    {"temperature", "max", -128, 127, offsetof(Profile, hottest)},
    {"film", "white", 40, 100, offsetof(Profile, film.white)},
    {"film", "black", 0, 35, offsetof(Profile, film.black)},
    {"film", "nominal_temperature", -50, 80, offsetof(Profile, film.nominal_celsius)},
    {"supply", "volts", 1, 6, offsetof(Profile, supply_volts)},
    {"supply", "update_ma", 0, 1000, offsetof(Profile, update_ma)},
    {"supply", "sleep_ua", 0, 100000, offsetof(Profile, sleep_ua)},
    {"supply", "deep_sleep_ua", 0, 100000, offsetof(Profile, deep_sleep_ua)},
};

static bool read_section(YamlValue root, const char *name, Profile *profile)
{
    const char *keys[COUNT_OF(numbers) + 1] = {0};
    YamlValue section = value_get(root, name);
    for (size_t i = 0, count = 0; i < COUNT_OF(numbers); i++) {
        if (strcmp(numbers[i].section, name) != 0)
            continue;
        keys[count++] = numbers[i].key;
        double *field = (double *)((char *)profile + numbers[i].offset);
        if (!value_number(value_get(section, numbers[i].key), numbers[i].low, numbers[i].high,
                          field))
            return false;
    }
    return !section.node || value_check_keys(section, keys);
}

static bool read_other_batch(YamlValue batch, Draft *draft)
{
    static const char *const keys[] = {"ping_pong", "lacks", NULL};
    YamlValue ping_pong = value_get(batch, "ping_pong");
    draft->profile.other_batch.has_ping_pong |= ping_pong.node != NULL;
    return (!batch.node || value_check_keys(batch, keys)) &&
           value_flag(ping_pong, &draft->profile.other_batch.ping_pong) &&
           otp_plan_read_lacking(&draft->otp, value_get(batch, "lacks"));
}

static bool read_over(YamlValue root, Draft *draft);

static bool read_parent(YamlValue extends, Draft *draft)
{
    const char *name = NULL;
    if (!value_text(extends, &name) || !name)
        return !extends.node;
    if (++draft->depth > LONGEST_CHAIN)
        return VALUE_FAIL(extends, "profiles extend each other in a circle, or over %d deep",
                          LONGEST_CHAIN);

    YamlFile parent;
    Error cause;
    const char *text = profile_builtin_text(name);
    bool ok;
    if (profile_is_path(name)) {
        char path[2 * sizeof parent.name];
        const char *own = extends.file->name;
        snprintf(path, sizeof path, "%.*s%s", *name == '/' ? 0 : folder_length(own), own, name);
        ok = yaml_file_read(&parent, path, &cause);
    } else {
        ok = text ? yaml_file_parse(&parent, name, (const uint8_t *)text, strlen(text), &cause)
                  : no_such_panel(name, &cause);
    }
    if (!ok)
        return VALUE_FAIL(extends, "%s", cause.message);
    parent.error = extends.file->error;
    ok = read_over(yaml_file_root(&parent), draft);
    yaml_file_close(&parent);
    return ok;
}

static bool read_over(YamlValue root, Draft *draft)
{
    static const char *const keys[] = {
        "extends",      "version",     "name",         "title",  "basis",        "controller",
        "width",        "height",      "first_source", "red",    "ping_pong",    "vcom",
        "reset_values", "temperature", "film",         "supply", "max_partials", "slowest",
        "waveforms",    "otp",         "other_batch",  NULL};
    Profile *profile = &draft->profile;
    int version = PROFILE_VERSION;
    if (!value_integer(value_get(root, "version"), 1, 1000000, &version))
        return false;
    if (version != PROFILE_VERSION)
        return VALUE_FAIL(value_get(root, "version"),
                          "this epdsim reads version %d; the file is for a newer one",
                          PROFILE_VERSION);
    return value_check_keys(root, keys) && read_parent(value_get(root, "extends"), draft) &&
           read_text(value_get(root, "title"), profile->title, sizeof profile->title) &&
           read_text(value_get(root, "basis"), profile->basis, sizeof profile->basis) &&
           read_module(root, &profile->module) && read_section(root, "temperature", profile) &&
           read_section(root, "film", profile) && read_section(root, "supply", profile) &&
           value_integer(value_get(root, "max_partials"), 0, 1000000, &profile->max_partials) &&
           value_number(value_get(root, "slowest"), 1, 10, &profile->slowest) &&
           otp_plan_read(&draft->otp, value_get(root, "waveforms"), value_get(root, "otp")) &&
           read_other_batch(value_get(root, "other_batch"), draft);
}

static bool check_whole(YamlValue root, const Profile *profile)
{
    const Module *module = &profile->module;
    if (!module->controller)
        return VALUE_FAIL(value_get(root, "controller"),
                          "the key is missing; give it, or a panel under 'extends'");
    if (module->width == 0 || module->height == 0)
        return VALUE_FAIL(value_get(root, module->width ? "height" : "width"),
                          "the key is missing");
    if (module->first_source + module->width > module->controller->sources)
        return VALUE_FAIL(value_get(root, "width"), "%d sources from S%d do not fit the %s's %d",
                          module->width, module->first_source, module->controller->name,
                          module->controller->sources);
    if (module->height > module->controller->gates)
        return VALUE_FAIL(value_get(root, "height"), "%d gates do not fit the %s's %d",
                          module->height, module->controller->name, module->controller->gates);
    if (profile->coldest > profile->hottest)
        return VALUE_FAIL(value_get(root, "temperature"), "min is above max");
    return true;
}

static void name_after_file(Profile *profile, const char *path)
{
    copy_text(profile->name, sizeof profile->name, base_name(path));
    char *extension = strrchr(profile->name, '.');
    if (extension && extension != profile->name)
        *extension = '\0';
}

static bool read_profile(YamlFile *file, Profile *profile)
{
    Draft draft = {.profile = {.module = {.vcom = -2},
                               .film = {.white = 67, .black = 18, .nominal_celsius = 25},
                               .hottest = 50,
                               .slowest = 1.5,
                               .supply_volts = 3.3,
                               .update_ma = 4,
                               .sleep_ua = 20,
                               .deep_sleep_ua = 1}};
    name_after_file(&draft.profile, file->name);
    YamlValue root = yaml_file_root(file);
    bool ok = read_over(root, &draft) &&
              read_text(value_get(root, "name"), draft.profile.name, sizeof draft.profile.name) &&
              check_whole(root, &draft.profile) &&
              otp_plan_build(&draft.otp, &draft.profile.module, value_get(root, "waveforms"));
    yaml_file_close(file);
    if (ok)
        *profile = draft.profile;
    return ok;
}

bool profile_parse(const char *name, const uint8_t *text, size_t size, Profile *profile,
                   Error *error)
{
    YamlFile file;
    return yaml_file_parse(&file, name, text, size, error) && read_profile(&file, profile);
}

bool profile_load(const char *name_or_path, Profile *profile, Error *error)
{
    YamlFile file;
    if (profile_is_path(name_or_path))
        return yaml_file_read(&file, name_or_path, error) && read_profile(&file, profile);
    const EmbeddedFile *builtin = find_file(module_files, name_or_path);
    return builtin ? profile_parse(builtin->name, builtin->bytes, builtin->size, profile, error)
                   : no_such_panel(name_or_path, error);
}
