/* An AVR ELF file. simavr's own reader trusts the file, and does not know avr-gcc's device note. */
#ifndef FRONTENDS_AVR_SIMULATOR_FIRMWARE_H
#define FRONTENDS_AVR_SIMULATOR_FIRMWARE_H

#include "core/base/error.h"

typedef struct {
    char mcu[64];   /* empty if the file does not say */
    uint32_t hertz; /* 0 if it does not */
    uint32_t entry;
    size_t flash_size, eeprom_size;
    uint8_t flash[256 * 1024], eeprom[8 * 1024];
} Firmware;

bool firmware_read(Firmware *firmware, const char *path, Error *error);

#endif
