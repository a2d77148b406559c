/* How data fills the UC8179's RAM, and how the RAM reaches the glass. */
#include <inttypes.h>
#include <string.h>

#include "core/uc8179/uc8179.h"

static int active_width(const Chip *chip)
{
    return LESSER(ten_bits(chip->registers[TRES]) & ~7, MAX_SOURCES);
}

static int active_height(const Chip *chip)
{
    return LESSER(ten_bits(chip->registers[TRES] + 2), MAX_GATES);
}

/* As programmed, in whole banks of 8 sources; it may be inside out. */
static Rect partial_window(const Chip *chip)
{
    const uint8_t *ends = chip->registers[PTL];
    Rect window = {.x = ten_bits(ends) & ~7, .y = ten_bits(ends + 4)};
    window.width = (ten_bits(ends + 2) | 7) + 1 - window.x;
    window.height = ten_bits(ends + 6) + 1 - window.y;
    return window;
}

/* The RAM that data fills and that a refresh drives. Clipping to the active area is a guess. */
static Rect working_area(const Chip *chip)
{
    Rect area = {0, 0, active_width(chip), active_height(chip)};
    if (!chip->partial_mode)
        return area;
    Rect window = partial_window(chip);
    window.width = LESSER(window.width, area.width - window.x);
    window.height = LESSER(window.height, area.height - window.y);
    return window.width > 0 && window.height > 0 ? window : (Rect){0};
}

/* `start` is the first output in use, and `size` how many are. */
static void scan_axis(int16_t *cells, int count, int start, int size, bool forward, int low,
                      int length)
{
    for (int i = 0; i < count; i++) {
        int cell = forward ? i - start : size - 1 - (i - start);
        cells[i] = (int16_t)(cell >= low && cell < low + length ? cell : NO_CELL);
    }
}

/* Datasheet pp. 27-28: a bit means white if it equals DDX[0]. */
static uint8_t row_for(const Chip *chip, unsigned first_bit, unsigned second_bit)
{
    unsigned white = chip->registers[CDI][0] & 1;
    unsigned ddx1 = chip->registers[CDI][0] >> 1 & 1;
    if (!is_two_colour(chip))
        return second_bit != ddx1 ? 2 : first_bit == white;
    bool new_is_white = second_bit == white;
    bool old_is_white = ddx1 ? !new_is_white : first_bit == white;
    return 2 * old_is_white + new_is_white;
}

void uc8179_scan(const Chip *chip, Scan *scan)
{
    const Module *module = &chip->module;
    uint8_t psr = chip->registers[PSR][0];
    Rect area = working_area(chip);
    scan_axis(scan->ram_x, module->width,
              (ten_bits(chip->registers[GSST]) & ~7) - module->first_source, active_width(chip),
              psr & PSR_RIGHTWARD, area.x, area.width);
    scan_axis(scan->ram_y, module->height, ten_bits(chip->registers[GSST] + 2), active_height(chip),
              psr & PSR_DOWNWARD, area.y, area.height);
    for (unsigned bits = 0; bits < 4; bits++)
        scan->rows[bits] = row_for(chip, bits & 1, bits >> 1);
    scan->old_plane = 0;
    scan->is_two_colour = is_two_colour(chip);
}

bool uc8179_check_window(Chip *chip)
{
    if (!chip->partial_mode)
        return true;
    Rect window = partial_window(chip);
    int right = ten_bits(chip->registers[PTL] + 2);
    int bottom = window.y + window.height - 1;
    Claim claim = {.rule = RULE_WINDOW_INVALID, .as_note = chip_is_excused(chip)};
    if (window.width <= 0 || window.height <= 0)
        chip_report(chip, claim, "the partial window x %d..%d, y %d..%d ends before it starts",
                    window.x, right, window.y, bottom);
    else if (right > active_width(chip) ||
             bottom > active_height(chip)) /* one too far is harmless */
        chip_report(
            chip, claim,
            "the partial window x %d..%d, y %d..%d reaches beyond the %d x %d pixels in use",
            window.x, right, window.y, bottom, active_width(chip), active_height(chip));
    else
        return true;
    return false;
}

