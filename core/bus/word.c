#include "core/bus/word.h"

#include <string.h>

enum { PAUSE_CLOCKS = 32 }; /* a gap in SCL this long is a pause */

const PinSample *word_shift_most(Word *word, unsigned *levels, const PinSample *sample,
                                 const PinSample *end)
{
    unsigned before = *levels, value = word->value;
    unsigned bits = (unsigned)word->bits, size = (unsigned)word->size;
    for (; sample < end; before = sample++->levels) {
        unsigned rises = sample->levels & ~before & PIN_SCL;
        if ((sample->levels ^ before) & ~CLOCKED_PINS || bits + rises == size)
            break;
        if (bits == 0)
            word->line = sample->line;
        word->clock_times[bits] = sample->time;
        value = value << rises | (sample->levels / PIN_SDA & rises);
        bits += rises;
    }
    *levels = before;
    word->value = value;
    word->bits = (int)bits;
    return sample;
}

bool word_realign(Word *word)
{
    Nanos *times = word->clock_times;
    Nanos shortest = NEVER;
    int after_pause = 1;
    for (int i = 1; i < word->bits; i++) {
        shortest = LESSER(shortest, times[i] - times[i - 1]);
        if (times[i] - times[i - 1] > times[after_pause] - times[after_pause - 1])
            after_pause = i;
    }
    bool follows_pause = (times[0] - word->last_end) / PAUSE_CLOCKS > shortest;
    bool has_pause = (times[after_pause] - times[after_pause - 1]) / PAUSE_CLOCKS > shortest;
    bool is_lone_edge = follows_pause && after_pause == 1;
    if (!has_pause || (word->is_in_step && !is_lone_edge)) {
        word->is_in_step |= follows_pause && word->last_end > -TIME_LIMIT;
        return false;
    }
    word->bits -= after_pause;
    memmove(times, times + after_pause, sizeof *times * (size_t)word->bits);
    word->is_in_step = true;
    return true;
}

FramedByte word_take(Word *word, EventKind kind)
{
    Nanos first = word->clock_times[0], end = word->clock_times[word->size - 1];
    /* Constant divisors, for speed. */
    Nanos period = word->size == 8 ? (end - first) / 7 : (end - first) / 8;
    word->bits = 0;
    word->last_end = end;
    return (FramedByte){.kind = kind,
                        .value = (uint8_t)word->value,
                        .has_value = kind != EVENT_DESELECTED,
                        .line = word->line,
                        .time = first - period,
                        .end = end};
}
