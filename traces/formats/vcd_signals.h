/* The signals that a VCD declares, and which of them get the few channels that there are. */
#ifndef TRACES_FORMATS_VCD_SIGNALS_H
#define TRACES_FORMATS_VCD_SIGNALS_H

#include "core/base/list.h"
#include "traces/roles/names.h"

enum { SIGNAL_ID_SIZE = 16, SIGNAL_SLOTS = 256 };

typedef struct {
    char id[SIGNAL_ID_SIZE];
    char name[CHANNEL_NAME_SIZE]; /* with its innermost scopes */
    uint8_t scope_length;         /* of `name` */
    int width, lowest_bit;
    int number; /* of its lowest bit, counting all declared bits from 0 */
    int worth;
} Signal;

typedef struct {
    char id[SIGNAL_ID_SIZE];
    ChannelSet channels; /* side by side, for a vector */
} SignalSlot;

typedef struct {
    PinChoice choice;
    Signal best[MAX_CHANNELS]; /* the worthiest so far, under their worthiest names */
    size_t count, left_out;
    int bits_declared;
    bool has_many_scopes;
    char first_scope[CHANNEL_NAME_SIZE];

    ChannelSet by_letter[256]; /* for ids of one character, which analyzers use */
    SignalSlot slots[SIGNAL_SLOTS];
} Signals;

/* `scope` is empty, or like "top.spi.". `lowest_bit` numbers a vector's last digit. */
void signals_declare(Signals *signals, const char *id, const char *scope, const char *name,
                     int width, int lowest_bit);

/* After the last declaration. */
void signals_assign(Signals *signals, Channels *channels);

ChannelSet signals_find_long(const Signals *signals, const char *id, size_t length);

/* Empty if the id has no channel. */
static inline ChannelSet signals_find(const Signals *signals, const char *id, size_t length)
{
    return length == 1 ? signals->by_letter[(uint8_t)*id] : signals_find_long(signals, id, length);
}

#endif
