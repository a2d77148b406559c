/* One walk over the state serves both directions, so saving and loading cannot drift apart. */
#include "sim/history/state.h"

#include <math.h>
#include <string.h>

#include "sim/bench/parts.h"

enum { STATE_VERSION = 1, NAME_SIZE = 64, CHECKSUM_SIZE = 4 };

static const char magic[] = "epdsim state\n";

typedef struct {
    StateBytes *out; /* NULL when loading */
    const uint8_t *in;
    size_t left;
    bool broken;
} Walk;

static void walk_bytes(Walk *walk, void *bytes, size_t size)
{
    if (walk->out && LIST_RESERVE(walk->out, walk->out->count + size)) {
        memcpy(walk->out->items + walk->out->count, bytes, size);
        walk->out->count += size;
    } else if (!walk->out && size <= walk->left) {
        memcpy(bytes, walk->in, size);
        walk->in += size;
        walk->left -= size;
    } else {
        walk->broken = true;
    }
}

/* Seven bits a byte, low ones first. Returns the value to keep, which is never above `most`. */
static uint32_t walk_number(Walk *walk, uint32_t value, uint32_t most)
{
    uint64_t result = 0;
    uint8_t byte = 0x80;
    for (int shift = 0; byte & 0x80 && shift < 35 && !walk->broken; shift += 7) {
        byte = (value >> shift & 0x7F) | (value >> shift > 0x7F ? 0x80 : 0);
        walk_bytes(walk, &byte, 1);
        result |= (uint64_t)(byte & 0x7F) << shift;
    }
    walk->broken |= result > most;
    return walk->broken ? 0 : (uint32_t)result;
}

static float walk_float(Walk *walk, float value, float low, float high)
{
    uint32_t bits;
    value = CLAMPED(value, low, high);
    memcpy(&bits, &value, sizeof bits);
    bits = walk_number(walk, bits, UINT32_MAX);
    memcpy(&value, &bits, sizeof bits);
    walk->broken |= !(value >= low && value <= high);
    return walk->broken ? 0 : value;
}

/* Runs of equal values. */
static void walk_runs(Walk *walk, uint32_t *values, size_t count, uint32_t most)
{
    for (size_t at = 0; at < count && !walk->broken;) {
        uint32_t run = 1;
        while (walk->out && at + run < count && values[at + run] == values[at])
            run++;
        run = walk_number(walk, run - 1, (uint32_t)(count - at - 1)) + 1;
        uint32_t value = walk_number(walk, values[at], most);
        for (; run > 0; run--)
            values[at++] = value;
    }
}

/* The charge is left out: it is gone within minutes. */
static void walk_ink(Walk *walk, InkState *ink)
{
    ink->position = walk_float(walk, ink->position, 0, 1);
    ink->haze = walk_float(walk, ink->haze, 0, 1e9F);
    ink->red = walk_float(walk, ink->red, 0, 1);
}

static void walk_glass(Walk *walk, Glass *glass)
{
    uint32_t pixels = (uint32_t)(glass->width * glass->height);
    uint32_t count =
        walk_number(walk, (uint32_t)glass->cohorts.count - 1, pixels + SPARE_COHORTS - 1) + 1;
    walk->broken |= !LIST_RESERVE(&glass->cohorts, count);
    if (walk->broken)
        return;
    glass->cohorts.count = count;
    for (uint32_t i = 0; i < count; i++) {
        if (!walk->out)
            glass->cohorts.items[i] = (Cohort){.row = ROW_UNDRIVEN};
        walk_ink(walk, &glass->cohorts.items[i].ink);
    }
    walk_ink(walk, &glass->border.ink);
    walk_runs(walk, glass->cohort_of, pixels, count - 1);
}

static void walk_plane(Walk *walk, Plane *plane)
{
    size_t size = (size_t)plane->stride * plane->rows;
    walk_bytes(walk, plane->bytes, size);
    for (size_t i = 0; i < size; i++)
        plane->writers[i] = plane->writers[i] != 0;
    walk_runs(walk, plane->writers, size, 1);
    for (size_t i = 0; i < size; i++)
        plane->writers[i] = plane->writers[i] ? WRITER_EARLIER : 0;
}

/* Each with its length, so that the file outlives changes to the command table. */
static void walk_registers(Walk *walk, Chip *chip)
{
    for (int opcode = 0; opcode < 256; opcode++) {
        uint32_t size = chip->module.controller->commands[opcode].parameters;
        walk_bytes(walk, chip->registers[opcode], walk_number(walk, size, MAX_PARAMETERS));
    }
}

