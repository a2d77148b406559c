#include "frontends/board/hints.h"

enum {
    WAS_DRIVEN = 1 << 0,
    WAS_READ = 1 << 1,
    WAS_PULLED_UP = 1 << 2,
    HAS_FALLEN = 1 << 3,
    LOW_IN_BYTE = 1 << 4,
    HIGH_IN_BYTE = 1 << 5,
};

void habits_note_drive(PinHabits *habits, int pin, PinDrive drive)
{
    uint8_t *history = &habits->history[pin];
    if (drive >= DRIVE_LOW && !(*history & WAS_DRIVEN))
        habits->outputs[habits->output_count++] = (uint8_t)pin;
    *history |= drive >= DRIVE_LOW ? WAS_DRIVEN : drive == DRIVE_PULL_UP ? WAS_PULLED_UP : 0;
    *history |= drive == DRIVE_LOW && habits->drives[pin] == DRIVE_HIGH ? HAS_FALLEN : 0;
    habits->drives[pin] = drive;
}

void habits_note_read(PinHabits *habits, int pin)
{
    habits->history[pin] |= WAS_READ;
}

void habits_note_byte(PinHabits *habits, bool is_for_panel)
{
    habits->has_sent = true;
    habits->has_sent_elsewhere |= !is_for_panel;
    for (size_t i = 0; i < habits->output_count; i++) {
        int pin = habits->outputs[i];
        habits->history[pin] |= habits->drives[pin] == DRIVE_LOW ? LOW_IN_BYTE : HIGH_IN_BYTE;
    }
}

/* NO_PIN unless just one pin has those bits of `mask`. */
static int only_pin(const PinHabits *habits, unsigned mask, unsigned bits)
{
    int found = NO_PIN;
    for (int pin = 0; pin < BOARD_PINS; pin++) {
        if ((habits->history[pin] & mask) != bits)
            continue;
        if (found != NO_PIN)
            return NO_PIN;
        found = pin;
    }
    return found;
}

/* During bytes, D/C# takes both levels, CS# is low and RES# high; all of them fall at times. */
static void guess_wiring(const PinHabits *habits, const Wiring *wiring, Phrase *changes)
{
    enum { SIGNS = HAS_FALLEN | LOW_IN_BYTE | HIGH_IN_BYTE };
    const int guesses[] = {[WIRE_RST] = only_pin(habits, SIGNS, HAS_FALLEN | HIGH_IN_BYTE),
                           [WIRE_DC] = only_pin(habits, SIGNS, SIGNS),
                           [WIRE_CS] = only_pin(habits, SIGNS, HAS_FALLEN | LOW_IN_BYTE),
                           [WIRE_BUSY] = only_pin(habits, WAS_READ | WAS_DRIVEN, WAS_READ)};
    bool is_sure = guesses[WIRE_DC] != NO_PIN && guesses[WIRE_CS] != NO_PIN;
    bool is_as_wired =
        guesses[WIRE_DC] == wiring->pins[WIRE_DC] &&
        (guesses[WIRE_CS] == wiring->pins[WIRE_CS] || wiring->pins[WIRE_CS] == NO_PIN);
    for (Wire wire = 0; is_sure && !is_as_wired && wire < COUNT_OF(guesses); wire++)
        if (guesses[wire] != NO_PIN)
            phrase_add(changes, "%s%s=%s", changes->length ? "," : "", wires[wire].key,
                       wiring_name(wiring, guesses[wire]).text);
}

/* "drove pins 4, 5" */
static void list_pins(const PinHabits *habits, const Wiring *wiring, unsigned sign, bool spare_only,
                      Phrase *phrase)
{
    char text[200];
    Phrase list = phrase_over(text, sizeof text);
    size_t count = 0;
    for (int pin = 0; pin < BOARD_PINS; pin++) {
        if (!(habits->history[pin] & sign) || (spare_only && wiring->wires[pin] != WIRE_COUNT))
            continue;
        phrase_item(&list, "%s", wiring_name(wiring, pin).text);
        count++;
    }
    if (count > 0)
        phrase_add(phrase, "%s%s pin%s %s", phrase->length ? " and " : "",
                   sign == WAS_READ ? "read" : "drove", plural(count), text);
}

/* "never drove RST (pin 8), never read BUSY (pin 7)" */
static void list_neglect(const PinHabits *habits, const Wiring *wiring, Phrase *phrase)
{
    for (Wire wire = 0; wire < WIRE_SCL; wire++) {
        int pin = wiring->pins[wire];
        if (pin == NO_PIN || habits->history[pin] & (wire == WIRE_BUSY ? WAS_READ : WAS_DRIVEN))
            continue;
        const char *neglect = wire == WIRE_BUSY                      ? "read"
                              : habits->history[pin] & WAS_PULLED_UP ? "made an output of"
                                                                     : "drove";
        phrase_item(phrase, "never %s %s (pin %s)", neglect, wires[wire].label,
                    wiring_name(wiring, pin).text);
    }
}

/* A program that leaves a line alone may well do without it; one that also uses other pins, or
 * that draws nothing, probably does not. */
void habits_hint(const PinHabits *habits, const Wiring *wiring, const char *program, Reach reach,
                 Phrase *hint)
{
    char texts[4][300];
    Phrase wired = phrase_over(texts[0], sizeof texts[0]),
           used = phrase_over(texts[1], sizeof texts[1]),
           neglect = phrase_over(texts[2], sizeof texts[2]),
           guess = phrase_over(texts[3], sizeof texts[3]);
    wiring_describe(wiring, &wired);
    list_pins(habits, wiring, WAS_DRIVEN, reach != REACHED_NOTHING, &used);
    list_pins(habits, wiring, WAS_READ, reach != REACHED_NOTHING, &used);
    list_neglect(habits, wiring, &neglect);
    guess_wiring(habits, wiring, &guess);

    if (guess.length)
        phrase_add(hint, "the panel is on %s, but %s seems to be written for --pins %s", wired.text,
                   program, guess.text);
    else if (reach == REACHED_NOTHING)
        phrase_add(hint,
                   "no command reached the panel: %s %s%s. The panel is on %s; --pins changes that",
                   program, used.length ? used.text : "used no pin",
                   habits->has_sent ? " and sent SPI data" : "", wired.text);
    else if (neglect.length && (used.length || reach != REACHED_GLASS))
        phrase_add(hint, "%s %s%s%s. If it is wired otherwise, give --pins", program, neglect.text,
                   used.length ? ", but " : "", used.text);
    else if (habits->has_sent_elsewhere && used.length)
        phrase_add(hint,
                   "%s sent SPI data past the panel, which is on %s, and %s. Another chip reads as "
                   "zeros; --sram adds Adafruit's SRAM",
                   program, wired.text, used.text);
}
