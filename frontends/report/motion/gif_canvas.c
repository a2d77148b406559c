#include "frontends/report/motion/gif_canvas.h"

#include <limits.h>
#include <string.h>

#include "frontends/report/picture.h"

#define GIF_TICK (10 * MILLISECOND)

enum { GREYS = 31, REDS = 8 };

static int take_bytes(GifFileType *file, const GifByteType *bytes, int count)
{
    Canvas *canvas = file->UserData;
    if (!LIST_RESERVE(&canvas->bytes, canvas->bytes.count + count))
        return 0;
    memcpy(canvas->bytes.items + canvas->bytes.count, bytes, count);
    canvas->bytes.count += count;
    return count;
}

static void mix_palette(Canvas *canvas, const Film *film)
{
    uint32_t white = ink_colour(film, (InkState){0}, PALETTE_PAPER);
    uint32_t black = ink_colour(film, (InkState){.position = 1}, PALETTE_PAPER);
    uint32_t red = ink_colour(film, (InkState){.red = 1}, PALETTE_PAPER);
    canvas->colour_count = GREYS * (film->has_red ? REDS : 1);
    for (int i = 0; i < canvas->colour_count; i++) {
        GifByteType mixed[3];
        for (int channel = 0; channel < 3; channel++) {
            int value = colour_channel(black, channel);
            value += (colour_channel(white, channel) - value) * (i % GREYS) / (GREYS - 1);
            value += (colour_channel(red, channel) - value) * (i / GREYS) / (REDS - 1);
            mixed[channel] = (GifByteType)value;
        }
        canvas->palette[i] = (GifColorType){mixed[0], mixed[1], mixed[2]};
    }
}

static bool put_loop_for_ever(GifFileType *file)
{
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t for_ever[] = {1, 0, 0};
    return EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(file, sizeof application - 1, application) &&
           EGifPutExtensionBlock(file, sizeof for_ever, for_ever) && EGifPutExtensionTrailer(file);
}

static size_t area_of(const Canvas *canvas)
{
    return (size_t)canvas->width * canvas->height;
}

bool canvas_open(Canvas *canvas, const Film *film, int width, int height)
{
    *canvas = (Canvas){.width = width, .height = height};
    mix_palette(canvas, film);
    canvas->shown = malloc(area_of(canvas));
    canvas->next = malloc(area_of(canvas));
    canvas->kept = malloc(area_of(canvas));
    canvas->file = EGifOpen(canvas, take_bytes, NULL);
    if (!canvas->shown || !canvas->next || !canvas->kept || !canvas->file)
        return false;
    memset(canvas->shown, canvas->colour_count, area_of(canvas));
    int bits = GifBitSize(canvas->colour_count + 1);
    ColorMapObject colours = {
        .ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = canvas->palette};
    EGifSetGifVersion(canvas->file, true);
    return EGifPutScreenDesc(canvas->file, width, height, 8, 0, &colours) &&
           put_loop_for_ever(canvas->file);
}

static uint8_t nearest_colour(const Canvas *canvas, uint32_t colour)
{
    int best = 0, least = INT_MAX;
    for (int i = 0; i < canvas->colour_count; i++) {
        int red = canvas->palette[i].Red - colour_channel(colour, 0);
        int green = canvas->palette[i].Green - colour_channel(colour, 1);
        if (red * red + green * green < least) {
            least = red * red + green * green;
            best = i;
        }
    }
    return (uint8_t)best;
}

/* Never empty, since a frame must have a pixel to carry its delay. */
static Rect changed_area(const Canvas *canvas)
{
    Rect area = {0};
    for (int y = 0; y < canvas->height; y++) {
        const uint8_t *old = canvas->shown + y * canvas->width;
        const uint8_t *new = canvas->next + y * canvas->width;
        if (memcmp(old, new, canvas->width) == 0)
            continue;
        int left = 0, right = canvas->width - 1;
        while (old[left] == new[left])
            left++;
        while (old[right] == new[right])
            right--;
        rect_include(&area, (Rect){left, y, right - left + 1, 1});
    }
    return area.width ? area : (Rect){0, 0, 1, 1};
}

/* Makes the unchanged pixels of a row transparent, if that leaves fewer edges to code. */
static void choose_row(const Canvas *canvas, const uint8_t *old, const uint8_t *new, int count,
                       uint8_t *row)
{
    int saved = 0;
    for (int x = 0; x < count; x++)
        row[x] = old[x] == new[x] ? (uint8_t)canvas->colour_count : new[x];
    for (int x = 1; x < count; x++)
        saved += (new[x] != new[x - 1]) - (row[x] != row[x - 1]);
    if (saved <= 0)
        memcpy(row, new, count);
}

static bool put_frame(Canvas *canvas, Rect area, Nanos duration)
{
    GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT,
        .DelayTime = (int)CLAMPED((duration + GIF_TICK / 2) / GIF_TICK, 2, UINT16_MAX),
        .TransparentColor = canvas->colour_count};
    GifByteType extension[4];
    EGifGCBToExtension(&control, extension);
    uint8_t *row = malloc(area.width);
    bool ok = row &&
              EGifPutExtension(canvas->file, GRAPHICS_EXT_FUNC_CODE, sizeof extension, extension) &&
              EGifPutImageDesc(canvas->file, area.x, area.y, area.width, area.height, false, NULL);
    for (int y = area.y; ok && y < area.y + area.height; y++) {
        int at = y * canvas->width + area.x;
        choose_row(canvas, canvas->shown + at, canvas->next + at, area.width, row);
        ok = EGifPutLine(canvas->file, row, area.width);
    }
    free(row);
    canvas->pixels_coded += (uint64_t)area.width * area.height;
    return ok;
}

bool canvas_show(Canvas *canvas, const Reel *reel, int frame, Nanos duration)
{
    uint8_t indices[MAX_REEL_GROUPS];
    for (int group = 0; group < reel->group_count; group++)
        indices[group] = nearest_colour(canvas, reel_frame(reel, frame)[group]);
    uint8_t *next = canvas->next;
    const uint8_t *map = reel->map;
    for (size_t i = 0, area = area_of(canvas); i < area; i++)
        next[i] = indices[map[i]];
    bool ok = put_frame(canvas, changed_area(canvas), duration);
    canvas->next = canvas->shown;
    canvas->shown = next;
    return ok;
}

void canvas_keep(Canvas *canvas)
{
    memcpy(canvas->kept, canvas->shown, area_of(canvas));
    canvas->kept_size = canvas->bytes.count;
}

void canvas_revert(Canvas *canvas)
{
    memcpy(canvas->shown, canvas->kept, area_of(canvas));
    canvas->bytes.count = canvas->kept_size;
}

bool canvas_finish(Canvas *canvas)
{
    bool ok = EGifCloseFile(canvas->file, NULL);
    canvas->file = NULL;
    return ok;
}

void canvas_free(Canvas *canvas)
{
    if (canvas->file)
        canvas_finish(canvas);
    free(canvas->bytes.items);
    free(canvas->shown);
    free(canvas->next);
    free(canvas->kept);
}
