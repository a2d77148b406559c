/* Telling the user which roles were given out, and why. */
#include "traces/roles/names.h"
#include "traces/roles/roles.h"

enum { LINE_SIZE = 900 };

static const char *const basis_words[BASIS_COUNT] = {
    [BY_NAME] = "by their names",
    [BY_SETTINGS] = "by the saved SPI settings",
    [BY_OPTION] = "by --pins",
};

static const char *const behaviours[ROLE_COUNT] = {
    [ROLE_SCL] = "pulses once for each bit of the traffic",
    [ROLE_SDA] = "changes inside words",
    [ROLE_CS] = "is low around groups of clocks",
    [ROLE_DC] = "changes only between bytes, and is low for few",
    [ROLE_RST] = "pulses low while the bus rests, before traffic",
    [ROLE_BUSY] = "changes just after a command, and stays for a while",
};

static void say_claimed(const Reading *reading, const Roles *roles, const Claims *claims,
                        Basis basis)
{
    char text[LINE_SIZE];
    Phrase line = phrase_over(text, sizeof text);
    for (Role role = 0; role < ROLE_COUNT; role++) {
        int channel = roles->channels[role];
        if (channel != NO_CHANNEL && claims->bases[role][channel] == basis) {
            phrase_item(&line, "%s is ", role_name(role));
            channels_describe(claims->channels, only(channel), &line);
        }
    }
    if (line.length > 0)
        reading_say(reading, "channels %s: %s", basis_words[basis], text);
}

void roles_explain_behaviour(const Reading *reading, const Roles *roles, const Claims *claims,
                             Role role)
{
    char text[LINE_SIZE];
    Phrase line = phrase_over(text, sizeof text);
    channels_describe(claims->channels, only(roles->channels[role]), &line);
    phrase_add(&line, ", by its behaviour: it %s", behaviours[role]);
    if (claims->claimed[role]) {
        phrase_add(&line, ", unlike ");
        channels_describe(claims->channels, claims->claimed[role], &line);
    }
    reading_say(reading, "%s is %s", role_name(role), text);
}

void roles_explain_rivals(const Reading *reading, const Roles *roles, const Claims *claims,
                          Role role)
{
    ChannelSet rivals = roles->rivals[role] & ~roles_taken(roles);
    if (!rivals || roles->channels[role] == NO_CHANNEL)
        return;
    char text[LINE_SIZE];
    Phrase line = phrase_over(text, sizeof text);
    channels_describe(claims->channels, rivals, &line);
    const char *preface = role == ROLE_SCL  ? "there is more than one bus: "
                          : role == ROLE_CS ? "the bus is shared: "
                                            : "";
    reading_say(reading, "%s%s could also be %s; choose with --pins %s=%d", preface,
                role_name(role), text, role_option(role),
                claims->channels->numbers[first_of(rivals)]);
}

static void say_missing(const Reading *reading, const Roles *roles, const Claims *claims)
{
    char text[LINE_SIZE];
    Phrase line = phrase_over(text, sizeof text);
    bool may_show_later = false;
    for (Role role = ROLE_CS; role <= ROLE_BUSY; role++) {
        if (roles->channels[role] == NO_CHANNEL && !(role == ROLE_DC && roles->three_wire)) {
            phrase_item(&line, "%s", role_name(role));
            may_show_later |= role >= ROLE_RST && claims->open[role] & ~roles_taken(roles);
        }
    }
    if (line.length > 0)
        reading_say(reading, "no channel found for %s%s", text,
                    may_show_later && !roles->saw_all ? " so far" : "");
}

bool roles_explain(const Reading *reading, const Roles *roles, const Claims *claims)
{
    if (roles->channels[ROLE_SCL] == NO_CHANNEL) {
        char text[LINE_SIZE / 2];
        Phrase line = phrase_over(text, sizeof text);
        channels_describe(claims->channels, claims->channels->present, &line);
        return REFUSE(reading, 0,
                      "no SPI traffic found: no two lines behave as clock and data. If they are "
                      "there, name them with --pins scl=N,sda=N. The capture has %s",
                      text);
    }
    for (Basis basis = BY_OPTION; basis > BY_BEHAVIOUR; basis--)
        say_claimed(reading, roles, claims, basis);
    for (Role role = 0; role < ROLE_COUNT; role++) {
        int channel = roles->channels[role];
        if (channel != NO_CHANNEL && claims->bases[role][channel] == BY_BEHAVIOUR)
            roles_explain_behaviour(reading, roles, claims, role);
    }
    for (Role role = 0; role < ROLE_COUNT; role++)
        roles_explain_rivals(reading, roles, claims, role);
    say_missing(reading, roles, claims);
    reading_say(reading, "%d-wire SPI: %s", roles->three_wire ? 3 : 4, roles->bus_reason);
    if (roles->doubt)
        reading_say(reading, "%s", roles->doubt);
    return true;
}
