/* The UC8179's commands other than RAM data and refreshes. */
#include <math.h>

#include "core/uc8179/uc8179.h"

/* Guesses: no measurement of these has been published. */
#define BRIEF_TIME MILLISECOND
#define LONG_TIME (100 * MILLISECOND)

void uc8179_reset(Chip *chip, ResetKind kind, const uint8_t (*before)[MAX_PARAMETERS])
{
    (void)kind, (void)before;
    chip->partial_mode = false;
    chip->planes_filled = chip->luts_written = chip->measured_vcom = 0;
    chip->sensed_celsius = chip->celsius;
}

void uc8179_panel_setting(Chip *chip)
{
    uint8_t setting = chip_parameters(chip)[0];
    if (!(setting & PSR_RUN))
        chip_reset(chip, RESET_COMMAND);
    else if (!(setting & PSR_BOOSTER))
        chip_lower_analog(chip);
}

/* That RAM is lost is inferred: the core supply drops. */
void uc8179_deep_sleep(Chip *chip)
{
    enum { KEY = 0xA5 };
    uint8_t key = chip_parameters(chip)[0];
    if (key == KEY && chip->analog_on)
        chip_report(chip,
                    (Claim){.rule = RULE_HIGH_VOLTAGE_LEFT_ON,
                            .cause = chip->analog_raised,
                            .as_note = true},
                    "deep sleep began with the booster on; 02h (power off) should come first");
    if (key == KEY)
        chip_sleep(chip, true);
    else
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = DSLP},
                    "deep sleep takes the key A5h, not %02Xh; the chip stays awake", key);
}

void uc8179_choose_spi(Chip *chip)
{
    if (chip_parameters(chip)[0] & 0x10)
        chip_report(chip, (Claim){.rule = RULE_NOT_MODELLED, .key = chip->record.place.opcode},
                    "dual SPI is not modelled: data is still taken from one line");
}

void uc8179_enter_partial(Chip *chip)
{
    chip->partial_mode = true;
}

void uc8179_leave_partial(Chip *chip)
{
    chip->partial_mode = false;
}

static void work(Chip *chip, Nanos duration)
{
    operation_work(chip, "the chip went busy", duration);
}

void uc8179_work_briefly(Chip *chip)
{
    work(chip, BRIEF_TIME);
}

void uc8179_work_long(Chip *chip)
{
    work(chip, LONG_TIME);
}

void uc8179_sense(Chip *chip)
{
    chip->sensed_celsius = chip->celsius;
    work(chip, LONG_TIME);
}

void uc8179_measure_vcom(Chip *chip)
{
    static const uint8_t seconds[] = {3, 5, 8, 10};
    uint8_t setting = chip_parameters(chip)[0];
    if (!(setting & 1))
        return;
    chip->measured_vcom = chip->analog_on ? uc8179_vcom_code(&chip->module) : 0;
    work(chip, seconds[setting >> 4 & 3] * SECOND);
}

unsigned uc8179_read_vcom(const Chip *chip, size_t index)
{
    return (index == 0 ? chip->measured_vcom : 0) | READ_UNCERTAIN;
}

unsigned uc8179_read_answer(const Chip *chip, size_t index)
{
    return index == 0 ? chip->answer : READ_UNCERTAIN;
}

unsigned uc8179_read_temperature(const Chip *chip, size_t index)
{
    if (index > 0)
        return READ_UNCERTAIN;
    return (uint8_t)lround(uc8179_sensed_celsius(chip)) | (chip->is_captured ? READ_UNCERTAIN : 0);
}

/* The glass is whole and the supply is high enough. */
unsigned uc8179_read_all_well(const Chip *chip, size_t index)
{
    (void)chip;
    return index == 0 ? 0x01 : READ_UNCERTAIN;
}

unsigned uc8179_read_flags(const Chip *chip, size_t index)
{
    enum { PARTIAL = 0x40, I2C_IDLE = 0x10, FILLED = 0x08, ON = 0x04, OFF = 0x02, IDLE = 0x01 };
    unsigned flags = I2C_IDLE | (chip->analog_on ? ON : OFF);
    flags |= chip->partial_mode ? PARTIAL : 0;
    flags |= chip->planes_filled == BOTH_PLANES ? FILLED : 0;
    flags |= chip->operation.active ? 0 : IDLE;
    return flags | (index > 0 ? READ_UNCERTAIN : 0);
}
