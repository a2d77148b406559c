#include "frontends/arduino/compile/files.h"

#include <dirent.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* It also ends a circle of links. */
enum { DEEPEST_FOLDER = 12 };

void run_out_of_memory(void)
{
    exit(complain(&(Error){"out of memory"}));
}

void *pool_keep(Pool *pool, void *allocation)
{
    if (allocation)
        APPEND(pool, allocation);
    return allocation;
}

char *pool_print(Pool *pool, const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&text, format, arguments) < 0)
        run_out_of_memory();
    va_end(arguments);
    APPEND(pool, text);
    return text;
}

void pool_free(Pool *pool)
{
    for (size_t i = 0; i < pool->count; i++)
        free(pool->items[i]);
    free(pool->items);
}

char *read_whole_file(const char *path, size_t *length)
{
    struct stat status;
    FILE *stream = is_file(path) ? fopen(path, "rbe") : NULL;
    if (!stream)
        return NULL;
    char *text = fstat(fileno(stream), &status) == 0 ? malloc((size_t)status.st_size + 1) : NULL;
    if (text) {
        size_t count = fread(text, 1, (size_t)status.st_size, stream);
        text[count] = '\0';
        if (length)
            *length = count;
    }
    fclose(stream);
    return text;
}

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool has_extension(const char *path, const char *extensions)
{
    const char *dot = strrchr(base_name(path), '.');
    while (dot && *extensions) {
        size_t length = strcspn(extensions, " ");
        if (strlen(dot + 1) == length && strncasecmp(dot + 1, extensions, length) == 0)
            return true;
        extensions += length + (extensions[length] == ' ');
    }
    return false;
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    int order = strcasecmp((*a)->d_name, (*b)->d_name);
    return order ? order : strcmp((*a)->d_name, (*b)->d_name);
}

/* Folders if `extensions` is NULL. */
static void list_entries(Pool *pool, const char *folder, const char *extensions, TextList *paths)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, by_name);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (*name != '.' && (!extensions || has_extension(name, extensions))) {
            const char *path = pool_print(pool, "%s/%s", folder, name);
            if (extensions ? is_file(path) : is_folder(path))
                APPEND(paths, path);
        }
        free(entries[i]);
    }
    free(entries);
}

void list_folders(Pool *pool, const char *folder, TextList *paths)
{
    list_entries(pool, folder, NULL, paths);
}

void list_files(Pool *pool, const char *folder, const char *extensions, TextList *paths)
{
    list_entries(pool, folder, extensions, paths);
}

void list_files_below(Pool *pool, const char *folder, const char *extensions, TextList *paths)
{
    TextList folders = {0};
    APPEND(&folders, folder);
    for (size_t next = 0, depth = 0; next < folders.count && depth < DEEPEST_FOLDER; depth++) {
        for (size_t level_end = folders.count; next < level_end; next++) {
            list_files(pool, folders.items[next], extensions, paths);
            list_folders(pool, folders.items[next], &folders);
        }
    }
    free(folders.items);
}