void uc8179_check_resolution(Chip *chip)
{
    const Module *module = &chip->module;
    int width = ten_bits(chip->registers[TRES]) & ~7;
    int height = ten_bits(chip->registers[TRES] + 2);
    int first_source = ten_bits(chip->registers[GSST]) & ~7;
    int first_gate = ten_bits(chip->registers[GSST] + 2);
    Claim claim = {.rule = RULE_RESOLUTION_MISMATCH, .as_note = chip_is_excused(chip)};
    if (width != (module->width + 7) / 8 * 8 || height != module->height)
        chip_report(chip, claim,
                    "the resolution is set to %d x %d, but the glass has %d x %d pixels", width,
                    height, module->width, module->height);
    else if (first_source != module->first_source || first_gate != 0)
        chip_report(chip, claim,
                    "the picture starts at source %d, gate %d, but the glass at source %d, gate 0",
                    first_source, first_gate, module->first_source);
}

static int plane_number(const Chip *chip)
{
    return chip->record.place.opcode == DTM2;
}

void uc8179_begin_write(Chip *chip)
{
    chip->cursor = (RamCursor){0};
    chip->planes_filled &= ~(1U << plane_number(chip));
}

/* Inferred: it does not wrap, since a working driver pads every window to a whole screen. */
static void discard_surplus(RamCursor *cursor, const uint8_t *bytes, size_t count)
{
    if (count > 0 && cursor->surplus == 0)
        cursor->padding = bytes[0];
    for (size_t i = 0; i < count && !cursor->surplus_matters; i++)
        cursor->surplus_matters = bytes[i] != cursor->padding;
    cursor->surplus += count;
}

void uc8179_write(Chip *chip, const uint8_t *bytes, size_t count)
{
    RamCursor *cursor = &chip->cursor;
    Plane *plane = chip_plane_to_write(chip, plane_number(chip));
    Rect area = working_area(chip);
    while (count > 0 && area.width > 0 && cursor->y < area.height) {
        int run = (int)LESSER(count, (size_t)(area.width / 8 - cursor->x));
        Rect written = {area.x + 8 * cursor->x, area.y + cursor->y, 8 * run, 1};
        plane_write(plane, written.x / 8, written.y, bytes, run, chip->record.place.command);
        rect_include(&chip->record.area, written);
        bytes += run;
        count -= run;
        cursor->x = (cursor->x + run) % (area.width / 8);
        cursor->y += cursor->x == 0;
    }
    if (cursor->y == area.height)
        chip->planes_filled |= 1U << plane_number(chip);
    discard_surplus(cursor, bytes, count);
}

/* Too few whole rows are harmless as a rule. Not so if they fill some other window exactly. */
static const char *reason_for_shortfall(const Chip *chip)
{
    Rect window = partial_window(chip);
    int64_t count = (int64_t)chip->record.count, row = window.width / 8;
    if (row <= 0)
        return NULL;
    if (!chip->partial_mode && count == row * window.height)
        return "they fit the partial window, which has no effect without 91h";
    if (chip->partial_mode &&
        (count == (row - 1) * window.height || count == (row - 1) * (window.height - 1)))
        return "they fit rows one byte shorter, but a window's ends are inclusive";
    return NULL;
}

void uc8179_finish_write(Chip *chip)
{
    const RamCursor *cursor = &chip->cursor;
    Rect area = working_area(chip);
    if (chip->record.count == 0 || !uc8179_check_window(chip))
        return;
    bool is_short = area.width > 0 && cursor->y < area.height;
    if (!is_short && !cursor->surplus_matters)
        return;
    const char *fault = is_short ? reason_for_shortfall(chip) : "the rest is discarded";
    if (!fault && cursor->x)
        fault = "the write ends in mid-row";
    chip_report(chip,
                (Claim){.rule = RULE_RAM_WRITE_LENGTH, .as_note = chip_is_excused(chip) || !fault},
                "%" PRIu64 " byte%s came for %d rows of %d bytes, which take %d; %s",
                chip->record.count, plural(chip->record.count), area.height, area.width / 8,
                area.height * area.width / 8, fault ? fault : "the last rows keep what they held");
}

/* That partial mode limits the copy to its window is a guess. */
void uc8179_copy_new_to_old(Chip *chip)
{
    Plane *old = chip_plane_to_write(chip, 0);
    const Plane *new = chip_plane(chip, 1);
    Rect area = working_area(chip);
    size_t length = area.width / 8;
    for (int y = area.y; y < area.y + area.height; y++) {
        int start = y * old->stride + area.x / 8;
        memcpy(old->bytes + start, new->bytes + start, length);
        memcpy(old->writers + start, new->writers + start, length * sizeof *old->writers);
    }
}
