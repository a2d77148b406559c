#include "sim/ink/glass.h"

#include <string.h>

static size_t pixel_count(const Glass *glass)
{
    return (size_t)glass->width * glass->height;
}

/* For the most cohorts that there can be. Pages that stay unused cost nothing. */
static uint32_t *allocate_colours(const Glass *glass)
{
    return malloc((pixel_count(glass) + SPARE_COHORTS) * sizeof *glass->colours);
}

bool glass_init(Glass *glass, const Profile *profile)
{
    *glass = (Glass){.film = film_of(profile),
                     .width = profile->module.width,
                     .height = profile->module.height,
                     .border = {.row = ROW_BORDER}};
    glass->cohort_of = calloc(pixel_count(glass), sizeof *glass->cohort_of);
    glass->colours = allocate_colours(glass);
    Cohort all = {.pixels = (uint32_t)pixel_count(glass), .row = ROW_UNDRIVEN};
    return glass->cohort_of && glass->colours && LIST_PUSH(&glass->cohorts, all);
}

bool glass_copy(Glass *copy, const Glass *glass)
{
    *copy = *glass;
    size_t map_size = pixel_count(glass) * sizeof *glass->cohort_of;
    size_t list_size = glass->cohorts.count * sizeof(Cohort);
    copy->cohort_of = malloc(map_size);
    copy->cohorts.items = malloc(list_size);
    copy->cohorts.capacity = glass->cohorts.count;
    copy->colours = allocate_colours(glass);
    if (!copy->cohort_of || !copy->colours || !copy->cohorts.items)
        return false;
    memcpy(copy->cohort_of, glass->cohort_of, map_size);
    memcpy(copy->cohorts.items, glass->cohorts.items, list_size);
    return true;
}

bool glass_soil(Glass *glass)
{
    static const InkState inks[] = {{.position = 0}, {.position = 1}, {.red = 1}};
    uint32_t kinds = glass->film.has_red ? 3 : 2;
    glass->cohorts.count = 0;
    for (uint32_t i = 0; i < kinds; i++)
        if (!LIST_PUSH(&glass->cohorts, (Cohort){.ink = inks[i], .row = ROW_UNDRIVEN}))
            return false;
    for (size_t i = 0; i < pixel_count(glass); i++) {
        glass->cohort_of[i] = (i % glass->width + i / glass->width) / 12 % kinds;
        glass->cohorts.items[glass->cohort_of[i]].pixels++;
    }
    return true;
}

void glass_free(Glass *glass)
{
    free(glass->cohort_of);
    free(glass->colours);
    free(glass->cohorts.items);
}

/* The two RAM bits of each pixel in one row of the glass. */
static void gather_bits(const Chip *chip, int y, int width, uint8_t *bits)
{
    const Scan *scan = &chip->drive.scan;
    if (scan->ram_y[y] == NO_CELL) {
        memset(bits, BITS_UNDRIVEN, width);
        return;
    }
    int start = scan->ram_y[y] * chip->planes[0].stride;
    const uint8_t *low = chip_plane(chip, 0)->bytes + start;
    const uint8_t *high = chip_plane(chip, 1)->bytes + start;
    for (int x = 0; x < width; x++) {
        int column = scan->ram_x[x];
        int shift = ~column & 7;
        bits[x] = column == NO_CELL
                      ? BITS_UNDRIVEN
                      : (high[column >> 3] >> shift & 1) << 1 | (low[column >> 3] >> shift & 1);
    }
}

