#include "frontends/replay/feed/trial.h"

#include "frontends/replay/feed/dc_filter.h"

enum { MOST_REFRESHES = 12 };

/* What can speak against a module, gravest first. One objection outweighs all that follow it. */
typedef enum {
    OBJECTION_RED_ALL_OVER,
    OBJECTION_NO_RED,
    OBJECTION_NO_WAVEFORM,
    OBJECTION_SIZE,
    OBJECTION_TEMPERATURE,
    OBJECTION_SHIFTED,
    OBJECTION_BUSY,
    OBJECTION_UNWRITTEN,
    OBJECTION_STALE,
    OBJECTION_NO_PARTIAL,
    OBJECTION_NO_FAST,
    OBJECTION_ERRORS,
    OBJECTION_WARNINGS,
    OBJECTION_RED_UNUSED,
    OBJECTION_COLD_GLASS,
    OBJECTION_COUNT,
} Objection;

#define NO_RULE RULE_COUNT

static const struct {
    RuleId rule; /* whose finding raises it */
    const char *text;
} objections[OBJECTION_COUNT] = {
    [OBJECTION_RED_ALL_OVER] = {NO_RULE, "it would show red in place of white"},
    [OBJECTION_NO_RED] = {NO_RULE, "it has no red"},
    [OBJECTION_NO_WAVEFORM] = {RULE_REFRESH_WITHOUT_LUT, "it has no waveform for this"},
    [OBJECTION_SIZE] = {RULE_RESOLUTION_MISMATCH, "part of its glass is not driven"},
    [OBJECTION_TEMPERATURE] = {RULE_TEMPERATURE_OUT_OF_RANGE, "not made for this temperature"},
    [OBJECTION_SHIFTED] = {NO_RULE, "its glass starts at another source"},
    [OBJECTION_BUSY] = {RULE_BUSY_DIFFERS, "its BUSY times differ"},
    [OBJECTION_UNWRITTEN] = {RULE_UNWRITTEN_RAM_SHOWN, "it would show unwritten RAM"},
    [OBJECTION_STALE] = {RULE_STALE_OLD_RAM, "its old plane would be stale"},
    [OBJECTION_NO_PARTIAL] = {NO_RULE, "it has no partial waveform for this"},
    [OBJECTION_NO_FAST] = {NO_RULE, "it has no fast waveform for this"},
    [OBJECTION_ERRORS] = {NO_RULE, "the traffic has errors on it"},
    [OBJECTION_WARNINGS] = {NO_RULE, "the traffic has warnings on it"},
    [OBJECTION_RED_UNUSED] = {NO_RULE, "no red is drawn"},
    [OBJECTION_COLD_GLASS] = {NO_RULE, "it is made for the cold"},
};

typedef struct {
    unsigned objections; /* the gravest in the highest bit, so that the least number wins */
    Bench *bench;
    uint32_t *pixels;
    Rect picture; /* in RAM: the last write that was as wide as the glass */
    int refreshes;
} Trial;

static unsigned bit_of(Objection objection)
{
    return 1U << (OBJECTION_COUNT - 1 - objection);
}

static void set_objection(Trial *trial, Objection objection, bool holds)
{
    trial->objections = (trial->objections & ~bit_of(objection)) | (holds ? bit_of(objection) : 0);
}

/* A black/white driver writes its picture to both planes, which on red glass leaves no white. */
static void look_for_red(Trial *trial, const Bench *bench)
{
    const Module *module = &bench_profile(bench)->module;
    int count = module->width * module->height, red = 0, white = 0;
    bench_render(bench, PALETTE_SCALED, trial->pixels);
    for (int i = 0; i < count; i++) {
        bool has_red = trial->pixels[i] & 0x800000, has_green = trial->pixels[i] & 0x8000;
        red += has_red && !has_green;
        white += has_green;
    }
    if (red > count / 4 && white < count / 20) {
        set_objection(trial, OBJECTION_RED_ALL_OVER, true);
    } else if (red > 0) {
        set_objection(trial, OBJECTION_NO_RED, false);
        set_objection(trial, OBJECTION_RED_UNUSED, false);
    }
}

static void watch_command(void *context, const Bench *bench, const CommandRecord *record)
{
    Trial *trial = context;
    if (record->area.width >= bench_profile(bench)->module.width)
        trial->picture = record->area;
}

