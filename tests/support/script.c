#include "tests/support/script.h"

#include <stdlib.h>
#include <string.h>

#include "traces/input.h"

Bench *bench_for(const char *panel, BenchConfig config)
{
    Profile profile;
    Error error;
    bool loaded = strchr(panel, ':') ? profile_parse("test.yaml", (const uint8_t *)panel,
                                                     strlen(panel), &profile, &error)
                                     : profile_load(panel, &profile, &error);
    if (!loaded)
        fail_msg("%s", error.message);
    return bench_create(&profile, &config);
}

typedef struct {
    Bench *bench;
    Nanos origin;
} Shift;

static bool put_shifted(void *context, Event *event, Error *error)
{
    const Shift *shift = context;
    Event later = *event;
    later.time += shift->origin;
    later.end += later.end == NEVER ? 0 : shift->origin;
    bool ok = bench_put(shift->bench, &later, error);
    if (event->kind == EVENT_WAIT)
        event->end = later.end - shift->origin;
    return ok;
}

void play_on(Bench *bench, const char *script)
{
    char text[8192];
    Phrase phrase = phrase_over(text, sizeof text);
    phrase_add(&phrase, "%s", script);
    for (char *end = strchr(text, ';'); end; end = strchr(end, ';'))
        *end = '\n';
    Shift shift = {bench, bench_now(bench)};
    Error error;
    if (!input_read_memory("script", (const uint8_t *)text, phrase.length, &(InputOptions){0},
                           (EventSink){put_shifted, &shift}, &error))
        fail_msg("%s", error.message);
}

Bench *play(const char *panel, const char *script)
{
    Bench *bench = bench_for(panel, (BenchConfig){0});
    Error error;
    play_on(bench, script);
    assert_true(bench_finish(bench, &error));
    return bench;
}

static uint32_t scaled_colour(const Bench *bench, int x, int y)
{
    Film film = film_of(bench_profile(bench));
    return ink_colour(&film, bench_pixel(bench, x, y).ink, PALETTE_SCALED);
}

int grey_at(const Bench *bench, int x, int y)
{
    return (int)(scaled_colour(bench, x, y) >> 8 & 0xFF);
}

char colour_at(const Bench *bench, int x, int y)
{
    int grey = grey_at(bench, x, y);
    if ((int)(scaled_colour(bench, x, y) >> 16 & 0xFF) - grey > 200)
        return 'R';
    return grey > 215 ? 'W' : grey < 40 ? 'K' : '?';
}

const Finding *finding_of(const Bench *bench, RuleId rule)
{
    const Findings *findings = bench_findings(bench);
    const Finding *worst = NULL;
    for (const Finding *finding = findings->items; finding < findings->items + findings->count;
         finding++)
        if (finding->rule == rule && (!worst || finding->severity > worst->severity))
            worst = finding;
    return worst;
}

const Refresh *last_refresh(const Bench *bench)
{
    size_t count;
    const Refresh *refreshes = bench_refreshes(bench, &count);
    assert_true(count > 0);
    return &refreshes[count - 1];
}

void read_back(Bench *bench, uint8_t opcode, uint8_t *answer, size_t count)
{
    Error error;
    Event command = {EVENT_COMMAND, .bytes = &opcode, .count = 1};
    Event read = {EVENT_READ, .reply = answer, .count = count};
    command.time = command.end = read.time = read.end = bench_now(bench);
    assert_true(bench_put(bench, &command, &error) && bench_put(bench, &read, &error));
}
