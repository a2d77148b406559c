/* Tries each way of laying the expected picture on the glass, with each exchange of shades and its
 * best shift, and names the simplest that leaves the fewest pixels unexplained. */
#include "frontends/report/pictures/hint.h"

#include <stdlib.h>

#include "frontends/report/pictures/shade.h"

enum { FARTHEST_SHIFT = 64, MAX_PROBES = 64, UNEXPLAINED_SHARE = 8 };

typedef struct {
    const char *words;
    bool transposed, flips_x, flips_y, reverses_bytes;
} Pose;

static const Pose poses[] = {
    {.words = NULL},
    {"mirrored left to right", .flips_x = true},
    {"mirrored top to bottom", .flips_y = true},
    {"turned by 180 degrees", .flips_x = true, .flips_y = true},
    {"turned by 90 degrees clockwise", .transposed = true, .flips_x = true},
    {"turned by 90 degrees anticlockwise", .transposed = true, .flips_y = true},
    {"turned by 90 degrees clockwise and mirrored left to right", .transposed = true},
    {"turned by 90 degrees clockwise and mirrored top to bottom", true, true, true, false},
    {"mirrored within each byte (the bit order is reversed)", .reverses_bytes = true},
};

typedef struct {
    const char *words;
    Shade a, b, c, d; /* a and b change places, and so do c and d */
} Exchange;

static const Exchange exchanges[] = {
    {.words = NULL},
    {"inverted", SHADE_BLACK, SHADE_WHITE, SHADE_DARK, SHADE_LIGHT},
    {"drawn with the two greys exchanged", SHADE_DARK, SHADE_LIGHT, SHADE_RED, SHADE_RED},
    {"drawn with red and black exchanged", SHADE_BLACK, SHADE_RED, SHADE_WHITE, SHADE_WHITE},
    {"drawn with red and white exchanged", SHADE_WHITE, SHADE_RED, SHADE_BLACK, SHADE_BLACK},
};

typedef struct {
    int width, height;
    uint8_t *shades;
    size_t counts[SHADE_COUNT];
    Shade background;
} ShadeMap;

typedef struct {
    const Pose *pose;
    const Exchange *exchange;
    int right, down;
    size_t unexplained;
} Guess;

static Shade exchanged(const Exchange *exchange, Shade shade)
{
    if (shade == exchange->a || shade == exchange->b)
        return exchange->a + exchange->b - shade;
    return shade == exchange->c || shade == exchange->d ? exchange->c + exchange->d - shade : shade;
}

/* SHADE_COUNT outside it. */
static Shade shade_at(const ShadeMap *map, int x, int y)
{
    bool is_inside = x >= 0 && x < map->width && y >= 0 && y < map->height;
    return is_inside ? map->shades[y * map->width + x] : SHADE_COUNT;
}

/* Keeps the map's memory, which must have room for the picture. */
static void draw_map(ShadeMap *map, const Picture *picture, const Pose *pose,
                     const Exchange *exchange)
{
    *map = (ShadeMap){.width = pose->transposed ? picture->height : picture->width,
                      .height = pose->transposed ? picture->width : picture->height,
                      .shades = map->shades};
    for (int y = 0; y < map->height; y++) {
        for (int x = 0; x < map->width; x++) {
            int u = pose->flips_x ? map->width - 1 - x : x;
            int v = pose->flips_y ? map->height - 1 - y : y;
            if (pose->reverses_bytes && (u ^ 7) < map->width)
                u ^= 7;
            int at = pose->transposed ? u * picture->width + v : v * picture->width + u;
            Shade shade = exchanged(exchange, shade_of_colour(picture->pixels[at]));
            map->shades[y * map->width + x] = shade;
            if (++map->counts[shade] > map->counts[map->background])
                map->background = shade;
        }
    }
}

static size_t foreground(const ShadeMap *map)
{
    return (size_t)map->width * map->height - map->counts[map->background];
}

typedef struct {
    struct {
        int x, y;
        Shade shade;
    } items[2 * MAX_PROBES];
    int count;
} Probes;

static bool is_edge(const ShadeMap *map, int x, int y, bool upright)
{
    Shade other = shade_at(map, x - upright, y - !upright);
    return other != SHADE_COUNT && other != shade_at(map, x, y);
}

/* Pixels on both sides of upright and level edges, spread over the picture. */
static void add_probes(const ShadeMap *map, bool upright, Probes *probes)
{
    size_t edges = 0, seen = 0;
    for (int y = 0; y < map->height; y++)
        for (int x = 0; x < map->width; x++)
            edges += is_edge(map, x, y, upright);
    size_t apart = edges / (MAX_PROBES / 2) + 1;
    for (int y = 0; y < map->height; y++) {
        for (int x = 0; x < map->width; x++) {
            if (!is_edge(map, x, y, upright) || seen++ % apart != 0)
                continue;
            for (int side = 0; side < 2; side++, probes->count++) {
                int u = probes->items[probes->count].x = x - (side && upright);
                int v = probes->items[probes->count].y = y - (side && !upright);
                probes->items[probes->count].shade = shade_at(map, u, v);
            }
        }
    }
}

