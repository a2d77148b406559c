#include "traces/roles/names.h"

#include <string.h>

#include "core/base/units.h"
#include "traces/io/text.h"

enum { WEAK = 1, STRONG = 2, FOR_A_PANEL = 2 };

/* Lists of words have a space before and after each. */
static const struct {
    const char *name, *option;
    const char *strong_words; /* --pins takes these for the role too */
    const char *weak_words;   /* as likely to be something else on the board */
} roles[ROLE_COUNT] = {
    [ROLE_SCL] = {"SCL", "scl", " scl sck sclk ", " clk clock 时钟 "},
    [ROLE_SDA] = {"SDA", "sda", " sda mosi din sdi sdin copi ", " data dat si sdo pico 数据 "},
    [ROLE_CS] = {"CS#", "cs", " cs ss ecs scs ssel chipselect 片选 ", ""},
    [ROLE_DC] = {"D/C#", "dc", " dc cd dnc datacommand datacmd ", " rs "},
    [ROLE_RST] = {"RES#", "rst", " rst res reset 复位 ", ""},
    [ROLE_BUSY] = {"BUSY", "busy", " busy bsy ", " rdy ready "},
    [ROLE_POWER] = {"the supply", "pwr", " pwr power vci vdd vcc 3v3 ", ""},
};
static const char panel_words[] = " epd eink epaper disp display panel ecs ";
static const char other_device_words[] = " sd sdcard flash sram touch tp imu lora ";
static const char miso_words[] = " miso cipo poci ";

const char *role_name(Role role)
{
    return roles[role].name;
}

const char *role_option(Role role)
{
    return roles[role].option;
}

void channels_add(Channels *channels, int channel, const char *name)
{
    channels->present |= only(channel);
    channels->numbers[channel] = channel;
    copy_text(channels->names[channel], CHANNEL_NAME_SIZE, name);
}

void channels_describe(const Channels *channels, ChannelSet set, Phrase *out)
{
    for (int channel; take_channel(&set, &channel);) {
        const char *name = channels->names[channel];
        const char *tail = after_prefix(name, "channel");
        int number = channels->numbers[channel];
        phrase_add(out, "channel %d", number);
        if (*name && wanted_number(tail && *tail ? tail + 1 : name) != number)
            phrase_add(out, " (%s)", name);
        phrase_add(out, "%s", set ? ", " : "");
    }
}

static bool is_listed(const char *list, const char *word, size_t length)
{
    for (const char *space = list; length > 0 && (space = strchr(space, ' ')); space++) {
        if (strncmp(space + 1, word, length) == 0 && space[1 + length] == ' ')
            return true;
    }
    return false;
}

/* Also with the usual trimmings: "nCS1", "CSB", "EPDBUSY". */
static bool is_spelt_in(const char *list, const char *word)
{
    static const char *const prefixes[] = {"", "n", "spi", "epd"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        const char *stem = after_prefix(word, prefixes[i]);
        size_t length = stem ? strlen(stem) : 0;
        if (is_listed(list, stem, length))
            return true;
        while (length > 0 && is_digit(stem[length - 1]))
            length--;
        if (is_listed(list, stem, length) ||
            (length > 0 && strchr("nbx", stem[length - 1]) && is_listed(list, stem, length - 1)))
            return true;
    }
    return false;
}

/* Keeps letters, in lower case, and digits; `gap` stands for anything else, unless it is 0. */
static void simplify(const char *name, char gap, char simple[CHANNEL_NAME_SIZE])
{
    size_t length = 0;
    for (; *name && length < CHANNEL_NAME_SIZE - 1; name++) {
        char lower = (char)(*name | 0x20);
        if (lower >= 'a' && lower <= 'z')
            simple[length++] = lower;
        else if (is_digit(*name) || *name & 0x80)
            simple[length++] = *name;
        else if (gap)
            simple[length++] = gap;
    }
    simple[length] = '\0';
}

static void hear_word(NameHint *hint, const char *word)
{
    hint->is_miso |= is_spelt_in(miso_words, word);
    for (Role role = 0; role < ROLE_COUNT; role++) {
        int strength = is_spelt_in(roles[role].strong_words, word) ? STRONG
                       : is_spelt_in(roles[role].weak_words, word) ? WEAK
                                                                   : 0;
        if (strength > hint->strength) {
            hint->role = role;
            hint->strength = strength;
        }
    }
}

static bool mentions(const char *name, const char *list)
{
    char words[CHANNEL_NAME_SIZE], *rest = NULL;
    simplify(name, ' ', words);
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        if (is_listed(list, word, strlen(word)))
            return true;
    }
    return false;
}

