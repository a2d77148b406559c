#include "frontends/arduino/compile/encoding.h"

#include <errno.h>
#include <string.h>

#include "frontends/host/output.h"
#include "traces/io/text.h"

static const char *decode(Pool *pool, const char *tab, const char *bytes, size_t size, Error *error)
{
    Source source;
    Text text;
    Reading reading = {.name = tab, .options = &(InputOptions){0}, .error = error};
    source_over_memory(&source, &reading, (const uint8_t *)bytes, size);
    text_open(&text, &source);
    while (text_more(&text))
        continue;
    const char *decoded =
        text.failed ? NULL : pool_print(pool, "%.*s", (int)(text.limit - text.cursor), text.cursor);
    text_close(&text);
    return decoded;
}

static bool write_copy(const char *copy, const char *tab, const char *text, Error *error)
{
    Output output;
    if (!output_open(&output, copy, error))
        return false;
    fputs("#line 1 \"", output.stream);
    for (; *tab; tab++)
        fprintf(output.stream, "\\%03o", (uint8_t)*tab);
    fprintf(output.stream, "\"\n%s", text);
    return output_commit(&output, error);
}

const char *encoding_for_compiler(const char *tab, const Cache *cache, Error *error)
{
    size_t size = 0;
    const char *bytes = pool_keep(cache->pool, read_whole_file(tab, &size));
    if (!bytes) {
        error_set(error, "%s: cannot read: %s", tab, strerror(errno));
        return NULL;
    }
    if (strlen(bytes) == size)
        return tab;
    const char *text = decode(cache->pool, tab, bytes, size, error);
    if (!text)
        return NULL;
    const char *copy = cache_entry(cache, hash_text(hash_text(0, tab), text), "ino");
    /* Touched, it would count as changed during the build. */
    return is_file(copy) || write_copy(copy, tab, text, error) ? copy : NULL;
}
