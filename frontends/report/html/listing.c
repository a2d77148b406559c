/* The commands, in parts that fold, so that a browser lays out only those that are looked at. */
#include <inttypes.h>

#include "core/base/units.h"
#include "frontends/report/html/page.h"

enum { ROWS_A_PART = 400, FEW_COMMANDS = 120, MOST_LINKS = 2 * COUNT_OF(((Findings *)0)->items) };

/* A command that a finding points at. */
typedef struct {
    uint32_t command;
    size_t finding;
    bool is_cause;
} Link;

typedef struct {
    const Page *page;
    const JournalCommand *commands;
    size_t count;
    Link links[MOST_LINKS];
    size_t link_count;
    size_t refresh, mark; /* the next of each */
} Listing;

uint32_t page_command_at(const Page *page, Place place)
{
    const JournalCommand *commands = page->timeline->commands.items;
    size_t low = 0, high = page->timeline->commands.count;
    if (place.command || high == 0)
        return place.command <= high ? place.command : 0;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(commands[middle].place.time <= place.time ? &low : &high) = middle;
    }
    return (uint32_t)low + 1;
}

static void collect_links(Listing *listing)
{
    const Findings *findings = bench_findings(listing->page->report->bench);
    for (size_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->items[i];
        listing->links[listing->link_count++] =
            (Link){page_command_at(listing->page, finding->place), i, false};
        if (finding->cause.what)
            listing->links[listing->link_count++] =
                (Link){page_command_at(listing->page, finding->cause.place), i, true};
    }
}

static bool has_link(const Listing *listing, size_t first, size_t end)
{
    for (size_t i = 0; i < listing->link_count; i++)
        if (listing->links[i].command > first && listing->links[i].command <= end)
            return true;
    return false;
}

/* The index of the command that began the next refresh. */
static size_t next_refresh_at(const Listing *listing)
{
    const Timeline *timeline = listing->page->timeline;
    if (listing->refresh == timeline->refreshes.count)
        return SIZE_MAX;
    return page_command_at(listing->page, timeline->refreshes.items[listing->refresh].place) -
           (size_t)1;
}

/* A row stands for a run of like commands, such as a poll of the status. */
static size_t row_end(const Listing *listing, size_t first)
{
    size_t end = first + 1, refresh = next_refresh_at(listing);
    while (end < listing->count && first != refresh && end != refresh &&
           commands_are_alike(&listing->commands[first], &listing->commands[end]) &&
           !has_link(listing, first, end + 1))
        end++;
    return end;
}

/* A part ends with the command that begins a refresh. */
static size_t part_end(const Listing *listing, size_t first, size_t *rows)
{
    size_t end = first, refresh = next_refresh_at(listing);
    for (int i = 0; i < ROWS_A_PART && end < listing->count && end <= refresh; i++, ++*rows)
        end = row_end(listing, end);
    return end;
}

static void print_marks_before(Listing *listing, Nanos time)
{
    const Timeline *timeline = listing->page->timeline;
    for (; listing->mark < timeline->marks.count; listing->mark++) {
        const JournalMark *mark = &timeline->marks.items[listing->mark];
        if (mark->time >= time)
            return;
        fprintf(listing->page->out,
                "<tr class=\"mark\"><td><td><td class=\"n\">%s<td colspan=\"3\">mark ",
                instant_text(mark->time).text);
        print_markup(listing->page->out, mark->label);
        fputc('\n', listing->page->out);
    }
}

static void print_data(const JournalCommand *command, FILE *out)
{
    enum { BYTES_SHOWN = 6 };
    bool is_cut = command->count > BYTES_SHOWN + 4;
    fputs(command->is_read ? "<td class=\"bytes\">read " : "<td class=\"bytes\">", out);
    for (size_t i = 0; i < (is_cut ? BYTES_SHOWN : command->count); i++)
        fprintf(out, "%02X ", command->data[i]);
    if (is_cut)
        fprintf(out, "&hellip; %" PRIu64 " bytes", command->count);
}

