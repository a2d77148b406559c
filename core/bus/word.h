/* The shift register: a word of 8 or 9 bits on its way in, with the time of each clock. */
#ifndef CORE_BUS_WORD_H
#define CORE_BUS_WORD_H

#include "core/bus/outbox.h"

enum { CLOCKED_PINS = PIN_SCL | PIN_SDA, LONGEST_WORD = 9 };

typedef struct {
    int size, bits; /* 8 or 9; how many are in */
    unsigned value; /* in its lowest `bits` */
    uint32_t line;
    Nanos clock_times[LONGEST_WORD];
    Nanos last_end;  /* of the word before; -TIME_LIMIT if there was none */
    bool is_in_step; /* a pause in SCL has been seen to lie between words */
} Word;

/* At a rising SCL. True if that completes the word. */
static inline bool word_shift(Word *word, const PinSample *sample)
{
    if (word->bits == 0)
        word->line = sample->line;
    word->value = word->value << 1 | !!(sample->levels & PIN_SDA);
    word->clock_times[word->bits++] = sample->time;
    return word->bits == word->size;
}

/* The quick way when nothing is timed. Takes samples, and keeps `levels` up to date, until one
 * would complete the word or moves a pin other than CLOCKED_PINS. Returns that one, or `end`. */
const PinSample *word_shift_most(Word *word, unsigned *levels, const PinSample *sample,
                                 const PinSample *end);

/* Without CS#, one stray edge would shift all later bytes. Given a complete word, this drops the
 * bits before a pause in SCL, unless it is the host that was held up. True if it did. */
bool word_realign(Word *word);

/* Empties a complete word. */
FramedByte word_take(Word *word, EventKind kind);

#endif