static void walk_chip(Walk *walk, Chip *chip)
{
    bool *const flags[] = {&chip->asleep, &chip->clock_on, &chip->analog_on, &chip->partial_mode};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        *flags[i] = walk_number(walk, *flags[i], 1);
    chip->front = (int)walk_number(walk, chip->front, 1);
    chip->cursor.x = (int)walk_number(walk, chip->cursor.x, 511);
    chip->cursor.y = (int)walk_number(walk, chip->cursor.y, 1023);
    chip->planes_filled = (uint8_t)walk_number(walk, chip->planes_filled, 3);
    chip->luts_written = (uint8_t)walk_number(walk, chip->luts_written, 0xFF);
    int slot = (int)walk_number(walk, chip->otp_slot + 1, MAX_OTP_SLOTS) - 1;
    chip->otp_slot = slot < chip->module.slot_count ? slot : -1;
    walk_registers(walk, chip);
    walk_plane(walk, &chip->planes[0]);
    walk_plane(walk, &chip->planes[1]);
}

static void walk_bench(Walk *walk, Bench *bench)
{
    bench->partials_in_a_row = (int)walk_number(walk, bench->partials_in_a_row, INT32_MAX / 2);
    walk_chip(walk, &bench->chip);
    walk_glass(walk, &bench->glass);
}

/* FNV-1a */
static void checksum(const uint8_t *bytes, size_t size, uint8_t sum[CHECKSUM_SIZE])
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ bytes[i]) * 16777619U;
    for (int i = 0; i < CHECKSUM_SIZE; i++)
        sum[i] = (uint8_t)(hash >> 8 * i);
}

/* What must be the same for a state to fit. A profile's name may change; its glass may not. */
static void describe_hardware(const Module *module, char text[NAME_SIZE])
{
    memset(text, 0, NAME_SIZE);
    Phrase phrase = phrase_over(text, NAME_SIZE);
    phrase_add(&phrase, "%s %dx%d%s", module->controller->name, module->width, module->height,
               module->has_red ? " red" : "");
}

bool state_save(const Bench *bench, StateBytes *bytes)
{
    char header[sizeof magic], hardware[NAME_SIZE];
    uint8_t sum[CHECKSUM_SIZE];
    Bench *copy = bench_clone(bench); /* the walk writes back what it reads */
    if (!copy)
        return false;
    Walk walk = {.out = bytes};
    describe_hardware(&bench->profile.module, hardware);
    walk_bytes(&walk, memcpy(header, magic, sizeof magic), sizeof magic);
    walk_number(&walk, STATE_VERSION, STATE_VERSION);
    walk_bytes(&walk, hardware, sizeof hardware);
    walk_bench(&walk, copy);
    checksum(bytes->items, bytes->count, sum);
    walk_bytes(&walk, sum, sizeof sum);
    bench_destroy(copy);
    return !walk.broken;
}

bool state_load(Bench *bench, const uint8_t *bytes, size_t size, Error *error)
{
    if (size < sizeof magic + CHECKSUM_SIZE || memcmp(bytes, magic, sizeof magic) != 0)
        return FAIL(error, "this is no epdsim state file");
    Walk walk = {.in = bytes + sizeof magic, .left = size - sizeof magic - CHECKSUM_SIZE};
    uint32_t version = walk_number(&walk, 0, UINT32_MAX);
    if (version > STATE_VERSION)
        return FAIL(error,
                    "the state has version %u, from a newer epdsim; this one reads version %d",
                    version, STATE_VERSION);
    uint8_t sum[CHECKSUM_SIZE];
    char saved[NAME_SIZE] = "", hardware[NAME_SIZE];
    checksum(bytes, size - CHECKSUM_SIZE, sum);
    walk.broken |= memcmp(sum, bytes + size - CHECKSUM_SIZE, CHECKSUM_SIZE) != 0;
    walk_bytes(&walk, saved, sizeof saved);
    describe_hardware(&bench->profile.module, hardware);
    if (!walk.broken && memcmp(saved, hardware, NAME_SIZE) != 0)
        return FAIL(error, "the state is of another panel (%.*s), and does not fit %s (%s)",
                    NAME_SIZE, saved, bench->profile.name, hardware);
    if (!walk.broken)
        walk_bench(&walk, bench);
    if (walk.broken || walk.left > 0)
        return FAIL(error,
                    "the state file is damaged or cut off; delete it to start with a new panel");
    bench->chip.asleep |= bench->config.condition == CONDITION_ASLEEP_AT_START;
    clock_update_busy(bench);
    return true;
}
