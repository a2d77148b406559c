/* A card for each refresh: its picture, its reel for the script to play, and its waveform. */
#include <inttypes.h>
#include <string.h>
#include <zlib.h>

#include "core/base/units.h"
#include "frontends/report/html/page.h"
#include "frontends/report/motion/reel.h"
#include "frontends/report/waveform/plot.h"

/* Past either, only the last refresh gets a card. */
enum { MOST_CARDS = 500, MOST_REEL_BYTES = 8 << 20 };

enum { WIDEST_TO_DOUBLE = 200 };

typedef struct {
    const Page *page;
    Reel reel;
    size_t reel_bytes;
    LIST(char *) plots; /* each different one is in the page once */
} Cards;

static bool ends_blank(const Reel *reel)
{
    enum { GHOST = 40 };
    const uint32_t *colours = reel_frame(reel, reel->frame_count - 1);
    for (int group = 2; group < reel->group_count; group++)
        if (abs(colour_channel(colours[group], 0) - colour_channel(colours[1], 0)) > GHOST ||
            abs(colour_channel(colours[group], 1) - colour_channel(colours[1], 1)) > GHOST)
            return false;
    return true;
}

/* The final picture is exact, where a reel's groups are close. */
static bool print_picture(const Reel *reel, FILE *out, Error *error)
{
    Picture glass = {0}, framed = {0};
    bool ok = picture_of_bench(&glass, reel->result, PALETTE_PAPER, error) &&
              picture_create(&framed, reel->width, reel->height, error);
    if (ok) {
        uint32_t border = bench_border_colour(reel->result, PALETTE_PAPER);
        for (size_t i = 0; i < picture_area(&framed); i++)
            framed.pixels[i] = border;
        for (int y = 0; y < glass.height; y++)
            memcpy(framed.pixels + (y + REEL_BORDER) * framed.width + REEL_BORDER,
                   glass.pixels + y * glass.width, glass.width * sizeof *glass.pixels);
        fprintf(out, "<div class=\"glass%s\"><img alt=\"the glass\" width=\"%d\" src=\"",
                glass.width <= WIDEST_TO_DOUBLE ? " small" : "",
                framed.width * (glass.width <= WIDEST_TO_DOUBLE ? 2 : 1));
        ok = print_picture_url(&framed, out, error);
        fputs("\"></div>\n", out);
    }
    picture_free(&glass);
    picture_free(&framed);
    return ok;
}

/* Deflated: the map, then three bytes for each frame and group. */
static bool print_reel(Cards *cards, Error *error)
{
    const Reel *reel = &cards->reel;
    size_t area = (size_t)reel->width * reel->height;
    size_t size = area + (size_t)3 * reel->frame_count * reel->group_count;
    uLongf packed_size = compressBound(size);
    uint8_t *bytes = malloc(size + packed_size);
    if (!bytes)
        return FAIL(error, "out of memory");
    memcpy(bytes, reel->map, area);
    for (size_t i = 0; i < size - area; i++)
        bytes[area + i] = (uint8_t)colour_channel(reel->colours[i / 3], (int)(i % 3));
    bool ok = compress2(bytes + size, &packed_size, bytes, size, 4) == Z_OK;
    if (ok) {
        fprintf(cards->page->out, " data-frames=\"%d\" data-frame-ms=\"%" PRId64 "\" data-reel=\"",
                reel->frame_count, reel->frame_time / MILLISECOND);
        print_base64(bytes + size, packed_size, cards->page->out);
        fputc('"', cards->page->out);
        cards->reel_bytes += packed_size;
    }
    free(bytes);
    return ok || FAIL(error, "out of memory");
}

/* Defines the plot unless the page has it. Returns its number from 1, or 0 if out of memory. */
static size_t define_plot(Cards *cards, const Trial *trial)
{
    char *text = NULL;
    size_t size, index = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return 0;
    plot_elements(trial, stream);
    bool ok = fclose(stream) == 0;
    while (ok && index < cards->plots.count && strcmp(cards->plots.items[index], text) != 0)
        index++;
    if (ok && index == cards->plots.count && (ok = LIST_PUSH(&cards->plots, text)))
        fprintf(cards->page->out,
                "<svg class=\"shared\"><defs><g class=\"plot\" id=\"w%zu\">\n%s</g></defs></svg>\n",
                index + 1, text);
    else
        free(text);
    return ok ? index + 1 : 0;
}

