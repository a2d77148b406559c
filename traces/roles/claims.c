#include "traces/roles/names.h"
#include "traces/roles/roles.h"

enum { SETTINGS_WEIGHT = 2, OPTION_WEIGHT = 100 };

static void claim(Claims *claims, Role role, ChannelSet set, int weight, Basis basis)
{
    set &= claims->open[role];
    for (int channel; take_channel(&set, &channel);) {
        if (claims->weights[role][channel] == 0)
            claims->bases[role][channel] = basis;
        claims->weights[role][channel] += weight;
        claims->claimed[role] |= only(channel);
    }
}

static bool obey_option(Claims *claims, const char *pins, Error *error)
{
    PinChoice choice;
    if (!pin_choice_parse(pins, &choice, error))
        return false;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        int channel;
        if (pin_choice_declines(&choice, role)) {
            claims->open[role] = 0;
        } else if (choice.wanted[role][0]) {
            if (!channels_find(claims->channels, choice.wanted[role], &channel, error))
                return false;
            if (!(claims->open[role] & only(channel)))
                return FAIL(error, "--pins: channel '%s' is given two roles", choice.wanted[role]);
            for (Role other = 0; other < ROLE_COUNT; other++)
                claims->open[other] &= ~only(channel);
            claims->open[role] = only(channel);
            claim(claims, role, only(channel), OPTION_WEIGHT, BY_OPTION);
        }
    }
    return true;
}

bool claims_gather(Claims *claims, const Channels *channels, const InputOptions *options,
                   Error *error)
{
    *claims = (Claims){.channels = channels, .bus = options->bus};
    for (Role role = 0; role < ROLE_COUNT; role++)
        claims->open[role] = channels->present;
    if (!obey_option(claims, options->pins, error))
        return false;

    ChannelSet rest = channels->present, miso = 0, purposeful = 0;
    for (int channel; take_channel(&rest, &channel);) {
        NameHint hint = name_hint(channels->names[channel]);
        if (hint.strength > 0)
            claim(claims, hint.role, only(channel), hint.strength, BY_NAME);
        else if (names_a_purpose(channels->names[channel]))
            purposeful |= only(channel);
        miso |= hint.is_miso ? only(channel) : 0;
    }
    /* Whoever named the clock would have named these, and an LED can blink just as they do. */
    for (Role role = ROLE_RST; claims->claimed[ROLE_SCL] & ~purposeful && role <= ROLE_BUSY; role++)
        claims->open[role] &= ~purposeful | claims->claimed[role];
    for (Role role = 0; role < ROLE_COUNT; role++) {
        ChannelSet saved = 0;
        for (size_t i = 0; i < channels->saved_count; i++)
            saved |= channels->saved[i].channels[role];
        claim(claims, role, saved, SETTINGS_WEIGHT, BY_SETTINGS);
        claims->open[role] &= ~miso | claims->claimed[role];
    }
    return true;
}
