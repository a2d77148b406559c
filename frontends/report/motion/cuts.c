/* Ward's method along the time axis: the two neighbouring stretches whose joining adds the least
 * error are joined, over and over. So the flashes stay, and the slow fades go first. */
#include "frontends/report/motion/cuts.h"

#include <math.h>
#include <string.h>

#include "frontends/report/picture.h"

/* In squared levels times frames: about 10 levels of difference between two single frames. */
#define UNSEEN_ERROR 50.0F

enum { CHANNELS = 2 }; /* red and green; blue follows green */

typedef struct {
    int first, length;
    float *mean;
    float cost; /* of joining the next stretch */
} Stretch;

typedef struct {
    const Reel *reel;
    float weights[MAX_REEL_GROUPS];
    int size; /* of a mean */
} Measure;

/* A small group counts for more than its area, since the eye follows what changes. */
static Measure measure_of(const Reel *reel)
{
    Measure measure = {.reel = reel, .size = CHANNELS * reel->group_count};
    for (int group = 0; group < reel->group_count; group++) {
        float share = (float)reel->group_sizes[group] / (float)(reel->width * reel->height);
        measure.weights[group] = sqrtf(sqrtf(share)) / CHANNELS;
    }
    return measure;
}

static void load_frame(const Measure *measure, int frame, float *values)
{
    const uint32_t *colours = reel_frame(measure->reel, frame);
    for (int i = 0; i < measure->size; i++)
        values[i] = (float)colour_channel(colours[i / CHANNELS], i % CHANNELS);
}

static float distance(const Measure *measure, const float *a, const float *b)
{
    float sum = 0;
    for (int i = 0; i < measure->size; i++)
        sum += measure->weights[i / CHANNELS] * (a[i] - b[i]) * (a[i] - b[i]);
    return sum;
}

static void price(const Measure *measure, Stretch *pair)
{
    pair[0].cost = distance(measure, pair[0].mean, pair[1].mean) *
                   (float)(pair[0].length * pair[1].length) /
                   (float)(pair[0].length + pair[1].length);
}

static void join(const Measure *measure, Stretch *stretches, int count, int at)
{
    Stretch *pair = stretches + at;
    pair[0].length += pair[1].length;
    for (int i = 0; i < measure->size; i++)
        pair[0].mean[i] +=
            (pair[1].mean[i] - pair[0].mean[i]) * (float)pair[1].length / (float)pair[0].length;
    memmove(pair + 1, pair + 2, (count - at - 2) * sizeof *pair);
    if (at > 0)
        price(measure, pair - 1);
    if (at + 2 < count)
        price(measure, pair);
}

static int most_typical_frame(const Measure *measure, const Stretch *stretch)
{
    int best = stretch->first;
    float least = INFINITY;
    for (int frame = stretch->first; frame < stretch->first + stretch->length; frame++) {
        float values[CHANNELS * MAX_REEL_GROUPS];
        load_frame(measure, frame, values);
        float error = distance(measure, values, stretch->mean);
        if (error < least) {
            least = error;
            best = frame;
        }
    }
    return best;
}

int choose_cuts(const Reel *reel, int most, Cut cuts[MAX_REEL_FRAMES])
{
    Measure measure = measure_of(reel);
    Stretch stretches[MAX_REEL_FRAMES];
    int count = reel->frame_count - 1;
    float *means = malloc(sizeof *means * measure.size * reel->frame_count);
    if (!means)
        return -1;
    for (int i = 0; i < count; i++) {
        stretches[i] = (Stretch){.first = i, .length = 1, .mean = means + i * measure.size};
        load_frame(&measure, i, stretches[i].mean);
        if (i > 0)
            price(&measure, &stretches[i - 1]);
    }
    for (; count > 1; count--) {
        int cheapest = 0;
        for (int i = 1; i + 1 < count; i++)
            cheapest = stretches[i].cost < stretches[cheapest].cost ? i : cheapest;
        if (count <= most && stretches[cheapest].cost > UNSEEN_ERROR)
            break;
        join(&measure, stretches, count, cheapest);
    }
    for (int i = 0; i < count; i++)
        cuts[i] = (Cut){most_typical_frame(&measure, &stretches[i]), stretches[i].length};
    free(means);
    return count;
}
