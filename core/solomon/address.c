/* The RAM address counter. One rule covers all eight entry modes (SSD1680 datasheet 8.3): after
 * each byte the fast axis steps, or returns to its start from its end and lets the slow
 * one move. */
#include <inttypes.h>
#include <stdlib.h>

#include "core/solomon/solomon.h"

const Field entry_mode_fields[] = {
    {0, 0x01, .text = "X decrements|X increments"},
    {0, 0x02, .text = "Y decrements|Y increments"},
    {0, 0x04, .text = "along X first|along Y first"},
    {0},
};

RamWindow ram_window_directions(const Chip *chip)
{
    uint8_t mode = chip->registers[ENTRY_MODE][0];
    return (RamWindow){.x = {.step = mode & 1 ? 1 : -1, .size = chip->planes[0].stride},
                       .y = {.step = mode & 2 ? 1 : -1, .size = chip->planes[0].rows},
                       .y_first = mode & 4};
}

static int axis_length(const Axis *axis)
{
    return abs(axis->end - axis->start) + 1;
}

static bool axis_is_backward(const Axis *axis)
{
    return (axis->end - axis->start) * axis->step < 0;
}

static bool axis_holds(const Axis *axis, int counter)
{
    return counter >= LESSER(axis->start, axis->end) && counter <= GREATER(axis->start, axis->end);
}

/* True if it went back to its start. */
static bool axis_step(const Axis *axis, bool is_lax, int *counter)
{
    int next = *counter + axis->step;
    /* A guess: a counter that has missed the window's end turns round at the edge of the RAM. */
    bool has_missed_end = (axis->end - *counter) * axis->step < 0;
    bool turns =
        *counter == axis->end || (!is_lax && has_missed_end && (next < 0 || next >= axis->size));
    *counter = turns ? axis->start : next & axis->mask;
    return turns;
}

void ram_step(Chip *chip, const RamWindow *window)
{
    RamCursor *cursor = &chip->cursor;
    if (window->y_first) {
        if (axis_step(&window->y, window->is_lax, &cursor->y))
            axis_step(&window->x, window->is_lax, &cursor->x);
    } else if (axis_step(&window->x, window->is_lax, &cursor->x)) {
        axis_step(&window->y, window->is_lax, &cursor->y);
    }
}

/* With X decrementing the bits of a byte are reversed too, which makes a true mirror. */
static uint8_t oriented(const RamWindow *window, uint8_t byte)
{
    if (window->x.step > 0)
        return byte;
    byte = (uint8_t)(byte << 4 | byte >> 4);
    byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
    return (byte & 0x55) << 1 | (byte >> 1 & 0x55);
}

static bool is_in_ram(const RamCursor *cursor, const Plane *plane)
{
    return cursor->x < plane->stride && cursor->y < plane->rows;
}

unsigned ram_peek(const Chip *chip, const RamWindow *window, const Plane *plane)
{
    if (!is_in_ram(&chip->cursor, plane))
        return READ_UNCERTAIN;
    int cell = chip->cursor.y * plane->stride + chip->cursor.x;
    return oriented(window, plane->bytes[cell]) | (plane->writers[cell] ? 0 : READ_UNCERTAIN);
}

void ram_begin(Chip *chip, const RamWindow *window)
{
    RamCursor *cursor = &chip->cursor;
    cursor->last_opcode = chip->record.place.opcode;
    if (cursor->count > 0)
        return; /* the same command again carries on */
    cursor->starts_row =
        window->y_first ? cursor->y == window->y.start : cursor->x == window->x.start;
    cursor->starts_inside = axis_holds(&window->x, cursor->x) && axis_holds(&window->y, cursor->y);
    cursor->surplus = 0;
    cursor->surplus_matters = false;
}

