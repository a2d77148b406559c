/* Changes bytes of a sound state and mends its checksum, so that the loader's own checks
 * are met. */
#include <string.h>

#include "sim/history/state.h"

int LLVMFuzzerTestOneInput(const uint8_t *changes, size_t size)
{
    static const char yaml[] = "{extends: gdeh0213b1, width: 16, height: 8}";
    Profile profile;
    Error error;
    StateBytes state = {0};
    if (!profile_parse("fuzz", (const uint8_t *)yaml, strlen(yaml), &profile, &error))
        abort();
    Bench *bench = bench_create(&profile, &(BenchConfig){.condition = CONDITION_DIRTY_START});
    if (!state_save(bench, &state))
        abort();
    size_t body = state.count - 4;
    for (size_t i = 0; i + 3 <= size; i += 3) {
        size_t at = (size_t)(changes[i] << 8 | changes[i + 1]) / 2 % body;
        state.items[changes[i + 1] & 1 ? at : body - 1 - at] = changes[i + 2];
    }
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < body; i++)
        hash = (hash ^ state.items[i]) * 16777619U;
    for (size_t i = 0; i < 4; i++)
        state.items[body + i] = (uint8_t)(hash >> 8 * i);

    if (state_load(bench, state.items, state.count, &error)) {
        uint32_t pixels[16 * 8];
        static const uint8_t opcodes[] = {0x24, 0x20};
        for (size_t i = 0; i < COUNT_OF(opcodes); i++) {
            bench_put(bench, &(Event){EVENT_COMMAND, .bytes = &opcodes[i], .count = 1}, &error);
            bench_put(bench, &(Event){EVENT_DATA, .bytes = changes, .count = size}, &error);
        }
        bench_finish(bench, &error);
        bench_render(bench, PALETTE_SCALED, pixels);
    }
    bench_destroy(bench);
    free(state.items);
    return 0;
}
