/* --gif: every refresh at its true speed, with as many frames as a bug report has room for. */
#include "frontends/report/motion/cuts.h"
#include "frontends/report/motion/gif_canvas.h"
#include "frontends/report/report.h"

#define OPENING (SECOND / 2)
#define LONGEST_PAUSE SECOND
#define CLOSING (2 * SECOND)

/* Shared among the refreshes. Each gets its first and last frame, whatever is left. */
#define BYTE_BUDGET 3e6
#define PIXEL_BUDGET 4e8 /* bounds the time that coding takes */

/* Past this, the film jumps to the last refresh. */
enum { MOST_BYTES = 8000000 };

typedef struct {
    Canvas canvas;
    Reel reel;
    Cut cuts[MAX_REEL_FRAMES];
} Studio;

/* The reel without its last frame, within `share` of what is left of the budgets. */
static bool show_motion(Studio *studio, double share)
{
    Canvas *canvas = &studio->canvas;
    const Reel *reel = &studio->reel;
    double limit =
        (double)canvas->bytes.count + GREATER(BYTE_BUDGET - (double)canvas->bytes.count, 0) * share;
    double pixels = GREATER(PIXEL_BUDGET - (double)canvas->pixels_coded, 0) * share;
    int most = (int)CLAMPED(pixels / (reel->width * reel->height), 1, MAX_REEL_FRAMES);
    canvas_keep(canvas);
    for (;;) {
        int count = choose_cuts(reel, most, studio->cuts), shown = 0;
        for (; shown < count && (shown == 0 || (double)canvas->bytes.count <= limit); shown++) {
            const Cut *cut = &studio->cuts[shown];
            if (!canvas_show(canvas, reel, cut->frame, cut->length * reel->frame_time))
                return false;
        }
        if (shown >= count)
            return count >= 0;
        most = GREATER(shown * 9 / 10, count / 2); /* it ran out of room: again, with fewer */
        canvas_revert(canvas);
    }
}

static Nanos pause_after(const Refresh *refresh, const Refresh *end)
{
    if (refresh + 1 == end)
        return CLOSING;
    return LESSER(refresh[1].drive_start - refresh->drive_end, LONGEST_PAUSE);
}

static bool show_refreshes(Studio *studio, const Refresh *refreshes, size_t count, Error *error)
{
    const Refresh *end = refreshes + count;
    const Reel *reel = &studio->reel;
    for (const Refresh *refresh = refreshes; refresh < end; refresh++) {
        if (studio->canvas.bytes.count > MOST_BYTES)
            refresh = end - 1;
        if (!reel_shoot(&studio->reel, refresh, error) ||
            (refresh == refreshes && !canvas_show(&studio->canvas, reel, 0, OPENING)) ||
            !show_motion(studio, 1.0 / (double)(end - refresh)) ||
            !canvas_show(&studio->canvas, reel, reel->frame_count - 1, pause_after(refresh, end)))
            return false;
    }
    return true;
}

bool report_gif(const Report *report, FILE *out, Error *error)
{
    /* The run is over, so the timeline no longer changes. */
    const Timeline *timeline = journal_lock(report->journal);
    journal_unlock(report->journal);
    const Refresh still = {.drive_start = timeline->end, .drive_end = timeline->end};
    size_t count = timeline->refreshes.count;
    Film film = film_of(bench_profile(report->bench));
    Studio studio = {0};
    bool ok = reel_open(&studio.reel, report->journal, error) &&
              canvas_open(&studio.canvas, &film, studio.reel.width, studio.reel.height) &&
              show_refreshes(&studio, count ? timeline->refreshes.items : &still, GREATER(count, 1),
                             error) &&
              canvas_finish(&studio.canvas);
    if (ok)
        fwrite(studio.canvas.bytes.items, 1, studio.canvas.bytes.count, out);
    canvas_free(&studio.canvas);
    reel_close(&studio.reel);
    return ok || FAIL(error, "out of memory");
}