NameHint name_hint(const char *name)
{
    const char *dot = strrchr(name, '.');
    const char *leaf = dot && !is_digit(dot[1]) ? dot + 1 : name;
    NameHint hint = {.role = ROLE_COUNT};
    char words[CHANNEL_NAME_SIZE], *rest = NULL;
    simplify(leaf, 0, words);
    hear_word(&hint, words);

    /* "D/C" is one word, and "SCK/D5" two. */
    const char *slash = strchr(leaf, '/');
    if (slash && slash > leaf && (slash[-1] | 0x20) == 'd' &&
        (after_prefix(slash, "/c") || after_prefix(slash, "/nc")))
        hear_word(&hint, "dc");
    simplify(leaf, ' ', words);
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        hear_word(&hint, word);

    if (hint.strength > 0 && mentions(name, panel_words))
        hint.strength += FOR_A_PANEL;
    else if (hint.role >= ROLE_CS && mentions(leaf, other_device_words))
        hint = (NameHint){.role = ROLE_COUNT, .is_miso = hint.is_miso};
    return hint;
}

bool names_a_rail(const char *name)
{
    return mentions(name, " vci vdd vcc 3v3 ") && !mentions(name, " en enable sw n ");
}

bool names_a_purpose(const char *name)
{
    for (const char *letter = name; *letter; letter++) {
        if (is_digit(*letter) || *letter & 0x80)
            return false;
    }
    return strlen(name) > 2;
}

static bool choose_pin(char *item, PinChoice *choice, Error *error)
{
    char *equals = strchr(item, '=');
    const char *wanted = equals ? trimmed(equals + 1) : "";
    if (!*wanted)
        return FAIL(error, "--pins: '%.40s' is not ROLE=CHANNEL, as in scl=2,sda=MOSI", item);
    *equals = '\0';
    Role role = name_hint(item).role;
    if (role == ROLE_COUNT)
        return FAIL(error, "--pins: '%.40s' is not one of scl, sda, cs, dc, rst, busy and pwr",
                    trimmed(item));
    if (choice->wanted[role][0])
        return FAIL(error, "--pins: %s is given twice", role_option(role));
    copy_text(choice->wanted[role], CHANNEL_NAME_SIZE, wanted);
    return role > ROLE_SDA || !pin_choice_declines(choice, role) ||
           FAIL(error, "--pins: nothing can be decoded without %s", role_option(role));
}

bool pin_choice_parse(const char *text, PinChoice *choice, Error *error)
{
    *choice = (PinChoice){0};
    char items[ROLE_COUNT * 2 * CHANNEL_NAME_SIZE], *rest = NULL;
    copy_text(items, sizeof items, text ? text : "");
    for (char *item = strtok_r(items, ",", &rest); item; item = strtok_r(NULL, ",", &rest)) {
        if (!choose_pin(trimmed(item), choice, error))
            return false;
    }
    return true;
}

bool pin_choice_declines(const PinChoice *choice, Role role)
{
    return same_word(choice->wanted[role], "none");
}

bool name_answers_to(const char *name, const char *wanted)
{
    while (*wanted && !same_word(name, wanted)) {
        const char *dot = strchr(name, '.');
        if (!dot || is_digit(dot[1]))
            return false;
        name = dot + 1;
    }
    return *wanted;
}

int wanted_number(const char *wanted)
{
    uint64_t number;
    Error ignored;
    return parse_count(wanted, &number, &ignored) && number <= INT32_MAX ? (int)number : -1;
}

bool channels_find(const Channels *channels, const char *wanted, int *channel, Error *error)
{
    ChannelSet exact = 0, named = 0, numbered = 0, rest = channels->present;
    for (int other; take_channel(&rest, &other);) {
        exact |= strcmp(channels->names[other], wanted) == 0 ? only(other) : 0;
        named |= name_answers_to(channels->names[other], wanted) ? only(other) : 0;
        numbered |= channels->numbers[other] == wanted_number(wanted) ? only(other) : 0;
    }
    ChannelSet found = exact ? exact : named ? named : numbered;
    if (found && !(found & (found - 1))) {
        *channel = first_of(found);
        return true;
    }
    Phrase message = phrase_over(error->message, sizeof error->message);
    phrase_add(&message,
               found ? "--pins: '%s' could be any of " : "--pins: there is no channel '%s' among ",
               wanted);
    channels_describe(channels, found ? found : channels->present, &message);
    return false;
}
