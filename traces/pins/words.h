/* From the words of an SPI analyzer's export to byte events. An export has no D/C#, so its start is
 * held back until it shows where that is: in a ninth bit, on MISO, or nowhere. */
#ifndef TRACES_PINS_WORDS_H
#define TRACES_PINS_WORDS_H

#include "core/base/list.h"
#include "traces/infer_dc.h"
#include "traces/io/reading.h"
#include "traces/roles/names.h"

enum { NO_VALUE = -1, LARGEST_WORD = 0x1FF };

typedef struct {
    Nanos time, duration; /* 0 if the export gives none */
    uint32_t line;
    int16_t mosi, miso;
    bool is_wide; /* written with more digits than 8 bits need */
    bool starts_frame;
} Word;

typedef enum { DC_UNDECIDED, DC_IN_NINTH_BIT, DC_ON_MISO, DC_GUESSED } DcSource;

/* Set the first two, and zero the rest. */
typedef struct {
    const Reading *reading;
    const PinChoice *choice;
    LIST(Word) held;
    DcSource dc;
    bool data_on_miso;
    Nanos shortest_step, end;
    DcGuesser *guesser;
} Words;

/* Times must not fall. */
bool words_add(Words *words, Word word);

/* Keeps a live stream flowing; it fits Text.on_pause, with the Words as its context. */
bool words_pause(void *words, bool lasting);

bool words_end(Words *words, uint32_t line);
void words_close(Words *words);

#endif
