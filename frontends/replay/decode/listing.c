#include "frontends/replay/decode/listing.h"

#include <inttypes.h>

#include "core/base/units.h"
#include "frontends/host/letters.h"

enum { TIME_WIDTH = 13, BYTES_WIDTH = 20, BYTES_A_LINE = 24, LONGEST_LINE = 400 };

static void write_waiting(Listing *listing)
{
    fwrite(listing->waiting, 1, listing->waiting_length, listing->out);
    listing->waiting_length = 0;
}

static void add_line(Listing *listing, Nanos time, const char *text)
{
    if (sizeof listing->waiting - listing->waiting_length <= LONGEST_LINE)
        write_waiting(listing);
    Phrase line = phrase_over(listing->waiting + listing->waiting_length, LONGEST_LINE);
    phrase_add(&line, "%*s  %*s  %s", TIME_WIDTH, instant_text(time).text, BYTES_WIDTH, "", text);
    line.text[line.length] = '\n';
    listing->waiting_length += line.length + 1;
    if (!listing->has_open_command)
        write_waiting(listing);
}

static void release_busy(Listing *listing)
{
    if (*listing->busy_line)
        add_line(listing, listing->busy_changed, listing->busy_line);
    *listing->busy_line = '\0';
}

void listing_line(Listing *listing, Nanos time, const char *text)
{
    release_busy(listing);
    add_line(listing, time, text);
}

void listing_flush(Listing *listing)
{
    release_busy(listing);
    write_waiting(listing);
}

static void describe_wait(const Event *wait, Phrase *out)
{
    if (wait->level)
        phrase_add(out, "the host waits for a BUSY that never ends");
    else if (wait->end > wait->time)
        phrase_add(out, "the host has waited %s", duration_text(wait->end - wait->time).text);
    else
        phrase_add(out, "the host finds the panel free");
}

static void describe_mark(const char *label, Phrase *out)
{
    char plain[LONGEST_LINE] = "";
    FILE *stream = fmemopen(plain, sizeof plain - 1, "w");
    if (stream) {
        print_plain(stream, label);
        fclose(stream);
    }
    phrase_add(out, "mark %s", plain);
}

static void describe_event(const Event *event, Phrase *out)
{
    if (event->kind == EVENT_TEMPERATURE)
        phrase_add(out, "ambient %g C", event->celsius);
    else if (event->kind == EVENT_POWER)
        phrase_add(out, "supply %s", event->level ? "on" : "off");
    else if (event->kind == EVENT_RESET)
        phrase_add(out, "RES# %s", event->level ? "high" : "low: reset");
    else if (event->kind == EVENT_PARTIAL)
        phrase_add(out, "CS# rises after %zu bit%s of a byte", event->count, plural(event->count));
    else if (event->kind == EVENT_WAIT)
        describe_wait(event, out);
    else if (event->kind == EVENT_MARK)
        describe_mark(event->text, out);
}

/* Bytes that belong to no command make one line, however many events they come in. */
static void fold_strays(Listing *listing, const Event *event)
{
    Event *strays = &listing->strays;
    bool is_data = event->kind == EVENT_DATA || event->kind == EVENT_READ;
    bool is_stray = event->kind == EVENT_DESELECTED || (is_data && !listing->has_open_command);
    if (strays->count > 0 && event->kind != strays->kind) {
        char text[64];
        snprintf(text, sizeof text, "%zu byte%s %s", strays->count, plural(strays->count),
                 strays->kind == EVENT_DESELECTED ? "with CS# high" : "with no command");
        add_line(listing, strays->time, text);
        strays->count = 0;
    }
    if (is_stray && strays->count == 0)
        *strays = *event;
    else if (is_stray)
        strays->count += event->count;
}

void listing_event(Listing *listing, const Event *event)
{
    char text[LONGEST_LINE];
    Phrase phrase = phrase_over(text, sizeof text);
    Nanos time = event_has_length(event) ? event->end : event->time;
    bool may_move_busy =
        event->kind == EVENT_COMMAND || event->kind == EVENT_RESET || event->kind == EVENT_POWER;
    fold_strays(listing, event);
    if (!may_move_busy || time != listing->busy_changed)
        release_busy(listing);
    listing->has_open_command |= event->kind == EVENT_COMMAND;
    describe_event(event, &phrase);
    if (phrase.length > 0)
        add_line(listing, time, text);
    release_busy(listing);
}

void listing_busy(Listing *listing, Nanos time, bool level, const Controller *controller)
{
    release_busy(listing);
    Phrase line = phrase_over(listing->busy_line, sizeof listing->busy_line);
    bool is_busy = controller && level == controller->busy_level;
    phrase_add(&line, "BUSY %s", level ? "high" : "low");
    if (controller)
        phrase_add(&line, ": %s", is_busy ? "busy" : "free");
    if (listing->has_busy && !is_busy)
        phrase_add(&line, " after %s", duration_text(time - listing->busy_changed).text);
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
    size_t listed =
        record->count > 2 * MAX_PARAMETERS ? BYTES_A_LINE : LESSER(record->count, MAX_PARAMETERS);
    for (size_t done = 0; !fits && !is_ram && done < listed; done += BYTES_A_LINE) {
        phrase = phrase_over(bytes, sizeof bytes);
        add_bytes(&phrase, record->data + done, LESSER(listed - done, BYTES_A_LINE));
        bool is_cut = done + BYTES_A_LINE >= listed && listed < record->count;
        fprintf(listing->out, "%*s    %s%s\n", TIME_WIDTH, "", bytes, is_cut ? " ..." : "");
    }
    listing_flush(listing);
    listing->has_open_command = false;
}
