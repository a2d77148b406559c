#include "frontends/replay/decode/listing.h"

#include <inttypes.h>
#include <string.h>

#include "core/base/units.h"

enum { TIME_WIDTH = 13, BYTES_WIDTH = 20, BYTES_A_LINE = 24, LONGEST_LINE = 400 };

void listing_flush(Listing *listing)
{
    fwrite(listing->waiting, 1, listing->waiting_length, listing->out);
    listing->waiting_length = 0;
}

void listing_line(Listing *listing, Nanos time, const char *format, ...)
{
    if (sizeof listing->waiting - listing->waiting_length <= LONGEST_LINE)
        listing_flush(listing);
    Phrase line = phrase_over(listing->waiting + listing->waiting_length, LONGEST_LINE);
    phrase_add(&line, "%*s  %*s  ", TIME_WIDTH, instant_text(time).text, BYTES_WIDTH, "");
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(&line, format, arguments);
    va_end(arguments);
    /* A mark's label is the user's text. */
    for (char *letter = line.text; *letter; letter++)
        *letter = (uint8_t)*letter < ' ' ? '?' : *letter;
    line.text[line.length] = '\n';
    listing->waiting_length += line.length + 1;
    if (!listing->has_open_command)
        listing_flush(listing);
}

static void list_wait(Listing *listing, const Event *wait)
{
    if (wait->level)
        listing_line(listing, wait->end, "the host waits for a BUSY that never ends");
    else if (wait->end > wait->time)
        listing_line(listing, wait->end, "the host has waited %s",
                     duration_text(wait->end - wait->time).text);
    else
        listing_line(listing, wait->end, "the host finds the panel free");
}

/* Bytes that belong to no command make one line, however many events they come in. */
static void fold_strays(Listing *listing, const Event *event)
{
    Event *strays = &listing->strays;
    bool is_data = event->kind == EVENT_DATA || event->kind == EVENT_READ;
    bool is_stray = event->kind == EVENT_DESELECTED || (is_data && !listing->has_open_command);
    if (strays->count > 0 && event->kind != strays->kind) {
        listing_line(listing, strays->time, "%zu byte%s %s", strays->count, plural(strays->count),
                     strays->kind == EVENT_DESELECTED ? "with CS# high" : "with no command");
        strays->count = 0;
    }
    if (is_stray && strays->count == 0)
        *strays = *event;
    else if (is_stray)
        strays->count += event->count;
}

void listing_event(Listing *listing, const Event *event)
{
    fold_strays(listing, event);
    switch (event->kind) {
    case EVENT_CAPTURE:
        listing->busy_is_recorded = event->capture.recorded & PIN_BUSY;
        break;
    case EVENT_COMMAND:
        listing->has_open_command = true;
        break;
    case EVENT_TEMPERATURE:
        listing_line(listing, event->time, "ambient %g C", event->celsius);
        break;
    case EVENT_POWER:
        listing_line(listing, event->time, "supply %s", event->level ? "on" : "off");
        break;
    case EVENT_RESET:
        listing_line(listing, event->time, "RES# %s", event->level ? "high" : "low: reset");
        break;
    case EVENT_PARTIAL:
        listing_line(listing, event->time, "CS# rises after %zu bit%s of a byte", event->count,
                     plural(event->count));
        break;
    case EVENT_WAIT:
        list_wait(listing, event);
        break;
    case EVENT_MARK:
        listing_line(listing, event->time, "mark %s", event->text);
        break;
    default:
        break;
    }
}

void listing_busy(Listing *listing, Nanos time, bool level, const char *meaning)
{
    char text[64];
    Phrase phrase = phrase_over(text, sizeof text);
    if (meaning)
        phrase_add(&phrase, ": %s", meaning);
    if (listing->has_busy && (!meaning || strcmp(meaning, "free") == 0))
        phrase_add(&phrase, " after %s", duration_text(time - listing->busy_changed).text);
    listing_line(listing, time, "BUSY %s%s", level ? "high" : "low", text);
    listing->has_busy = true;
    listing->busy_changed = time;
}

static void add_bytes(Phrase *phrase, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        phrase_add(phrase, " %02X", bytes[i]);
}

void listing_command(Listing *listing, const CommandRecord *record, const char *text)
{
    char bytes[BYTES_A_LINE * 3 + 1];
    Phrase phrase = phrase_over(bytes, sizeof bytes);
    bool is_ram = record->command && record->command->stream;
    bool fits = !is_ram && 2 + 2 * record->is_read + 3 * record->count <= BYTES_WIDTH;
    phrase_add(&phrase, "%02X%s", record->place.opcode, record->is_read ? " <" : "");
    if (fits)
        add_bytes(&phrase, record->data, record->count);
    else
        phrase_add(&phrase, " [%" PRIu64 " byte%s]", record->count, plural(record->count));
    fprintf(listing->out, "%*s  %-*s%s%s\n", TIME_WIDTH, instant_text(record->place.time).text,
            *text ? BYTES_WIDTH : 0, bytes, *text ? "  " : "", text);

    /* Parameters are listed in full. Of what is too long for that, the start. */
    size_t listed = fits || is_ram                       ? 0
                    : record->count > MAX_PARAMETERS * 2 ? BYTES_A_LINE
                                                         : LESSER(record->count, MAX_PARAMETERS);
    for (size_t done = 0; done < listed; done += BYTES_A_LINE) {
        phrase = phrase_over(bytes, sizeof bytes);
        add_bytes(&phrase, record->data + done, LESSER(listed - done, BYTES_A_LINE));
        bool is_cut = done + BYTES_A_LINE >= listed && listed < record->count;
        fprintf(listing->out, "%*s    %s%s\n", TIME_WIDTH, "", bytes, is_cut ? " ..." : "");
    }
    listing_flush(listing);
    listing->has_open_command = false;
}
