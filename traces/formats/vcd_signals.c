#include "traces/formats/vcd_signals.h"

#include <stdio.h>
#include <string.h>

enum { WIDEST_VECTOR = 32, VECTOR_WORTH = 1, SCALAR_WORTH = 2, WANTED_WORTH = 100 };

static void name_bit(const Signal *signal, int bit, char name[CHANNEL_NAME_SIZE])
{
    Phrase phrase = phrase_over(name, CHANNEL_NAME_SIZE);
    phrase_add(&phrase, "%s", signal->name);
    if (signal->width > 1)
        phrase_add(&phrase, "[%d]", signal->lowest_bit + bit);
}

static int worth_of(const Signal *signal, const PinChoice *choice)
{
    for (Role role = 0; role < ROLE_COUNT; role++) {
        for (int bit = 0; choice->wanted[role][0] && bit < signal->width; bit++) {
            char name[CHANNEL_NAME_SIZE];
            name_bit(signal, bit, name);
            if (name_answers_to(name, choice->wanted[role]) ||
                wanted_number(choice->wanted[role]) == signal->number + bit)
                return WANTED_WORTH;
        }
    }
    return signal->width > 1 ? VECTOR_WORTH : SCALAR_WORTH + name_hint(signal->name).strength;
}

/* Outer scopes give way when the name is too long. */
static void set_name(Signal *signal, const char *scope, const char *name)
{
    enum { ROOM = CHANNEL_NAME_SIZE - sizeof "[9999]" };
    while (*scope && strlen(scope) + strlen(name) > ROOM)
        scope = strchr(scope, '.') + 1;
    snprintf(signal->name, ROOM + 1, "%s%s", scope, name);
    signal->scope_length = (uint8_t)strlen(scope);
}

void signals_declare(Signals *signals, const char *id, const char *scope, const char *name,
                     int width, int lowest_bit)
{
    if (width > WIDEST_VECTOR || strlen(id) >= SIGNAL_ID_SIZE) {
        signals->left_out++;
        return;
    }
    Signal signal = {.width = width, .lowest_bit = lowest_bit, .number = signals->bits_declared};
    copy_text(signal.id, sizeof signal.id, id);
    set_name(&signal, scope, name);
    signal.worth = worth_of(&signal, &signals->choice);
    if (signals->bits_declared == 0)
        copy_text(signals->first_scope, sizeof signals->first_scope, scope);
    signals->has_many_scopes |= strcmp(signals->first_scope, scope) != 0;
    signals->bits_declared += width;

    Signal *rival = NULL;
    bool is_alias = false;
    for (Signal *other = signals->best; other < signals->best + signals->count && !is_alias;
         other++) {
        is_alias = strcmp(other->id, id) == 0;
        if (is_alias || !rival || other->worth < rival->worth ||
            (other->worth == rival->worth && other->number > rival->number))
            rival = other;
    }
    if (!is_alias && signals->count < MAX_CHANNELS) {
        signals->best[signals->count++] = signal;
        return;
    }
    signals->left_out += !is_alias;
    if (signal.worth > rival->worth)
        *rival = signal;
}

static size_t slot_of(const Signals *signals, const char *id, size_t length)
{
    size_t slot = 0;
    for (size_t i = 0; i < length; i++)
        slot = slot * 95 + (uint8_t)id[i];
    for (slot %= SIGNAL_SLOTS; signals->slots[slot].channels; slot = (slot + 1) % SIGNAL_SLOTS) {
        const char *other = signals->slots[slot].id;
        if (other[0] == id[0] && other[length] == '\0' && memcmp(other, id, length) == 0)
            break;
    }
    return slot;
}

ChannelSet signals_find_long(const Signals *signals, const char *id, size_t length)
{
    return length < SIGNAL_ID_SIZE ? signals->slots[slot_of(signals, id, length)].channels : 0;
}

static int by_worth(const void *a, const void *b)
{
    const Signal *left = a, *right = b;
    return left->worth != right->worth ? right->worth - left->worth : left->number - right->number;
}

static int by_number(const void *a, const void *b)
{
    return ((const Signal *)a)->number - ((const Signal *)b)->number;
}

static void keep_what_fits(Signals *signals)
{
    qsort(signals->best, signals->count, sizeof(Signal), by_worth);
    size_t kept = 0;
    for (size_t i = 0, room = MAX_CHANNELS; i < signals->count; i++) {
        if ((size_t)signals->best[i].width <= room) {
            room -= (size_t)signals->best[i].width;
            signals->best[kept++] = signals->best[i];
        }
    }
    signals->left_out += signals->count - kept;
    signals->count = kept;
    qsort(signals->best, signals->count, sizeof(Signal), by_number);
}

void signals_assign(Signals *signals, Channels *channels)
{
    keep_what_fits(signals);
    /* One scope for all says nothing, unless the user names it. */
    bool is_bare = !signals->has_many_scopes;
    for (Role role = 0; role < ROLE_COUNT; role++)
        is_bare &= !strchr(signals->choice.wanted[role], '.');
    int channel = 0;
    for (const Signal *signal = signals->best; signal < signals->best + signals->count; signal++) {
        size_t length = strlen(signal->id);
        SignalSlot *slot = &signals->slots[slot_of(signals, signal->id, length)];
        copy_text(slot->id, sizeof slot->id, signal->id);
        for (int bit = 0; bit < signal->width; bit++, channel++) {
            char name[CHANNEL_NAME_SIZE];
            name_bit(signal, bit, name);
            channels_add(channels, channel, name + (is_bare ? signal->scope_length : 0));
            channels->numbers[channel] = signal->number + bit;
            slot->channels |= only(channel);
        }
        if (length == 1)
            signals->by_letter[(uint8_t)signal->id[0]] = slot->channels;
    }
}
