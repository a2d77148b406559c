#include "frontends/arduino/compile/libraries.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

static bool has_headers(Pool *pool, const char *folder)
{
    TextList headers = {0};
    list_files(pool, folder, "h hh hpp", &headers);
    free(headers.items);
    return headers.count > 0;
}

static bool has_properties(Pool *pool, const char *folder)
{
    return is_file(pool_print(pool, "%s/library.properties", folder));
}

static bool add_library(Libraries *libraries, Pool *pool, const char *folder, size_t rank)
{
    const char *source = pool_print(pool, "%s/src", folder);
    bool is_flat = has_headers(pool, folder);
    bool has_source = has_headers(pool, source) && (!is_flat || has_properties(pool, folder));
    if (has_source || is_flat)
        APPEND(libraries, (Library){folder, has_source ? source : folder, rank, false});
    return has_source || is_flat;
}

static void search(Libraries *libraries, Pool *pool, const char *place, size_t rank)
{
    TextList folders = {0};
    bool holds_libraries = false;
    list_folders(pool, place, &folders);
    for (size_t i = 0; i < folders.count; i++)
        holds_libraries |= has_properties(pool, folders.items[i]);
    holds_libraries &= !has_properties(pool, place);
    if (holds_libraries || !add_library(libraries, pool, place, rank))
        for (size_t i = 0; i < folders.count; i++)
            add_library(libraries, pool, folders.items[i], rank);
    free(folders.items);
}

bool libraries_find(Libraries *libraries, Pool *pool, const TextList *places, Error *error)
{
    for (size_t i = 0; i < places->count; i++) {
        const char *place = pool_keep(pool, realpath(places->items[i], NULL));
        if (!place || !is_folder(place))
            return FAIL(error, "--library: %s: %s", places->items[i],
                        place ? "this is no folder; unpack a ZIP first" : strerror(errno));
        search(libraries, pool, place, i);
    }
    const char *home = getenv("HOME");
    if (home && *home == '/')
        search(libraries, pool, pool_print(pool, "%s/Arduino/libraries", home), places->count);
    return true;
}

/* As in the IDE, a library that is named for the header beats one that merely holds a copy. */
static int name_match(const Library *library, const char *header)
{
    const char *name = base_name(library->folder);
    size_t length = strcspn(header, ".");
    if (strncasecmp(name, header, length) != 0)
        return 0;
    return name[length] ? 1 : 2;
}

Library *libraries_offering(const Libraries *libraries, Pool *pool, const char *header)
{
    Library *best = NULL;
    for (size_t i = 0; i < libraries->count && !strchr(header, '/'); i++) {
        Library *library = &libraries->items[i];
        bool is_better = !best || (library->rank == best->rank &&
                                   name_match(library, header) > name_match(best, header));
        if (is_better && is_file(pool_print(pool, "%s/%s", library->headers, header)))
            best = library;
    }
    return best;
}

Library *libraries_holding(const Libraries *libraries, const char *path)
{
    size_t length = (size_t)(base_name(path) - path) - 1;
    for (size_t i = 0; i < libraries->count; i++) {
        const char *headers = libraries->items[i].headers;
        if (strlen(headers) == length && strncmp(headers, path, length) == 0)
            return &libraries->items[i];
    }
    return NULL;
}

void library_list_sources(const Library *library, Pool *pool, TextList *sources)
{
    if (library->headers != library->folder) {
        list_files_below(pool, library->headers, SOURCE_EXTENSIONS, sources);
        return;
    }
    list_files(pool, library->folder, SOURCE_EXTENSIONS, sources);
    list_files(pool, pool_print(pool, "%s/utility", library->folder), SOURCE_EXTENSIONS, sources);
}
