/* A chip's commands, registers and wiring, put into words for people. */
#include <string.h>

#include "core/chip/model.h"

const char *chip_state_name(ChipState state)
{
    static const char *const names[] = {
        [CHIP_UNPOWERED] = "unpowered",       [CHIP_IN_RESET] = "in-reset",
        [CHIP_DEEP_SLEEP] = "deep-sleep",     [CHIP_IDLE] = "idle",
        [CHIP_HIGH_VOLTAGE] = "high-voltage", [CHIP_BUSY] = "busy",
        [CHIP_REFRESHING] = "refreshing",
    };
    return names[state];
}

static void explain_field(const Field *field, uint8_t byte, Phrase *out)
{
    unsigned lowest_bit = field->mask & -field->mask;
    unsigned value = (byte & field->mask) / lowest_bit;
    if (field->unit) {
        phrase_item(out, "%s %g%s", field->text, value * field->step + field->base, field->unit);
        return;
    }
    const char *choice = field->text;
    for (unsigned i = 0; i < value && choice; i++) {
        choice = strchr(choice, '|');
        choice = choice ? choice + 1 : NULL;
    }
    int length = choice ? (int)strcspn(choice, "|") : 0;
    if (!choice || *choice == '?')
        phrase_item(out, "reserved code %02Xh", byte & field->mask);
    else if (length > 0)
        phrase_item(out, "%.*s", length, choice);
}

/* Only the fields of the first `count` bytes are named. */
static void explain_values(const Chip *chip, const Command *command, const uint8_t *values,
                           uint64_t count, Phrase *out)
{
    char text[512];
    Phrase phrase = phrase_over(text, sizeof text);
    if (command->explain)
        command->explain(chip, values, &phrase);
    for (const Field *field = command->fields; field && field->text; field++)
        if (field->byte < count)
            explain_field(field, values[field->byte], &phrase);
    phrase_add(out, "%s", text);
}

void chip_explain(const Chip *chip, const CommandRecord *record, Phrase *out)
{
    const Command *command = record->command;
    const Rect *area = &record->area;
    if (command->stream) {
        if (area->width > 0)
            phrase_add(out, "x %d..%d, y %d..%d (%d x %d pixels)", area->x,
                       area->x + area->width - 1, area->y, area->y + area->height - 1, area->width,
                       area->height);
    } else if (record->count > 0 || (!command->parameters && !command->read && !record->ignored)) {
        /* Parameters that were left out keep the register's values. */
        uint8_t values[MAX_PARAMETERS];
        memcpy(values, chip->registers[record->place.opcode], sizeof values);
        memcpy(values, record->data, LESSER(record->count, sizeof values));
        explain_values(chip, command, values, record->count, out);
    }
}

const uint8_t *chip_register(const Chip *chip, uint8_t opcode, Phrase *meaning)
{
    const Command *command = &chip->module.controller->commands[opcode];
    if (!command->parameters || command->flags & (COMMAND_FOREIGN | COMMAND_ACTION))
        return NULL;
    explain_values(chip, command, chip->registers[opcode], command->parameters, meaning);
    return chip->registers[opcode];
}

void chip_host_waveform(const Chip *chip, Waveform *waveform)
{
    chip->module.controller->model->host_waveform(chip, waveform);
}

void chip_scan(const Chip *chip, Scan *scan)
{
    if (chip->drive.active)
        *scan = chip->drive.scan;
    else
        chip->module.controller->model->scan(chip, scan);
}

PixelSource chip_pixel_source(const Chip *chip, int x, int y)
{
    Scan scan;
    chip_scan(chip, &scan);
    PixelSource source = {scan.ram_x[x], scan.ram_y[y], ROW_UNDRIVEN};
    if (source.ram_x == NO_CELL || source.ram_y == NO_CELL)
        return (PixelSource){NO_CELL, NO_CELL, ROW_UNDRIVEN};
    source.row = scan.rows[2 * plane_bit(chip_plane(chip, 1), source.ram_x, source.ram_y) +
                           plane_bit(chip_plane(chip, 0), source.ram_x, source.ram_y)];
    return source;
}
