#include <string.h>

#include "tests/chips/random_traffic.h"
#include "tests/support/script.h"

/* Random bytes, with most commands bent to ones that the controller knows. */
static void fill(uint8_t *bytes, size_t size, const Controller *controller, uint64_t seed)
{
    for (size_t i = 0; i < size; i++) {
        do
            bytes[i] = (uint8_t)noise_next(&seed);
        while (i % 2 && !controller->commands[bytes[i]].name);
    }
}

UNIT_TEST(any_traffic_survives_and_repeats)
{
    static uint32_t pixels[2][800 * 480];
    size_t all_refreshes = 0;
    for (uint64_t seed = 0; seed < 4 * profile_builtin_count(); seed++) {
        Profile profile;
        Error error;
        uint8_t bytes[3000];
        assert_true(
            profile_load(profile_builtin_name(seed % profile_builtin_count()), &profile, &error));
        fill(bytes, sizeof bytes, profile.module.controller, seed);
        Bench *benches[2];
        for (int i = 0; i < 2; i++) {
            benches[i] = play_random(&profile, bytes, sizeof bytes - seed);
            bench_render(benches[i], PALETTE_SCALED, pixels[i]);
        }
        size_t refreshes;
        bench_refreshes(benches[0], &refreshes);
        all_refreshes += refreshes;
        assert_null(bench_failure(benches[0]));
        assert_int_equal(bench_now(benches[0]), bench_now(benches[1]));
        assert_int_equal(bench_findings(benches[0])->count, bench_findings(benches[1])->count);
        assert_int_equal(memcmp(pixels[0], pixels[1], sizeof pixels[0]), 0);
        bench_destroy(benches[0]);
        bench_destroy(benches[1]);
    }
    assert_true(all_refreshes > 10);
}

UNIT_TEST(every_parameter_is_explained_or_said_to_be_unmodelled)
{
    static const char *const panels[] = {SSD, IL, UC};
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        Bench *bench = bench_for(panels[i], (BenchConfig){0});
        const Command *commands = bench_profile(bench)->module.controller->commands;
        for (int opcode = 0; opcode < 256; opcode++) {
            char text[256];
            Phrase phrase = phrase_over(text, sizeof text);
            CommandRecord record = {
                .place.opcode = (uint8_t)opcode, .command = &commands[opcode], .data = {0x81}};
            record.count = commands[opcode].parameters;
            if (!record.count || commands[opcode].flags & (COMMAND_NOT_MODELLED | COMMAND_FOREIGN))
                continue;
            chip_explain(bench_chip(bench), &record, &phrase);
            if (phrase.length == 0)
                fail_msg("%s: %02Xh has no words", panels[i], opcode);
        }
        bench_destroy(bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_traffic_survives_and_repeats),
        cmocka_unit_test(every_parameter_is_explained_or_said_to_be_unmodelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
