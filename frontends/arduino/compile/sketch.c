#include "frontends/arduino/compile/sketch.h"

#include <errno.h>
#include <regex.h>
#include <string.h>

static bool is_named_for(const char *tab, const char *folder)
{
    const char *name = base_name(tab), *wanted = base_name(folder);
    size_t length = (size_t)(strrchr(name, '.') - name);
    return strlen(wanted) == length && strncmp(name, wanted, length) == 0;
}

/* Whether it seems to define setup() or main(). */
static bool is_a_program(const char *path)
{
    static const char pattern[] = "^[ \t]*(void[[:space:]]+setup|int[[:space:]]+main)[ \t]*"
                                  "\\([^;)]*\\)[ \t]*([^; \t]|$)";
    regex_t definition;
    char *text = read_whole_file(path, NULL);
    bool is_found = false;
    if (text && regcomp(&definition, pattern, REG_EXTENDED | REG_NEWLINE | REG_NOSUB) == 0) {
        is_found = regexec(&definition, text + strspn(text, "\xEF\xBB\xBF"), 0, NULL, 0) == 0;
        regfree(&definition);
    }
    free(text);
    return is_found;
}

/* NULL if none of the tabs stands out. */
static const char *find_main_tab(const TextList *tabs, const char *folder)
{
    const char *program = NULL;
    size_t programs = 0;
    for (size_t i = 0; i < tabs->count; i++)
        if (is_named_for(tabs->items[i], folder))
            return tabs->items[i];
    for (size_t i = 0; i < tabs->count; i++) {
        if (tabs->count == 1 || is_a_program(tabs->items[i])) {
            program = tabs->items[i];
            programs++;
        }
    }
    return programs == 1 ? program : NULL;
}

/* The IDE gives each sketch a folder of its own. In a folder that is shared, the files that are
 * programs themselves are left out. */
static void gather(Sketch *sketch, Pool *pool, const TextList *tabs, const char *main_tab)
{
    bool is_alone = is_named_for(main_tab, sketch->folder) || !is_a_program(main_tab);
    TextList beside = {0};
    APPEND(&sketch->tabs, main_tab);
    for (size_t i = 0; i < tabs->count; i++)
        if (strcmp(base_name(tabs->items[i]), base_name(main_tab)) != 0 &&
            (is_alone || !is_a_program(tabs->items[i])))
            APPEND(&sketch->tabs, tabs->items[i]);
    list_files(pool, sketch->folder, SOURCE_EXTENSIONS, &beside);
    for (size_t i = 0; i < beside.count; i++)
        if (is_alone || !is_a_program(beside.items[i]))
            APPEND(&sketch->sources, beside.items[i]);
    list_files_below(pool, pool_print(pool, "%s/src", sketch->folder), SOURCE_EXTENSIONS,
                     &sketch->sources);
    free(beside.items);
}

bool sketch_find(Sketch *sketch, Pool *pool, const char *path, Error *error)
{
    *sketch = (Sketch){0};
    char *real = pool_keep(pool, realpath(path, NULL));
    if (!real)
        return FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    const char *named = is_folder(real) ? NULL : real;
    if (named && !has_extension(named, SKETCH_EXTENSIONS))
        return FAIL(error, "%s: a sketch is an .ino file or its folder%s", path,
                    has_extension(named, "elf hex") ? "; 'epdsim avr' runs firmware" : "");
    sketch->folder =
        named ? pool_print(pool, "%.*s", (int)(base_name(real) - real - 1), real) : real;

    TextList tabs = {0};
    list_files(pool, sketch->folder, SKETCH_EXTENSIONS, &tabs);
    const char *main_tab =
        named && is_a_program(named) ? NULL : find_main_tab(&tabs, sketch->folder);
    main_tab = main_tab ? main_tab : named;
    if (main_tab)
        gather(sketch, pool, &tabs, main_tab);
    free(tabs.items);
    return main_tab || FAIL(error, "%s: %s", path,
                            tabs.count ? "the folder holds several sketches; name one .ino file"
                                       : "the folder holds no .ino file");
}

bool sketch_mentions(const Sketch *sketch, Pool *pool, const char *word)
{
    TextList files = {0};
    bool is_found = false;
    list_files(pool, sketch->folder, SKETCH_EXTENSIONS " h", &files);
    for (size_t i = 0; i < files.count && !is_found; i++) {
        const char *text = pool_keep(pool, read_whole_file(files.items[i], NULL));
        is_found = text && strstr(text, word);
    }
    free(files.items);
    return is_found;
}

void sketch_free(Sketch *sketch)
{
    free(sketch->tabs.items);
    free(sketch->sources.items);
}
