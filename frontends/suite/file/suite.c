/* The file as a whole: its version, its cases and their panels. */
#include "frontends/suite/file/suite.h"

#include <string.h>

#include "core/base/words.h"
#include "frontends/host/output.h"
#include "frontends/suite/file/case_keys.h"
#include "frontends/suite/file/merges.h"
#include "panels/profile.h"

enum { MOST_CASES = 10000, LONGEST_SLUG = 160 };

void suite_path(const Suite *suite, const char *path, char resolved[PATH_MAX])
{
    if (snprintf(resolved, PATH_MAX, "%s%s", *path == '/' ? "" : suite->folder, path) >= PATH_MAX)
        *resolved = '\0';
}

static bool read_panel(const CaseReader *reader, YamlValue value)
{
    const char *text = NULL;
    char path[PATH_MAX], absolute[PATH_MAX];
    Profile profile;
    Error cause;
    if (!value_text(value, &text))
        return false;
    if (profile_is_path(text)) {
        suite_path(reader->suite, text, path);
        text = path;
    }
    if (!profile_load(text, &profile, &cause))
        return VALUE_FAIL(value, "%s", cause.message);
    /* Absolute, so that a trace recorded with it replays from any folder. */
    if (text == path && realpath(path, absolute))
        text = absolute;
    Case *item = reader->item;
    item->panel = reader_keep(reader, "%s", profile.name);
    return item->panel && reader_add(reader, &item->options, "--panel=%s", text) &&
           reader_add(reader, &item->environment, "EPDSIM_PANEL=%s", item->panel);
}

/* Names such as "a/b" and "a:b" give the same file name, so the later ones are numbered. */
static bool make_slug(const CaseReader *reader)
{
    Case *item = reader->item;
    char label[2 * LONGEST_SLUG], slug[LONGEST_SLUG];
    snprintf(label, sizeof label, "%s%s%s", item->name, *item->panel ? "." : "", item->panel);
    safe_file_name(slug, sizeof slug, label);
    for (char *letter = slug; (letter = strpbrk(letter, " ~'"));)
        *letter = '-';
    size_t length = strlen(slug), twins = 0;
    for (const Case *other = reader->suite->cases.items; other < item; other++)
        twins += strcspn(other->slug, "~") == length && strncmp(other->slug, slug, length) == 0;
    item->slug =
        twins ? reader_keep(reader, "%s~%zu", slug, twins + 1) : reader_keep(reader, "%s", slug);
    return item->slug;
}

/* `first` is the Case for the first panel of the same entry. */
static bool check_distinct(const CaseReader *reader, const Case *first, YamlValue panel)
{
    const Case *item = reader->item;
    for (const Case *other = reader->suite->cases.items; other < item; other++) {
        if (other < first && strcmp(other->name, item->name) == 0)
            return VALUE_FAIL(value_get(reader->entry, "name"),
                              "the case on line %zu is called '%.60s' too", other->line,
                              item->name);
        if (other >= first && strcmp(other->panel, item->panel) == 0)
            return VALUE_FAIL(panel, "two of the panels are called '%s'", item->panel);
    }
    return true;
}

static bool read_entry(Suite *suite, YamlValue entry)
{
    CaseReader reader = {.suite = suite, .entry = entry};
    if (!case_check_keys(entry, false))
        return false;
    YamlValue panels = reader_get(&reader, "panel");
    if (value_is_mapping(panels) || (panels.node && value_count(panels) == 0))
        return VALUE_FAIL(panels, "expected a panel or a list of panels");
    size_t first = suite->cases.count;
    for (size_t i = 0; i < GREATER(value_count(panels), 1); i++) {
        if (suite->cases.count == MOST_CASES)
            return VALUE_FAIL(entry, "over the limit of %d cases, each panel counted", MOST_CASES);
        if (!LIST_PUSH(&suite->cases, (Case){.panel = "", .line = entry.line}))
            return VALUE_FAIL(entry, "out of memory");
        reader.item = &suite->cases.items[first + i];
        YamlValue panel = panels.node ? value_at(panels, i) : panels;
        if ((panel.node && !read_panel(&reader, panel)) || !case_read_keys(&reader) ||
            !check_distinct(&reader, &suite->cases.items[first], panel) || !make_slug(&reader))
            return false;
    }
    return true;
}

static bool read_root(Suite *suite)
{
    YamlValue root = yaml_file_root(&suite->file);
    YamlValue version = value_get(root, "version"), entries = value_get(root, "cases");
    int number = 1;
    /* Before the keys, since a later version may have others. */
    if (!value_integer(version, INT_MIN, INT_MAX, &number))
        return false;
    if (number != 1)
        return VALUE_FAIL(version, "this epdsim reads suites of version 1, not %d", number);
    if (!case_check_keys(root, true))
        return false;
    if (!version.node)
        return VALUE_FAIL(version, "the key is missing; start the file with 'version: 1'");
    if (value_count(entries) == 0)
        return VALUE_FAIL(entries, "the suite has no case");
    if (!value_is_list(entries))
        return VALUE_FAIL(entries, "expected a list; start each case with '- name: ...'");
    for (size_t i = 0; i < value_count(entries); i++)
        if (!read_entry(suite, value_at(entries, i)))
            return false;
    return true;
}

static Suite *read_suite(const YamlFile *file, const char *path)
{
    Suite *suite = calloc(1, sizeof *suite);
    if (!suite) {
        error_set(file->error, "out of memory");
        return NULL;
    }
    suite->file = *file;
    const char *name = base_name(path);
    copy_text(suite->folder, LESSER(sizeof suite->folder, (size_t)(name - path) + 1), path);
    copy_text(suite->name, sizeof suite->name, name);
    char *extension = strrchr(suite->name, '.');
    if (extension && extension != suite->name)
        *extension = '\0';
    if (merges_resolve(&suite->file) && read_root(suite))
        return suite;
    suite_free(suite);
    return NULL;
}

Suite *suite_read(const char *path, Error *error)
{
    YamlFile file;
    return yaml_file_read(&file, path, error) ? read_suite(&file, path) : NULL;
}

Suite *suite_parse(const char *path, const uint8_t *text, size_t size, Error *error)
{
    YamlFile file;
    return yaml_file_parse(&file, path, text, size, error) ? read_suite(&file, path) : NULL;
}

void suite_free(Suite *suite)
{
    if (!suite)
        return;
    for (size_t i = 0; i < suite->cases.count; i++) {
        Case *item = &suite->cases.items[i];
        free(item->operands.items);
        free(item->libraries.items);
        free(item->options.items);
        free(item->environment.items);
        free(item->goldens.items);
    }
    for (size_t i = 0; i < suite->texts.count; i++)
        free(suite->texts.items[i]);
    free(suite->cases.items);
    free(suite->texts.items);
    yaml_file_close(&suite->file);
    free(suite);
}
