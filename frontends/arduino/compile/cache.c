#include "frontends/arduino/compile/cache.h"

#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontends/host/output.h"

enum { SECONDS_KEPT = 30 * 24 * 3600 };

/* FNV-1a */
static Hash hash_bytes(Hash hash, const void *data, size_t size)
{
    const uint8_t *bytes = data;
    hash ^= UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ bytes[i]) * UINT64_C(0x100000001B3);
    return hash;
}

Hash hash_text(Hash hash, const char *text)
{
    return hash_bytes(hash, text, strlen(text) + 1);
}

/* Programs are run from it, so nobody else may own it. */
static bool use_folder(Cache *cache, const char *folder)
{
    Error error;
    struct stat status;
    cache->folder = folder;
    return make_folder(folder, &error) && lstat(folder, &status) == 0 &&
           status.st_uid == geteuid() && chmod(folder, S_IRWXU) == 0 && access(folder, W_OK) == 0;
}

static bool use_folder_in(Cache *cache, const char *variable, const char *name)
{
    const char *parent = getenv(variable);
    return parent && *parent == '/' &&
           use_folder(cache, pool_print(cache->pool, "%s/%s", parent, name));
}

bool cache_open(Cache *cache, Pool *pool, Error *error)
{
    *cache = (Cache){.pool = pool, .lock = -1};
    clock_gettime(CLOCK_REALTIME, &cache->opened);
    const char *temporary = pool_print(pool, "epdsim-cache-%u", geteuid());
    return use_folder_in(cache, "XDG_CACHE_HOME", "epdsim/arduino") ||
           use_folder_in(cache, "HOME", ".cache/epdsim/arduino") ||
           use_folder_in(cache, "TMPDIR", temporary) ||
           use_folder(cache, pool_print(pool, "/tmp/%s", temporary)) ||
           FAIL(error, "there is no folder to build in; set XDG_CACHE_HOME to one");
}

static void prune(Cache *cache)
{
    TextList entries = {0};
    list_files(cache->pool, cache->folder, "o d ii ino log elf", &entries);
    for (size_t i = 0; i < entries.count; i++) {
        struct stat status;
        if (stat(entries.items[i], &status) == 0 &&
            cache->opened.tv_sec - status.st_mtime > SECONDS_KEPT)
            unlink(entries.items[i]);
    }
    free(entries.items);
}

void cache_close(Cache *cache)
{
    for (size_t i = 0; i < cache->scratch.count; i++)
        unlink(cache->scratch.items[i]);
    if (cache->lock >= 0) {
        prune(cache);
        close(cache->lock);
    }
    free(cache->scratch.items);
    free(cache->known.items);
}

bool cache_lock(Cache *cache)
{
    if (cache->lock >= 0)
        return false;
    /* Where locks do not work, builds only repeat each other's work. */
    cache->lock = open(cache->folder, O_RDONLY | O_CLOEXEC);
    return flock(cache->lock, LOCK_EX) == 0;
}

const char *cache_scratch(Cache *cache, const char *extension)
{
    const char *path = pool_print(cache->pool, "%s/scratch-%d-%lx-%zu.%s", cache->folder, getpid(),
                                  cache->opened.tv_nsec, cache->scratch.count, extension);
    APPEND(&cache->scratch, path);
    return path;
}

const char *cache_entry(const Cache *cache, Hash key, const char *extension)
{
    return pool_print(cache->pool, "%s/%016" PRIx64 ".%s", cache->folder, key, extension);
}

bool cache_has(const char *entry)
{
    return utimensat(AT_FDCWD, entry, NULL, 0) == 0;
}

/* A rule for make, as -MMD writes it. */
static bool read_dependencies(Cache *cache, const char *path, TextList *inputs)
{
    char *text = pool_keep(cache->pool, read_whole_file(path, NULL));
    char *from = text ? strchr(text, ':') : NULL;
    inputs->count = 0;
    if (!from)
        return false;
    for (from++; *(from += strspn(from, " \\\n"));) {
        char *to = from;
        APPEND(inputs, from);
        for (; *from && *from != ' ' && *from != '\n'; from++) {
            from += (from[0] == '\\' && from[1] && strchr(" \t#:", from[1])) ||
                    (from[0] == '$' && from[1] == '$');
            *to++ = *from;
        }
        from += *from != '\0';
        *to = '\0';
    }
    return true;
}

static KnownFile know(Cache *cache, const char *path)
{
    for (size_t i = 0; i < cache->known.count; i++)
        if (strcmp(cache->known.items[i].path, path) == 0)
            return cache->known.items[i];
    size_t length = 0;
    char *text = read_whole_file(path, &length);
    KnownFile file = {path, text ? hash_bytes(0, text, length) : 0};
    free(text);
    APPEND(&cache->known, file);
    return file;
}

static const char *name_object(Cache *cache, Hash key, const TextList *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        KnownFile file = know(cache, inputs->items[i]);
        key = hash_bytes(hash_text(key, file.path), &file.content, sizeof file.content);
    }
    return cache_entry(cache, key, "o");
}

const char *cache_find_object(Cache *cache, Hash key, TextList *inputs)
{
    const char *dependencies = cache_entry(cache, key, "d");
    if (!cache_has(dependencies) || !read_dependencies(cache, dependencies, inputs))
        return NULL;
    const char *object = name_object(cache, key, inputs);
    return cache_has(object) ? object : NULL;
}

static bool any_changed_during_build(const Cache *cache, const TextList *paths)
{
    for (size_t i = 0; i < paths->count; i++) {
        struct stat status;
        if (stat(paths->items[i], &status) != 0 || status.st_ctim.tv_sec > cache->opened.tv_sec ||
            (status.st_ctim.tv_sec == cache->opened.tv_sec &&
             status.st_ctim.tv_nsec >= cache->opened.tv_nsec))
            return true;
    }
    return false;
}

const char *cache_store_object(Cache *cache, Hash key, const char *object, const char *dependencies,
                               TextList *inputs)
{
    if (!read_dependencies(cache, dependencies, inputs))
        return NULL;
    const char *entry = name_object(cache, key, inputs);
    /* Then the compiler may have read other text than was hashed. */
    if (any_changed_during_build(cache, inputs))
        return object;
    return rename(object, entry) == 0 && rename(dependencies, cache_entry(cache, key, "d")) == 0
               ? entry
               : NULL;
}
