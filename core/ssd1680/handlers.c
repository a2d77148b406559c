/* The SSD1680's commands other than an update: resets, sleep, RAM access and reads. */
#include "core/ssd1680/ssd1680.h"

/* Guesses: no measurement of these has been published. */
#define SOFTWARE_RESET_TIME (2 * MILLISECOND)
#define FILL_TIME (10 * MILLISECOND)
#define BRIEF_TIME MILLISECOND

enum { X_MASK = 0x3F, Y_MASK = 0x1FF };
enum { STATUS_HV_NOT_READY = 0x20, STATUS_BUSY = 0x04, CHIP_ID = 0x01 };

static void load_counter(Chip *chip)
{
    chip->cursor.x = chip->registers[X_COUNTER][0] & X_MASK;
    chip->cursor.y = nine_bits(chip->registers[Y_COUNTER]);
}

void ssd1680_reset(Chip *chip, ResetKind kind, const uint8_t (*before)[MAX_PARAMETERS])
{
    /* Inferred: drivers set the source range once, pulse RES#, and go on relying on it. */
    if (kind == RESET_PIN)
        chip->registers[RAM_OPTIONS][1] = before[RAM_OPTIONS][1];
    if (chip->module.ping_pong)
        chip->registers[DISPLAY_OPTIONS][5] |= PING_PONG;
    load_counter(chip);
}

void ssd1680_software_reset(Chip *chip)
{
    operation_work(chip, "the software reset began", SOFTWARE_RESET_TIME);
    chip_reset(chip, RESET_COMMAND);
}

void ssd1680_deep_sleep(Chip *chip)
{
    enum { UNDEFINED_MODE = 2, MODE_2 = 3 };
    uint8_t value = chip_parameters(chip)[0];
    unsigned mode = value & 3;
    if (mode == UNDEFINED_MODE || (mode == 0 && value))
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = DEEP_SLEEP},
                    "deep sleep takes 01h or 03h, not %02Xh; %s", value,
                    mode ? "it is taken as 01h" : "the chip stays awake");
    if (mode)
        chip_sleep(chip, mode == MODE_2);
}

void ssd1680_set_counter(Chip *chip)
{
    RamCursor before = chip->cursor;
    load_counter(chip);
    if (chip->record.place.opcode == X_COUNTER)
        chip->cursor.y = before.y;
    else
        chip->cursor.x = before.x;
    chip->cursor.last_opcode = NO_OPCODE;
}

static RamWindow window_of(const Chip *chip)
{
    RamWindow window = ram_window_directions(chip);
    window.x.start = chip->registers[X_WINDOW][0] & X_MASK;
    window.x.end = chip->registers[X_WINDOW][1] & X_MASK;
    window.x.mask = X_MASK;
    window.y.start = nine_bits(chip->registers[Y_WINDOW]);
    window.y.end = nine_bits(chip->registers[Y_WINDOW] + 2);
    window.y.mask = Y_MASK;
    return window;
}

void ssd1680_begin_write(Chip *chip)
{
    /* Undocumented. Some drivers need a repeated command to carry on and others need the second
     * plane to start afresh, so both are granted. */
    RamCursor before = chip->cursor;
    if (before.last_opcode != NO_OPCODE && before.last_opcode != chip->record.place.opcode)
        load_counter(chip);
    if (before.x != chip->cursor.x || before.y != chip->cursor.y)
        chip_report(
            chip, (Claim){.rule = RULE_NOT_MODELLED, .key = X_COUNTER},
            "the counter stood at X %d, Y %d after the other plane; we guess that this write "
            "starts again at X %d, Y %d, but set 4Eh and 4Fh to be sure",
            before.x, before.y, chip->cursor.x, chip->cursor.y);
    RamWindow window = window_of(chip);
    ram_begin(chip, &window);
}

void ssd1680_write(Chip *chip, const uint8_t *bytes, size_t count)
{
    RamWindow window = window_of(chip);
    Plane *plane = chip_plane_to_write(chip, chip->record.place.opcode == WRITE_RED_RAM);
    ram_write(chip, &window, plane, bytes, count);
}

void ssd1680_finish_write(Chip *chip)
{
    RamWindow window = window_of(chip);
    ram_finish(chip, &window);
}

/* A chequerboard of 8 x 2^n pixels, over the whole RAM. */
void ssd1680_fill(Chip *chip)
{
    unsigned pattern = chip_parameters(chip)[0];
    Plane *plane = chip_plane_to_write(chip, chip->record.place.opcode == FILL_RED_RAM);
    for (int y = 0; y < plane->rows; y++) {
        for (int x = 0; x < plane->stride; x++) {
            unsigned square = (x >> (pattern & 7)) + (y / 8 >> (pattern >> 4 & 7));
            uint8_t byte = (square ^ pattern >> 7) & 1 ? 0xFF : 0x00;
            plane_write(plane, x, y, &byte, 1, chip->record.place.command);
        }
    }
    operation_work(chip, "the RAM fill began", FILL_TIME);
}

unsigned ssd1680_read_ram(const Chip *chip, size_t index)
{
    if (index == 0)
        return READ_UNCERTAIN; /* a dummy byte */
    RamWindow window = window_of(chip);
    return ram_peek(chip, &window, chip_plane(chip, chip->registers[READ_RAM_CHOICE][0] & 1));
}

/* The command table says that reading moves the counter and section 8.6 that it does not. */
void ssd1680_after_read(Chip *chip)
{
    RamWindow window = window_of(chip);
    if (chip->record.count > 1)
        ram_step(chip, &window);
}

void ssd1680_detect_hv(Chip *chip)
{
    unsigned setting = chip_parameters(chip)[0];
    unsigned loops = chip->analog_on ? 1 : GREATER(setting & 7, 1);
    chip->answer = chip->analog_on ? 0 : STATUS_HV_NOT_READY;
    operation_work(chip, "the detection began",
                   10 * MILLISECOND * ((setting >> 4 & 7) + 1) * loops);
}

void ssd1680_work_briefly(Chip *chip)
{
    operation_work(chip, "the chip went busy", BRIEF_TIME);
}

void ssd1680_sense_vcom(Chip *chip)
{
    if (chip->analog_on)
        chip->registers[VCOM_LEVEL][0] = ssd1680_otp_vcom(chip);
    operation_work(chip, "VCOM sensing began",
                   ((chip->registers[VCOM_SENSE_TIME][0] & 15) + 1) * SECOND);
}

/* Every profile's supply is above the highest level that 15h can test, so that flag stays clear. */
unsigned ssd1680_read_status(const Chip *chip, size_t index)
{
    unsigned status = chip->answer | (chip->operation.active ? STATUS_BUSY : 0) | CHIP_ID;
    return index == 0 ? status : READ_UNCERTAIN;
}

unsigned ssd1680_read_temperature(const Chip *chip, size_t index)
{
    if (index >= 2)
        return READ_UNCERTAIN;
    return chip->registers[TEMPERATURE][index] | (chip->is_captured ? READ_UNCERTAIN : 0);
}

unsigned ssd1680_read_options(const Chip *chip, size_t index)
{
    if (index == 1)
        return chip->registers[VCOM_LEVEL][0] | READ_UNCERTAIN;
    size_t option = index ? index - 1 : 0;
    return (option < 10 ? chip->registers[DISPLAY_OPTIONS][option] : 0) | READ_UNCERTAIN;
}

unsigned ssd1680_read_unknown(const Chip *chip, size_t index)
{
    (void)chip, (void)index;
    return READ_UNCERTAIN;
}
