#include "frontends/board/sram.h"

enum { SRAM_WRITE = 2, SRAM_READ = 3, HEADER_LENGTH = 3 };

uint8_t sram_transfer(Sram *sram, uint8_t byte)
{
    if (sram->header_bytes < HEADER_LENGTH) {
        if (sram->header_bytes++ == 0)
            sram->instruction = byte;
        else
            sram->address = (uint16_t)(sram->address << 8 | byte);
    } else if (sram->instruction == SRAM_WRITE) {
        sram->cells[sram->address++] = byte;
    } else if (sram->instruction == SRAM_READ) {
        return sram->cells[sram->address++];
    }
    return 0;
}
