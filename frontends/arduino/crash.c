#include "frontends/arduino/crash.h"

#include <inttypes.h>
#include <string.h>

#include "frontends/arduino/compile/cache.h"
#include "frontends/arduino/compile/tool.h"
#include "frontends/host/system.h"

/* Before it come the handler and the kernel's return from it; after it, return addresses. */
enum { FAULTING_FRAME = 2 };

static void pick_place(char *places, const char *core, Phrase *phrase)
{
    for (char *place; (place = strsep(&places, "\n"));) {
        char *remark = strstr(place, " (discriminator");
        if (remark)
            *remark = '\0';
        if (*place == '/' && strncmp(place, core, strlen(core)) != 0 && !strstr(place, "/c++/")) {
            phrase_add(phrase, " at %s", place);
            return;
        }
    }
}

void crash_describe_place(const char *program, const uint64_t *frames, size_t count, Phrase *phrase)
{
    Pool pool = {0};
    Cache cache;
    Error error;
    char core[PATH_MAX];
    const char *tool = tool_find(&pool, "addr2line");
    if (tool && frames[FAULTING_FRAME] && host_resource("arduino", core, &error) &&
        cache_open(&cache, &pool, &error)) {
        TextList command = {0};
        const char *log = cache_scratch(&cache, "log");
        command_add(&command, tool, "-e", program, NULL);
        for (size_t i = FAULTING_FRAME; i < count && frames[i]; i++)
            APPEND(&command, pool_print(&pool, "%" PRIx64, frames[i] - (i > FAULTING_FRAME)));
        if (tool_wait(tool_start(&command, log)))
            pick_place(pool_keep(&pool, read_whole_file(log, NULL)), core, phrase);
        free(command.items);
        cache_close(&cache);
    }
    pool_free(&pool);
}