/* The picture reaches one side of the glass and not the other. */
static bool is_shifted(const Trial *trial, const Bench *bench)
{
    const Module *module = &bench_profile(bench)->module;
    int sides = 0;
    for (int side = 0; side < 2; side++) {
        int x = chip_pixel_source(bench_chip(bench), side * (module->width - 1), module->height / 2)
                    .ram_x;
        sides += x >= trial->picture.x && x < trial->picture.x + trial->picture.width;
    }
    return sides == 1;
}

static void weigh_findings(Trial *trial, const Findings *findings)
{
    for (size_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->items[i];
        for (Objection objection = 0; objection < OBJECTION_COUNT; objection++) {
            if (objections[objection].rule == finding->rule)
                set_objection(trial, objection, true);
        }
    }
    set_objection(trial, OBJECTION_ERRORS, findings_count(findings, SEVERITY_ERROR) > 0);
    set_objection(trial, OBJECTION_WARNINGS, findings_count(findings, SEVERITY_WARNING) > 0);
}

static void watch_refresh(void *context, const Bench *bench, const Refresh *refresh)
{
    Trial *trial = context;
    trial->refreshes++;
    if (refresh->kind == REFRESH_PARTIAL)
        set_objection(trial, OBJECTION_NO_PARTIAL, false);
    if (refresh->kind == REFRESH_FAST)
        set_objection(trial, OBJECTION_NO_FAST, false);
    if (is_shifted(trial, bench))
        set_objection(trial, OBJECTION_SHIFTED, true);
    /* Red from unwritten RAM is noise. */
    weigh_findings(trial, bench_findings(bench));
    if (bench_profile(bench)->module.has_red && !(trial->objections & bit_of(OBJECTION_UNWRITTEN)))
        look_for_red(trial, bench);
}

static bool put(void *context, Event *event, Error *error)
{
    Trial *trial = context;
    return trial->refreshes < MOST_REFRESHES && bench_put(trial->bench, event, error);
}

/* An input that fails here fails again, and is reported, when it is played in earnest. */
static void play(Trial *trial, const Spool *spool)
{
    Error ignored;
    Nanos waited;
    DcFilter filter = {.out = {put, trial},
                       .controller = bench_profile(trial->bench)->module.controller};
    bench_observe(trial->bench, (BenchObserver){.context = trial,
                                                .on_command = watch_command,
                                                .on_refresh = watch_refresh});
    if (spool_play(spool, dc_filter_sink(&filter), &waited, &ignored))
        dc_filter_finish(&filter, &ignored);
    dc_filter_clear(&filter);
    bench_finish(trial->bench, &ignored);
    weigh_findings(trial, bench_findings(trial->bench));
}

static unsigned try_module(const char *name, const Spool *spool, const BenchConfig *config)
{
    const double room_celsius = 20;
    Error ignored;
    Profile profile;
    if (!profile_load(name, &profile, &ignored))
        return ~0U;
    /* These stand until the run shows otherwise. Where none can, they weigh on all alike. */
    Trial trial = {.objections = bit_of(OBJECTION_NO_RED) | bit_of(OBJECTION_NO_PARTIAL) |
                                 bit_of(OBJECTION_NO_FAST),
                   .bench = bench_create(&profile, config),
                   .pixels =
                       malloc(sizeof(uint32_t) * profile.module.width * profile.module.height)};
    set_objection(&trial, OBJECTION_RED_UNUSED, profile.module.has_red);
    set_objection(&trial, OBJECTION_COLD_GLASS, profile.hottest < room_celsius);
    if (trial.bench && trial.pixels)
        play(&trial, spool);
    bench_destroy(trial.bench);
    free(trial.pixels);
    return trial.objections;
}

static const char *gravest(unsigned raised)
{
    for (Objection objection = 0; objection < OBJECTION_COUNT; objection++) {
        if (raised & bit_of(objection))
            return objections[objection].text;
    }
    return "fits as well";
}

const char *trial_choose(const Shortlist *shortlist, const Spool *spool, const BenchConfig *config,
                         Phrase *others)
{
    BenchConfig plain = {.has_celsius = config->has_celsius, .celsius = config->celsius};
    unsigned raised[MAX_CANDIDATES];
    size_t best = 0;
    for (size_t i = 0; i < shortlist->count && shortlist->count > 1; i++) {
        raised[i] = try_module(shortlist->candidates[i], spool, &plain);
        best = raised[i] < raised[best] ? i : best;
    }
    for (size_t i = 0; i < shortlist->count; i++) {
        if (i != best)
            phrase_item(others, "%s (%s)", shortlist->candidates[i],
                        gravest(raised[i] & ~raised[best]));
    }
    return shortlist->candidates[best];
}