void ram_write(Chip *chip, const RamWindow *window, Plane *plane, const uint8_t *bytes,
               size_t count)
{
    RamCursor *cursor = &chip->cursor;
    uint64_t capacity = (uint64_t)axis_length(&window->x) * axis_length(&window->y);
    bool runs_along_rows = !window->y_first && window->x.step > 0;
    /* By this command alone: a repeated one may go round the window again on purpose. */
    uint64_t sent = chip->record.count;
    while (count > 0) {
        size_t run = 1;
        uint8_t byte = oriented(window, *bytes);
        bool is_surplus = cursor->starts_inside && sent >= capacity;
        if (runs_along_rows && !is_surplus && cursor->x < window->x.end)
            run = LESSER(count, (size_t)(window->x.end - cursor->x + 1));
        if (is_in_ram(cursor, plane)) {
            cursor->surplus_matters |=
                is_surplus && plane->bytes[cursor->y * plane->stride + cursor->x] != byte;
            plane_write(plane, cursor->x, cursor->y, run > 1 ? bytes : &byte, run,
                        chip->record.place.command);
            int width = LESSER((int)run, plane->stride - cursor->x);
            rect_include(&chip->record.area, (Rect){8 * cursor->x, cursor->y, 8 * width, 1});
        }
        cursor->x += (int)run - 1;
        ram_step(chip, window);
        cursor->count += run;
        cursor->surplus += is_surplus;
        sent += run;
        bytes += run;
        count -= run;
    }
}

/* `moved`: the write went on along this axis, so its direction and its end played a part. */
static bool check_axis(Chip *chip, const Axis *axis, const char *name, bool moved)
{
    Claim claim = {.rule = RULE_WINDOW_INVALID, .as_note = chip_is_excused(chip)};
    if (moved && axis_is_backward(axis))
        chip_report(chip, claim, "the %s window runs from %d to %d, but the entry mode %s %s", name,
                    axis->start, axis->end, axis->step > 0 ? "increments" : "decrements", name);
    else if (GREATER(axis->start, axis->end) > axis->size) /* one too far is common and harmless */
        chip_report(chip, claim, "the %s window runs from %d to %d, but the RAM ends at %d", name,
                    axis->start, axis->end, axis->size - 1);
    else
        return true;
    return false;
}

static bool check_window(Chip *chip, const RamWindow *window, uint64_t line_length)
{
    const RamCursor *cursor = &chip->cursor;
    bool fast_moved = cursor->count > 1;
    bool slow_moved = cursor->count > line_length;
    if (!check_axis(chip, &window->x, "X", window->y_first ? slow_moved : fast_moved) ||
        !check_axis(chip, &window->y, "Y", window->y_first ? fast_moved : slow_moved))
        return false;
    if (cursor->starts_inside || (window->is_lax && chip->record.area.width > 0))
        return true;
    chip_report(chip, (Claim){.rule = RULE_WINDOW_INVALID, .as_note = chip_is_excused(chip)},
                "the write began with the address counter outside the window X %d..%d, Y %d..%d",
                window->x.start, window->x.end, window->y.start, window->y.end);
    return false;
}

static void check_length(Chip *chip, const RamWindow *window, uint64_t line_length)
{
    const RamCursor *cursor = &chip->cursor;
    Claim claim = {.rule = RULE_RAM_WRITE_LENGTH, .as_note = chip_is_excused(chip)};
    if (cursor->surplus_matters)
        chip_report(chip, claim,
                    "%" PRIu64 " bytes went into a window of %d x %d bytes; the last %" PRIu64
                    " wrapped round and overwrote its start",
                    cursor->count, axis_length(&window->x), axis_length(&window->y),
                    cursor->surplus);
    else if (!cursor->surplus && cursor->starts_row && cursor->count > line_length &&
             cursor->count % line_length)
        chip_report(chip, claim,
                    "%" PRIu64 " bytes are %" PRIu64 " %s of %" PRIu64 " bytes and %" PRIu64
                    " over",
                    cursor->count, cursor->count / line_length,
                    window->y_first ? "columns" : "rows", line_length, cursor->count % line_length);
}

void ram_finish(Chip *chip, const RamWindow *window)
{
    if (chip->next_opcode == chip->record.place.opcode && !chip->cursor.surplus)
        return; /* drivers split a write by repeating the command */
    uint64_t line_length = axis_length(window->y_first ? &window->y : &window->x);
    if (chip->cursor.count > 0 && check_window(chip, window, line_length))
        check_length(chip, window, line_length);
    chip->cursor.count = 0;
}
