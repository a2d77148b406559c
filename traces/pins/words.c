#include "traces/pins/words.h"

#include "core/base/words.h"

enum {
    WORDS_TO_JUDGE = 1 << 17, /* more than the longest RAM write */
    ENOUGH_WORDS = 16,        /* in a live stream */
};

/* Low for a few words at a time and else high, which no device's answers are. */
static bool miso_behaves_as_dc(const Words *words)
{
    size_t lows = 0, highs = 0, low_runs = 0;
    for (size_t i = 0; i < words->held.count; i++) {
        int miso = words->held.items[i].miso;
        lows += miso == 0x00;
        highs += miso == 0xFF;
        low_runs += miso == 0x00 && (i == 0 || words->held.items[i - 1].miso != 0x00);
    }
    return lows + highs == words->held.count && lows > 0 && highs > 0 &&
           (low_runs > 1 || lows < highs);
}

static bool choose_dc(Words *words, const char **reason)
{
    const Reading *reading = words->reading;
    const PinChoice *choice = words->choice;
    bool has_mosi = false, is_wide = false;
    for (size_t i = 0; i < words->held.count; i++) {
        has_mosi |= words->held.items[i].mosi != NO_VALUE;
        is_wide |= words->held.items[i].is_wide;
    }
    words->data_on_miso = !has_mosi || same_word(choice->wanted[ROLE_SDA], "miso");
    BusChoice bus = reading->options->bus;
    if (bus == BUS_3WIRE && !is_wide)
        return REFUSE(reading, 0,
                      "--bus 3wire needs words of 9 bits, and these have 8; set the "
                      "analyzer to 9 bits a transfer and export again");
    if (is_wide && bus != BUS_4WIRE) {
        words->dc = DC_IN_NINTH_BIT;
        *reason = "3-wire SPI: the words have 9 bits, of which the first is D/C#";
    } else if (same_word(choice->wanted[ROLE_DC], "miso")) {
        words->dc = DC_ON_MISO;
        *reason = "4-wire SPI: D/C# is MISO, by --pins";
    } else if (!pin_choice_declines(choice, ROLE_DC) && !words->data_on_miso &&
               miso_behaves_as_dc(words)) {
        words->dc = DC_ON_MISO;
        *reason = "4-wire SPI: D/C# is MISO, which reads only 00 and FF";
    } else {
        words->dc = DC_GUESSED;
        *reason = "4-wire SPI: the words have 8 bits, and D/C# was not recorded";
    }
    return true;
}

static bool begin(Words *words)
{
    const Reading *reading = words->reading;
    const Word *held = words->held.items;
    const char *reason = NULL;
    if (!choose_dc(words, &reason))
        return false;
    reading_say(reading,
                "an SPI analyzer's export: the words on %s, with no RES#, BUSY or pin timing",
                words->data_on_miso ? "MISO" : "MOSI");
    reading_say(reading, "%s", reason);
    for (size_t i = 1; i < words->held.count; i++) {
        Nanos step = held[i].time - held[i - 1].time;
        if (i == 1 || step < words->shortest_step)
            words->shortest_step = step;
    }
    if (words->dc == DC_GUESSED &&
        !(words->guesser = dc_guesser_create(reading->options->controller, reading->sink)))
        return REFUSE(reading, 0, "out of memory");
    words->end = held->time;
    Event start = {.kind = EVENT_CAPTURE,
                   .line = held->line,
                   .time = held->time,
                   .capture.recorded = PIN_SCL | PIN_SDA | PIN_CS | PIN_DC};
    Event bus = {.kind = EVENT_BUS,
                 .line = held->line,
                 .time = held->time,
                 .level = words->dc == DC_IN_NINTH_BIT};
    return reading_put(reading, &start) && reading_put(reading, &bus);
}

/* Where no duration is given, a word is taken to last as long as the shortest step between two. */
static bool send_word(Words *words, const Word *word)
{
    const Reading *reading = words->reading;
    int value = words->data_on_miso ? word->miso : word->mosi;
    if (value == NO_VALUE)
        return REFUSE(reading, word->line,
                      "the word has no value on the line that carries the data");
    if (value > 0xFF && words->dc != DC_IN_NINTH_BIT)
        return REFUSE(reading, word->line, "the word %03X has 9 bits, and the bus is 4-wire",
                      value);
    uint8_t byte = (uint8_t)value;
    Nanos time = GREATER(word->time, words->end);
    words->end =
        GREATER(time, word->time + (word->duration ? word->duration : words->shortest_step));
    if (words->guesser)
        return dc_guesser_put(words->guesser, byte, word->starts_frame, time, words->end,
                              word->line, reading->error) ||
               reading_locate(reading, word->line);
    bool is_data = words->dc == DC_IN_NINTH_BIT ? value > 0xFF : word->miso & 1;
    return reading_put(reading, &(Event){.kind = is_data ? EVENT_DATA : EVENT_COMMAND,
                                         .line = word->line,
                                         .time = time,
                                         .end = words->end,
                                         .bytes = &byte,
                                         .count = 1});
}

static bool send_held(Words *words)
{
    if (words->dc != DC_UNDECIDED)
        return true;
    if (!begin(words))
        return false;
    for (size_t i = 0; i < words->held.count; i++) {
        if (!send_word(words, &words->held.items[i]))
            return false;
    }
    return true;
}

bool words_add(Words *words, Word word)
{
    if (words->dc != DC_UNDECIDED)
        return send_word(words, &word);
    if (!LIST_PUSH(&words->held, word))
        return REFUSE(words->reading, word.line, "out of memory");
    return words->held.count < WORDS_TO_JUDGE || send_held(words);
}

bool words_pause(void *words, bool lasting)
{
    return !lasting || ((Words *)words)->held.count < ENOUGH_WORDS || send_held(words);
}

bool words_end(Words *words, uint32_t line)
{
    const Reading *reading = words->reading;
    if (words->held.count == 0)
        return REFUSE(reading, line, "the export holds no SPI word");
    if (!send_held(words))
        return false;
    if (words->guesser) {
        char account[512];
        if (!dc_guesser_finish(words->guesser, account, sizeof account, reading->error))
            return reading_locate(reading, line);
        reading_say(reading, "%s", account);
    }
    return reading_put(reading, &(Event){.kind = EVENT_IDLE, .line = line, .time = words->end});
}

void words_close(Words *words)
{
    dc_guesser_destroy(words->guesser);
    free(words->held.items);
}
