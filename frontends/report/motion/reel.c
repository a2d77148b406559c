#include "frontends/report/motion/reel.h"

#include <string.h>

#include "frontends/report/picture.h"

/* Browsers slow down any GIF frame that is shorter. */
#define SHORTEST_FRAME (20 * MILLISECOND)

enum { GREY_STEPS = 32, RED_STEPS = 4, LOOKS = GREY_STEPS + RED_STEPS * RED_STEPS };
enum { BORDER_GROUP = 0 };

_Static_assert(1 + (PIXEL_ROWS + 1) * LOOKS <= MAX_REEL_GROUPS, "a group's number is one byte");

typedef struct {
    int x, y;
} Point;

bool reel_open(Reel *reel, Journal *journal, Error *error)
{
    const Module *module = &journal_profile(journal)->module;
    *reel = (Reel){.width = module->width + 2 * REEL_BORDER,
                   .height = module->height + 2 * REEL_BORDER,
                   .colours = malloc(sizeof(uint32_t) * MAX_REEL_FRAMES * MAX_REEL_GROUPS),
                   .ahead = player_create(journal),
                   .playing = player_create(journal)};
    reel->map = calloc(reel->width, reel->height);
    return (reel->map && reel->colours && reel->ahead && reel->playing) ||
           FAIL(error, "out of memory");
}

void reel_close(Reel *reel)
{
    player_destroy(reel->ahead);
    player_destroy(reel->playing);
    free(reel->map);
    free(reel->colours);
}

/* A colour of PALETTE_SCALED, coarsely. */
static int look_of(uint32_t colour)
{
    int grey = colour_channel(colour, 1), red = colour_channel(colour, 0) - grey;
    if (red < 16)
        return grey * GREY_STEPS / 256;
    return GREY_STEPS + red * RED_STEPS / 256 * RED_STEPS + grey * RED_STEPS / 256;
}

/* `members` gets one pixel of each group. */
static void sort_pixels(Reel *reel, const Picture *before, Point *members)
{
    uint8_t groups[PIXEL_ROWS + 1][LOOKS] = {{0}};
    memset(reel->group_sizes, 0, sizeof reel->group_sizes);
    reel->group_sizes[BORDER_GROUP] = reel->width * reel->height - picture_area(before);
    reel->group_count = 1;
    for (int y = 0; y < before->height; y++) {
        for (int x = 0; x < before->width; x++) {
            int row = bench_pixel(reel->result, x, y).row;
            uint32_t colour = before->pixels[y * before->width + x];
            uint8_t *group = &groups[LESSER(row, PIXEL_ROWS)][look_of(colour)];
            if (*group == BORDER_GROUP) {
                members[reel->group_count] = (Point){x, y};
                *group = (uint8_t)reel->group_count++;
            }
            reel->group_sizes[*group]++;
            reel->map[(y + REEL_BORDER) * reel->width + x + REEL_BORDER] = *group;
        }
    }
}

static void take_frame(Reel *reel, int frame, const Bench *bench, const Point *members)
{
    Film film = film_of(bench_profile(bench));
    uint32_t *colours = reel->colours + (size_t)frame * reel->group_count;
    colours[BORDER_GROUP] = bench_border_colour(bench, PALETTE_PAPER);
    for (int group = 1; group < reel->group_count; group++) {
        InkState ink = bench_pixel(bench, members[group].x, members[group].y).ink;
        colours[group] = ink_colour(&film, ink, PALETTE_PAPER);
    }
}

bool reel_shoot(Reel *reel, const Refresh *refresh, Error *error)
{
    Nanos length = refresh->drive_end - refresh->drive_start;
    reel->frame_time = SHORTEST_FRAME * (1 + length / (SHORTEST_FRAME * (MAX_REEL_FRAMES - 1)));
    reel->frame_count = 1 + (int)((length + reel->frame_time - 1) / reel->frame_time);
    reel->result = player_seek(reel->ahead, refresh->drive_end);
    const Bench *bench = player_seek(reel->playing, refresh->drive_start);
    Picture before;
    if (!bench || !reel->result || !picture_of_bench(&before, bench, PALETTE_SCALED, error))
        return FAIL(error, "out of memory");
    Point members[MAX_REEL_GROUPS];
    sort_pixels(reel, &before, members);
    picture_free(&before);
    for (int frame = 0; frame < reel->frame_count; frame++) {
        Nanos elapsed = LESSER(frame * reel->frame_time, length);
        bench = player_seek(reel->playing, refresh->drive_start + elapsed);
        if (!bench)
            return FAIL(error, "out of memory");
        take_frame(reel, frame, bench, members);
    }
    return true;
}
