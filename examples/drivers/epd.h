/* Small drivers for black/white e-paper modules, in portable C with no heap.
 *
 * An image has one bit a pixel, 1 for white, with the leftmost pixel in bit 7 and each row padded
 * to whole bytes. Each function that returns bool gives false if the panel stayed busy too long. */
#ifndef EPD_H
#define EPD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* All that a board supplies. `send` and `receive` take care of CS# and D/C#. */
typedef struct {
    void *board;
    void (*set_reset)(void *board, bool level);
    bool (*get_busy)(void *board); /* the level of the pin */
    void (*send)(void *board, bool is_data, const uint8_t *bytes, size_t count);
    void (*receive)(void *board, uint8_t *bytes, size_t count);
    void (*delay_ms)(void *board, unsigned milliseconds);
} EpdHal;

typedef struct EpdDriver EpdDriver;

typedef struct {
    const EpdHal *hal;
    const EpdDriver *driver;
    unsigned width, height;
} Epd;

struct EpdDriver {
    bool busy_level;
    /* Resets the controller, whatever state it is in, and sets it up. */
    bool (*wake)(const Epd *epd);
    /* A full refresh, which flashes and clears whatever was on the glass. */
    bool (*show)(const Epd *epd, const uint8_t *image);
    /* A partial refresh, which moves only the pixels that differ from `shown`. */
    bool (*update)(const Epd *epd, const uint8_t *shown, const uint8_t *image);
    void (*sleep)(const Epd *epd);
};

extern const EpdDriver epd_ssd1680, epd_il3895, epd_uc8179;

static inline size_t epd_row_size(const Epd *epd)
{
    return (epd->width + 7) / 8;
}

static inline size_t epd_image_size(const Epd *epd)
{
    return epd_row_size(epd) * epd->height;
}

#ifdef __cplusplus
}
#endif

#endif
