#include <string.h>

#include "sim/bench.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const uint8_t refresh[] = {0x04, 0x12, 0x20}; /* some of it starts one on each chip */
    Profile profile;
    Error error;
    if (memchr(bytes, '/', size) || !profile_parse("fuzz", bytes, size, &profile, &error))
        return 0; /* with a slash it could extend a file anywhere on this machine */
    Bench *bench = bench_create(&profile, &(BenchConfig){.condition = CONDITION_OTHER_BATCH});
    for (size_t i = 0; i < COUNT_OF(refresh); i++) {
        bench_put(bench, &(Event){EVENT_COMMAND, .bytes = &refresh[i], .count = 1}, &error);
        bench_finish(bench, &error);
    }
    bench_destroy(bench);
    return 0;
}
