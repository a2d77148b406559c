#include "epd_bus.h"

/* The limit leaves room for the slowest module of the slowest batch in the cold. */
enum { POLL_MS = 10, LIMIT_MS = 20000 };

void epd_reset(const Epd *epd)
{
    const EpdHal *hal = epd->hal;
    hal->set_reset(hal->board, false);
    hal->delay_ms(hal->board, 10);
    hal->set_reset(hal->board, true);
    hal->delay_ms(hal->board, 10);
}

void epd_command(const Epd *epd, uint8_t opcode, const uint8_t *data, size_t count)
{
    const EpdHal *hal = epd->hal;
    hal->send(hal->board, false, &opcode, 1);
    if (count > 0)
        hal->send(hal->board, true, data, count);
}

bool epd_execute(const Epd *epd, uint8_t opcode)
{
    const EpdHal *hal = epd->hal;
    epd_command(epd, opcode, NULL, 0);
    hal->delay_ms(hal->board, 1); /* BUSY may take a moment to show */
    for (unsigned waited = 0; waited < LIMIT_MS; waited += POLL_MS) {
        if (hal->get_busy(hal->board) != epd->driver->busy_level)
            return true;
        hal->delay_ms(hal->board, POLL_MS);
    }
    return false;
}

int epd_read_celsius(const Epd *epd)
{
    uint8_t bytes[2];
    epd->hal->receive(epd->hal->board, bytes, sizeof bytes);
    return bytes[0] < 128 ? bytes[0] : bytes[0] - 256;
}

uint8_t epd_swing_frames(int celsius)
{
    if (celsius < 5)
        return 80;
    if (celsius < 15)
        return 45;
    return 25;
}