static void print_links(const Listing *listing, uint32_t command)
{
    const Findings *findings = bench_findings(listing->page->report->bench);
    for (const Link *link = listing->links; link < listing->links + listing->link_count; link++) {
        const Finding *finding = &findings->items[link->finding];
        if (link->command == command)
            fprintf(listing->page->out, " <a class=\"tag %s\" href=\"#f%zu\">%s%s</a>",
                    severity_name(finding->severity), link->finding + 1,
                    link->is_cause ? "cause of " : "", rules[finding->rule].id);
    }
}

static void print_row(const Listing *listing, size_t first, size_t end)
{
    FILE *out = listing->page->out;
    const JournalCommand *command = &listing->commands[first];
    fprintf(out, "<tr id=\"c%zu\"><td class=\"n\">%zu<td class=\"n\">", first + 1, first + 1);
    if (command->place.line)
        fprintf(out, "%" PRIu32, command->place.line);
    fprintf(out, "<td class=\"n\">%s<td><code>%02X</code> ", instant_text(command->place.time).text,
            command->place.opcode);
    print_markup(out, command->name ? command->name : "unknown");
    if (end - first > 1)
        fprintf(out, " <span class=\"tag\">%zu times</span>", end - first);
    print_data(command, out);
    fputs("<td>", out);
    print_markup(out, command->meaning);
    if (command->ignored) {
        fputs(" <span class=\"tag\">ignored: ", out);
        print_markup(out, command->ignored);
        fputs("</span>", out);
    }
    if (first == next_refresh_at(listing) && page_has_card(listing->page, listing->refresh))
        fprintf(out, " <a class=\"tag good\" href=\"#r%zu\">refresh %zu</a>", listing->refresh + 1,
                listing->refresh + 1);
    print_links(listing, (uint32_t)first + 1);
    fputc('\n', out);
}

static void print_part(Listing *listing, size_t first, size_t end)
{
    FILE *out = listing->page->out;
    bool is_open = listing->count <= FEW_COMMANDS || has_link(listing, first, end);
    fprintf(out, "<details%s><summary>Commands %zu to %zu <span class=\"aside\">from %s",
            is_open ? " open" : "", first + 1, end,
            instant_text(listing->commands[first].place.time).text);
    if (end - 1 == next_refresh_at(listing))
        fprintf(out, ", up to refresh %zu", listing->refresh + 1);
    fputs("</span></summary><table class=\"commands\"><thead><tr><th class=\"n\">No."
          "<th class=\"n\">Line<th class=\"n\">Time<th>Command<th>Data<th>Meaning<tbody>\n",
          out);
    for (size_t next; first < end; first = next) {
        next = row_end(listing, first);
        print_marks_before(listing, listing->commands[first].place.time);
        print_row(listing, first, next);
    }
    if (end == listing->count)
        print_marks_before(listing, NEVER);
    fputs("</table></details>\n", out);
}

void page_listing(const Page *page)
{
    const Timeline *timeline = page->timeline;
    Listing listing = {
        .page = page, .commands = timeline->commands.items, .count = timeline->commands.count};
    size_t rows = 0, left_out = 0;
    collect_links(&listing);
    fputs("<section id=\"listing\"><h2>Commands</h2>\n<div class=\"sheet\">\n", page->out);
    for (size_t first = 0, end; first < listing.count; first = end) {
        while (next_refresh_at(&listing) < first)
            listing.refresh++;
        bool has_room = rows < MOST_LISTED;
        end = part_end(&listing, first, &rows);
        if (has_room || has_link(&listing, first, end)) {
            print_part(&listing, first, end);
            continue;
        }
        left_out += end - first;
        while (listing.mark < timeline->marks.count &&
               timeline->marks.items[listing.mark].time < listing.commands[end - 1].place.time)
            listing.mark++;
    }
    fputs("</div>\n", page->out);
    if (listing.count == 0)
        fputs("<p class=\"aside\">No command was sent.</p>\n", page->out);
    if (left_out)
        fprintf(page->out,
                "<p class=\"aside\">To keep the page small, %zu commands with no finding are left "
                "out. <code>epdsim decode</code> lists them all.</p>\n",
                left_out);
    fputs("</section>\n", page->out);
}
