/* The first byte picks one of the three controllers. Small glass keeps a refresh quick. */
#include <string.h>

#include "tests/chips/random_traffic.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char *const panels[] = {
        "{extends: waveshare-2in13-v4, width: 24, height: 16}",
        "{extends: gdey0213z98, width: 24, height: 16}",
        "{extends: gdeh0213b1, width: 24, height: 16}",
        "{extends: gdey075t7, width: 24, height: 16}",
        "{extends: gdey075z08, width: 24, height: 16}",
    };
    static Profile profiles[COUNT_OF(panels)];
    Error error;
    if (size == 0)
        return 0;
    size_t index = bytes[0] % COUNT_OF(panels);
    if (!profiles[index].module.controller &&
        !profile_parse("fuzz", (const uint8_t *)panels[index], strlen(panels[index]),
                       &profiles[index], &error))
        abort();
    bench_destroy(play_random(&profiles[index], bytes + 1, size - 1));
    return 0;
}