static void print_facts(const Page *page, const Refresh *refresh, size_t number)
{
    FILE *out = page->out;
    fprintf(out, "<h3>Refresh %zu <span class=\"tag\">%s</span>%s</h3>\n<dl class=\"facts\">",
            number, refresh_kind_name(refresh->kind),
            refresh->interrupted ? " <span class=\"tag error\">cut short</span>" : "");
    fprintf(out, "<div><dt>Start<dd>%s</div><div><dt>BUSY<dd>%s</div><div><dt>Energy<dd>%s</div>",
            instant_text(refresh->place.time).text, duration_text(refresh->busy).text,
            energy_words(refresh->energy_mj).text);
    fprintf(out, "<div><dt>Frames<dd>%" PRIu64 "</div><div><dt>Waveform<dd>", refresh->frames);
    print_markup(out, waveform_words(refresh).text);
    uint32_t command = page_command_at(page, refresh->place);
    if (command && command <= MOST_LISTED)
        fprintf(out, "</div><div><dt>Command<dd><a href=\"#c%" PRIu32 "\">%" PRIu32 "</a>", command,
                command);
    fputs("</div></dl>\n", out);
}

/* The cursor covers as much of the plot as was played. */
static void print_plot(const Bench *bench, size_t plot, FILE *out)
{
    Nanos elapsed;
    Nanos length = waveform_duration(bench_waveform(bench, &elapsed));
    fprintf(
        out,
        "<svg class=\"wave\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"the waveform\">"
        "<use href=\"#w%zu\"/><path class=\"cursor\" d=\"M%d %dV%d\" data-span=\"%.1f\"/></svg>\n",
        PLOT_WIDTH, PLOT_HEIGHT, plot, PLOT_LEFT, PLOT_TOP - 4, PLOT_HEIGHT - 40,
        (PLOT_RIGHT - PLOT_LEFT) * (double)elapsed / (double)GREATER(length, 1));
}

/* With no `number` it shows the glass of a run that had no refresh. */
static bool print_card(Cards *cards, const Refresh *refresh, size_t number, Error *error)
{
    FILE *out = cards->page->out;
    const Reel *reel = &cards->reel;
    if (!reel_shoot(&cards->reel, refresh, error))
        return false;
    Trial trial = {bench_waveform(reel->result, NULL), film_of(bench_profile(reel->result)),
                   refresh->celsius};
    bool moves = trial.waveform && reel->frame_count > 1;
    size_t plot_number = moves ? define_plot(cards, &trial) : 0;
    if (moves && !plot_number)
        return FAIL(error, "out of memory");
    fprintf(out, "<article class=\"card%s\" id=\"r%zu\" data-caption=\"%zu %s\"><figure",
            ends_blank(reel) ? " blank" : "", number, number, refresh_kind_name(refresh->kind));
    if (moves && !print_reel(cards, error))
        return false;
    fputc('>', out);
    if (!print_picture(reel, out, error))
        return false;
    fputs("</figure><div class=\"about\">", out);
    if (number)
        print_facts(cards->page, refresh, number);
    if (moves)
        print_plot(reel->result, plot_number, out);
    else
        fprintf(out, "<p class=\"aside\">%s</p>",
                number ? "No ink moved." : "No refresh ran, so the glass is as it was.");
    fputs("</div></article>\n", out);
    return true;
}

bool page_cards(Page *page, Error *error)
{
    const Timeline *timeline = page->timeline;
    size_t count = timeline->refreshes.count;
    Cards cards = {.page = page};
    fputs("<section id=\"refreshes\"><h2>Refreshes</h2>\n", page->out);
    bool ok = reel_open(&cards.reel, page->report->journal, error);
    if (ok && count == 0)
        ok = print_card(
            &cards, &(Refresh){.drive_start = timeline->end, .drive_end = timeline->end}, 0, error);
    for (size_t i = 0; ok && i < count; i++) {
        if (i < MOST_CARDS && cards.reel_bytes < MOST_REEL_BYTES)
            page->cards++;
        if (page_has_card(page, i))
            ok = print_card(&cards, &timeline->refreshes.items[i], i + 1, error);
    }
    if (page->cards + 1 < count)
        fprintf(page->out,
                "<p class=\"aside\">To keep the page small, refreshes %zu to %zu have no picture. "
                "<code>--refreshes DIR</code> saves them all.</p>\n",
                page->cards + 1, count - 1);
    fputs("</section>\n", page->out);
    for (size_t i = 0; i < cards.plots.count; i++)
        free(cards.plots.items[i]);
    free(cards.plots.items);
    reel_close(&cards.reel);
    return ok;
}