static void find_shift(const ShadeMap *glass, const ShadeMap *map, Guess *guess)
{
    Probes probes = {0};
    add_probes(map, true, &probes);
    add_probes(map, false, &probes);
    int fewest = probes.count / 3;
    int across = LESSER(map->width / 2, FARTHEST_SHIFT),
        along = LESSER(map->height / 2, FARTHEST_SHIFT);
    for (int down = -along; down <= along; down++) {
        for (int right = -across; right <= across; right++) {
            int misses = 0;
            for (int i = 0; i < probes.count && misses <= fewest; i++)
                misses += shade_at(glass, probes.items[i].x + right, probes.items[i].y + down) !=
                          probes.items[i].shade;
            bool is_nearer = abs(right) + abs(down) < abs(guess->right) + abs(guess->down);
            if (misses < fewest || (misses == fewest && is_nearer)) {
                fewest = misses;
                guess->right = right;
                guess->down = down;
            }
        }
    }
}

/* SIZE_MAX if the shift merely pushes the picture's content off the glass. */
static size_t count_unexplained(const ShadeMap *glass, const ShadeMap *map, int right, int down)
{
    size_t unexplained = 0, lost = 0;
    for (int y = 0; y < map->height; y++) {
        for (int x = 0; x < map->width; x++) {
            Shade shown = shade_at(glass, x + right, y + down), wanted = shade_at(map, x, y);
            lost += shown == SHADE_COUNT && wanted != map->background;
            unexplained += shown != SHADE_COUNT && shown != wanted;
        }
    }
    return 2 * lost > foreground(map) ? SIZE_MAX : unexplained;
}

static int intricacy(const Guess *guess)
{
    return !!guess->pose->words + !!guess->exchange->words + (guess->right || guess->down);
}

static void consider(const ShadeMap *glass, const ShadeMap *map, Guess guess, Guess *best)
{
    guess.unexplained = count_unexplained(glass, map, guess.right, guess.down);
    if (guess.unexplained < best->unexplained ||
        (guess.unexplained == best->unexplained && best->pose &&
         intricacy(&guess) < intricacy(best)))
        *best = guess;
}

/* Rows are often padded to whole bytes. */
static bool fits(const ShadeMap *glass, const Picture *expected, const Pose *pose)
{
    int width = pose->transposed ? expected->height : expected->width;
    int height = pose->transposed ? expected->width : expected->height;
    return abs(width - glass->width) < 8 && abs(height - glass->height) < 8;
}

/* Saves trying an exchange that changes nothing, or that gives quite other shades than
 * are shown. */
static bool may_explain(const Exchange *exchange, const ShadeMap *glass, const ShadeMap *plain)
{
    size_t common = 0;
    for (Shade shade = 0; shade < SHADE_COUNT; shade++)
        common += LESSER(plain->counts[shade], glass->counts[exchanged(exchange, shade)]);
    bool changes = plain->counts[exchange->a] || plain->counts[exchange->b] ||
                   plain->counts[exchange->c] || plain->counts[exchange->d];
    return !exchange->words || (changes && 2 * common > (size_t)glass->width * glass->height);
}

static Guess best_guess(const ShadeMap *glass, const Picture *expected, ShadeMap *map)
{
    draw_map(map, expected, poses, exchanges);
    const ShadeMap plain = *map;
    bool same_size = map->width == glass->width && map->height == glass->height;
    size_t wrong = same_size ? count_unexplained(glass, map, 0, 0) : foreground(map);
    Guess best = {.unexplained = wrong / UNEXPLAINED_SHARE + 1};
    for (const Exchange *exchange = exchanges; exchange < exchanges + COUNT_OF(exchanges);
         exchange++) {
        for (const Pose *pose = poses; pose < poses + COUNT_OF(poses); pose++) {
            if (!fits(glass, expected, pose) || !may_explain(exchange, glass, &plain))
                continue;
            Guess guess = {.pose = pose, .exchange = exchange};
            draw_map(map, expected, pose, exchange);
            consider(glass, map, guess, &best);
            find_shift(glass, map, &guess);
            if (guess.right || guess.down)
                consider(glass, map, guess, &best);
        }
    }
    return best;
}

static void describe(const Guess *guess, Phrase *out)
{
    char text[160];
    Phrase words = phrase_over(text, sizeof text);
    if (guess->exchange->words)
        phrase_item(&words, "%s", guess->exchange->words);
    if (guess->pose->words)
        phrase_item(&words, "%s", guess->pose->words);
    if (guess->right || guess->down)
        phrase_item(&words, "shifted");
    if (guess->right)
        phrase_add(&words, " %d pixel%s %s%s", abs(guess->right), plural(abs(guess->right)),
                   guess->right > 0 ? "right" : "left", guess->down ? " and" : "");
    if (guess->down)
        phrase_add(&words, " %d pixel%s %s", abs(guess->down), plural(abs(guess->down)),
                   guess->down > 0 ? "down" : "up");
    if (*text)
        phrase_add(out, "; the picture %s %s", guess->unexplained ? "seems" : "is", text);
}

void add_hint(const Picture *glass, const Picture *expected, Phrase *out)
{
    ShadeMap shown = {.shades = malloc(picture_area(glass))};
    ShadeMap wanted = {.shades = malloc(picture_area(expected))};
    if (shown.shades && wanted.shades) {
        draw_map(&shown, glass, poses, exchanges);
        Guess guess = best_guess(&shown, expected, &wanted);
        if (guess.pose)
            describe(&guess, out);
        else if (foreground(&shown) == 0)
            phrase_add(out, "; the glass is all %s", shade_name(shown.background));
    }
    free(shown.shades);
    free(wanted.shades);
}
