/* epdsim-avr: the program behind `epdsim avr`. It links simavr, and so comes under the GPL. */
#include <string.h>

#include <avr_eeprom.h>

#include "core/base/units.h"
#include "frontends/avr/command.h"
#include "frontends/avr/simulator/firmware.h"
#include "frontends/avr/simulator/mcu.h"

#define DEFAULT_MCU "atmega328p"
#define DEFAULT_HERTZ 16e6
#define LOWEST_HERTZ 1e3
#define HIGHEST_HERTZ 1e8

/* simavr frees only part of a core. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): the name that LeakSanitizer looks for */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:libsimavr";
}

static void log_nothing(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr, (void)level, (void)format, (void)arguments;
}

/* simavr reports a stray address and then uses it, so each memory gets its whole address range. */
static bool widen(uint8_t **memory, size_t size, size_t range)
{
    uint8_t *wide = calloc(range + 4, 1);
    if (!wide)
        return false;
    memcpy(wide, *memory, size);
    free(*memory);
    *memory = wide;
    return true;
}

static bool load(avr_t *avr, Firmware *firmware, double hertz, Error *error)
{
    if (hertz < LOWEST_HERTZ || hertz > HIGHEST_HERTZ)
        return FAIL(error, "no AVR runs at %s; give --frequency, such as 8MHz",
                    frequency_text(hertz).text);
    if (firmware->flash_size > avr->flashend + 1)
        return FAIL(error, "the firmware has %zu bytes, and the %s's flash only %u",
                    firmware->flash_size, avr->mmcu, avr->flashend + 1);
    if (!widen(&avr->data, avr->ramend + 1U, 1 << 16) ||
        !widen(&avr->flash, avr->flashend + 3, 1 << 24))
        return FAIL(error, "out of memory");
    memcpy(avr->flash, firmware->flash, firmware->flash_size);
    avr_eeprom_desc_t eeprom = {firmware->eeprom, 0, (uint32_t)firmware->eeprom_size};
    if (eeprom.size > 0)
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &eeprom);
    avr->frequency = (uint32_t)hertz;
    avr->pc = avr->reset_pc = firmware->entry & ~1U;
    avr->vcc = avr->avcc = avr->aref = 5000;
    return true;
}

static avr_t *make_core(const char *name, Error *error)
{
    char lower[64];
    copy_text(lower, sizeof lower, name);
    for (char *letter = lower; *letter; letter++)
        *letter |= *letter >= 'A' && *letter <= 'Z' ? 'a' - 'A' : 0;
    avr_global_logger_set(log_nothing);
    avr_t *avr = avr_make_mcu_by_name(lower);
    if (avr && avr_init(avr) == 0)
        return avr;
    error_set(error, "simavr has no core '%s'; 'simavr --list-cores' names those for --mcu", lower);
    return NULL;
}

int run_firmware(void *settings, char **operands)
{
    static Firmware firmware;
    static Mcu mcu;
    static Board board;
    const FirmwareOptions *options = settings;
    Error error;
    if (!firmware_read(&firmware, operands[0], &error))
        return complain(&error);
    const char *name = options->mcu ? options->mcu : *firmware.mcu ? firmware.mcu : DEFAULT_MCU;
    double hertz = options->hertz   ? options->hertz
                   : firmware.hertz ? firmware.hertz
                                    : DEFAULT_HERTZ;
    mcu.avr = make_core(name, &error);
    if (!mcu.avr || !load(mcu.avr, &firmware, hertz, &error))
        return complain(&error);
    PinScheme scheme = pinout_of(mcu.avr);
    if (!board_open(&board, &options->board, operands[0], "the firmware", &scheme, &error))
        return complain(&error);
    session_say(board.session, "running on an %s at %s", name, frequency_text(hertz).text);
    mcu.board = &board;
    mcu_wire(&mcu);
    mcu_run(&mcu);
    return board_close(&board);
}

int main(int count, char **arguments)
{
    return subcommand_main(&avr_subcommand, arguments + (count > 0));
}
