/* Making a bench under a condition, and looking at it. */
#include <string.h>

#include "sim/bench/parts.h"

static void make_other_batch(Profile *profile)
{
    Module *module = &profile->module;
    if (profile->other_batch.has_ping_pong)
        module->ping_pong = profile->other_batch.ping_pong;
    int kept = 0;
    for (int i = 0; i < module->slot_count; i++)
        if (!module->slots[i].other_batch_lacks)
            module->slots[kept++] = module->slots[i];
    module->slot_count = kept;
}

static void apply_condition(Profile *profile, BenchConfig *config)
{
    Condition condition = config->condition;
    if (condition == CONDITION_OTHER_BATCH)
        make_other_batch(profile);
    if (condition == CONDITION_COLD || condition == CONDITION_HOT) {
        config->has_celsius = true;
        config->celsius = condition == CONDITION_COLD ? profile->coldest : profile->hottest;
    }
    for (RuleId rule = 0; condition == CONDITION_STUCK_BUSY && rule < RULE_COUNT; rule++) {
        if (rule != RULE_BUSY_NEVER_RELEASED) {
            config->policy.allowed[rule] = true;
            config->policy.denied[rule] = false;
        }
    }
}

static Framer *create_framer(Bench *bench)
{
    return framer_create(bench->profile.module.controller, &bench->chip.findings,
                         (EventSink){bench_apply, bench});
}

Bench *bench_create(const Profile *profile, const BenchConfig *config)
{
    Bench *bench = calloc(1, sizeof *bench);
    if (!bench)
        return NULL;
    bench->profile = *profile;
    bench->config = *config;
    apply_condition(&bench->profile, &bench->config);
    config = &bench->config;

    Chip *chip = &bench->chip;
    bool is_dirty = config->condition == CONDITION_DIRTY_START;
    chip->celsius =
        config->has_celsius ? config->celsius : CLAMPED(25, profile->coldest, profile->hottest);
    chip->findings.policy = config->policy;
    chip_init(chip, &bench->profile.module, is_dirty ? ~config->seed : config->seed,
              refresh_listener(bench));
    if (config->condition == CONDITION_SLOW_BUSY)
        chip->slowness = profile->slowest;
    chip->asleep = config->condition == CONDITION_ASLEEP_AT_START;
    bench->glass_is_known = true;
    bench->busy_level = chip_busy_level(chip);
    bench->framer = create_framer(bench);
    if (bench->framer && glass_init(&bench->glass, profile) &&
        (!is_dirty || glass_soil(&bench->glass)))
        return bench;
    bench_destroy(bench);
    return NULL;
}

Bench *bench_clone(const Bench *bench)
{
    Bench *clone = malloc(sizeof *clone);
    if (!clone)
        return NULL;
    *clone = *bench;
    clone->observer_count = 0;
    clone->chip.listener = refresh_listener(clone);
    clone->framer = create_framer(clone);
    clone->refreshes.items = NULL;
    clone->refreshes.capacity = 0;
    if (!glass_copy(&clone->glass, &bench->glass) || !clone->framer ||
        !LIST_RESERVE(&clone->refreshes, bench->refreshes.count)) {
        bench_destroy(clone);
        return NULL;
    }
    for (size_t i = 0; i < bench->refreshes.count; i++)
        clone->refreshes.items[i] = bench->refreshes.items[i];
    return clone;
}

void bench_destroy(Bench *bench)
{
    if (!bench)
        return;
    if (bench->framer)
        framer_destroy(bench->framer);
    glass_free(&bench->glass);
    free(bench->refreshes.items);
    free(bench);
}

bool bench_observe(Bench *bench, BenchObserver observer)
{
    if (bench->observer_count == MAX_OBSERVERS)
        return false;
    bench->observers[bench->observer_count++] = observer;
    return true;
}

void bench_unobserve(Bench *bench, const void *context)
{
    int kept = 0;
    for (int i = 0; i < bench->observer_count; i++)
        if (bench->observers[i].context != context)
            bench->observers[kept++] = bench->observers[i];
    bench->observer_count = kept;
}

const char *bench_failure(const Bench *bench)
{
    return bench->failure;
}

Nanos bench_now(const Bench *bench)
{
    return bench->chip.now;
}

uint32_t bench_traffic(const Bench *bench)
{
    return bench->traffic;
}

int bench_sda(const Bench *bench)
{
    int bit = framer_output_bit(bench->framer);
    return bit < 0 ? -1 : (int)(chip_peek(&bench->chip) >> bit & 1);
}

const Profile *bench_profile(const Bench *bench)
{
    return &bench->profile;
}

const BenchConfig *bench_config(const Bench *bench)
{
    return &bench->config;
}

const Chip *bench_chip(const Bench *bench)
{
    return &bench->chip;
}

double bench_celsius(const Bench *bench)
{
    return bench->chip.celsius;
}

double bench_energy_mj(const Bench *bench)
{
    return bench->energy_mj;
}

const Findings *bench_findings(const Bench *bench)
{
    return &bench->chip.findings;
}

Findings *bench_findings_to_add_to(Bench *bench)
{
    return &bench->chip.findings;
}

const Refresh *bench_refreshes(const Bench *bench, size_t *count)
{
    *count = bench->refreshes.count;
    return bench->refreshes.items;
}

void bench_timing(const Bench *bench, TimingReport *report)
{
    framer_timing(bench->framer, report);
}

const Waveform *bench_waveform(const Bench *bench, Nanos *elapsed)
{
    if (elapsed)
        *elapsed = bench->waveform_elapsed;
    return bench->has_waveform ? &bench->waveform : NULL;
}

bool bench_ink_is_moving(const Bench *bench)
{
    return bench->glass.moving;
}

void bench_render(const Bench *bench, Palette palette, uint32_t *pixels)
{
    glass_render(&bench->glass, bench->chip.now, palette, pixels);
}

uint32_t bench_border_colour(const Bench *bench, Palette palette)
{
    const Glass *glass = &bench->glass;
    return ink_colour(&glass->film, glass_ink(glass, &glass->border, bench->chip.now), palette);
}

PixelInk bench_pixel(const Bench *bench, int x, int y)
{
    const Glass *glass = &bench->glass;
    const Cohort *cohort = cohort_at(glass, x, y);
    InkState ink = glass_ink(glass, cohort, bench->chip.now);
    return (PixelInk){ink, ink_lightness(&glass->film, ink), cohort->row};
}