/* `heirs` has a place for each old cohort and value of bits: 1 + the index of the new cohort. */
static bool split_cohorts(Glass *glass, const Chip *chip, const Cohort *old, uint32_t *heirs)
{
    InkMap rest = ink_rest_map(chip->now - glass->settled_at);
    int width = glass->width;
    uint8_t bits[MAX_SOURCES] = {0};
    for (int y = 0; y < glass->height; y++) {
        uint32_t *cohort_of = glass->cohort_of + (size_t)y * glass->width;
        gather_bits(chip, y, width, bits);
        for (int x = 0; x < width;) {
            int start = x;
            uint32_t parent = cohort_of[x];
            uint32_t *heir = &heirs[parent * (BITS_UNDRIVEN + 1) + bits[x]];
            if (!*heir) {
                Cohort cohort = {.ink = ink_map_apply(&rest, old[parent].ink), .bits = bits[x]};
                cohort.row =
                    bits[x] == BITS_UNDRIVEN ? ROW_UNDRIVEN : chip->drive.scan.rows[bits[x]];
                if (!LIST_PUSH(&glass->cohorts, cohort))
                    return false;
                *heir = (uint32_t)glass->cohorts.count;
            }
            uint32_t index = *heir - 1;
            do
                cohort_of[x++] = index;
            while (x < width && cohort_of[x] == parent && bits[x] == bits[start]);
            glass->cohorts.items[index].pixels += x - start;
        }
    }
    glass->border.ink = ink_map_apply(&rest, glass->border.ink);
    return true;
}

bool glass_begin(Glass *glass, const Chip *chip)
{
    Glass next = *glass;
    next.cohorts.items = NULL;
    next.cohorts.count = next.cohorts.capacity = 0;
    uint32_t *heirs = calloc(glass->cohorts.count * (BITS_UNDRIVEN + 1), sizeof *heirs);
    bool ok = heirs && LIST_RESERVE(&next.cohorts, glass->cohorts.count) &&
              split_cohorts(&next, chip, glass->cohorts.items, heirs);
    free(heirs);
    if (!ok) { /* leave no pixel pointing at a cohort that is not there */
        free(next.cohorts.items);
        memset(glass->cohort_of, 0, pixel_count(glass) * sizeof *glass->cohort_of);
        return false;
    }
    free(glass->cohorts.items);
    *glass = next;
    glass->settled_at = chip->now;
    glass->moving = true;
    for (int row = 0; row <= ROW_BORDER; row++)
        ink_drive_start(&glass->drives[row], &glass->film, &chip->drive.waveform, row,
                        chip->celsius);
    return true;
}

void glass_advance(Glass *glass, const Waveform *waveform, Nanos elapsed)
{
    for (int row = 0; glass->moving && row <= ROW_BORDER; row++)
        ink_drive_to(&glass->drives[row], &glass->film, waveform, elapsed);
}

/* What has happened since the glass settled, by a cohort's row. */
static void make_maps(const Glass *glass, Nanos now, InkMap maps[ROW_UNDRIVEN + 1])
{
    InkMap rest = ink_rest_map(now - glass->settled_at);
    for (int row = 0; row <= ROW_UNDRIVEN; row++)
        maps[row] = glass->moving && row <= ROW_BORDER ? ink_drive_map(&glass->drives[row]) : rest;
}

InkState glass_ink(const Glass *glass, const Cohort *cohort, Nanos now)
{
    InkMap maps[ROW_UNDRIVEN + 1];
    make_maps(glass, now, maps);
    return ink_map_apply(&maps[cohort->row], cohort->ink);
}

void glass_settle(Glass *glass, Nanos now)
{
    InkMap maps[ROW_UNDRIVEN + 1];
    make_maps(glass, now, maps);
    for (Cohort *cohort = glass->cohorts.items;
         cohort < glass->cohorts.items + glass->cohorts.count; cohort++)
        cohort->ink = ink_map_apply(&maps[cohort->row], cohort->ink);
    glass->border.ink = ink_map_apply(&maps[ROW_BORDER], glass->border.ink);
    glass->settled_at = now;
    glass->moving = false;
}

void glass_render(const Glass *glass, Nanos now, Palette palette, uint32_t *pixels)
{
    enum { BATCH = 256 };
    InkMap maps[ROW_UNDRIVEN + 1];
    make_maps(glass, now, maps);
    for (size_t start = 0; start < glass->cohorts.count; start += BATCH) {
        const Cohort *cohorts = glass->cohorts.items + start;
        size_t count = LESSER(glass->cohorts.count - start, BATCH);
        InkState inks[BATCH];
        for (size_t i = 0; i < count; i++)
            inks[i] = ink_map_apply(&maps[cohorts[i].row], cohorts[i].ink);
        ink_colours(&glass->film, palette, inks, count, glass->colours + start);
    }
    for (size_t i = 0, count = pixel_count(glass); i < count; i++)
        pixels[i] = glass->colours[glass->cohort_of[i]];
}
