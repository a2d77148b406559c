/* How the ink of one pixel answers to voltage over time. The constants are fitted to expected
 * outcomes, not to photometry: an L* from here is plausible, and no prediction. */
#ifndef SIM_INK_INK_H
#define SIM_INK_INK_H

#include "panels/profile.h"

typedef struct {
    float position; /* 0 white, 1 black */
    float haze;     /* ghosting that unshaken travel leaves */
    float charge;   /* leaky net impulse, volt-seconds */
    float red;      /* 0..1, three-colour film only */
} InkState;

typedef struct {
    double swing_time, threshold; /* seconds at 15 V; volts */
    double charge_shift;          /* L* a volt-second */
    double white, black;          /* L* */
    double nominal_celsius, ideal_vcom;
    bool has_red;
} Film;

Film film_of(const Profile *profile);

/* What a stretch of waveform does. It is affine in the starting state, so it is worked out once and
 * then applied to any number of pixels. */
typedef struct {
    double position_gain, position_offset;
    double haze_gain, haze_per_position, haze_offset;
    double charge_gain, charge_offset;
    double red_gain, red_offset;
    int reversals, last_sign;
} InkEffect;

/* One waveform row at work. */
typedef struct {
    InkEffect effect;
    InkEffect settled; /* of whole segments only, so that results do not depend on when we look */
    double speed, vcom_error;
    SegmentCursor cursor;
    Segment segment;
    bool has_segment;
} InkDrive;

void ink_drive_start(InkDrive *drive, const Film *film, const Waveform *waveform, int row,
                     double celsius);
/* On to `elapsed` after the waveform's start; never back. */
void ink_drive_to(InkDrive *drive, const Film *film, const Waveform *waveform, Nanos elapsed);
InkState ink_drive_apply(const InkDrive *drive, InkState start);

/* An effect in the form that is quickest to apply to many pixels. */
typedef struct {
    InkState gain, offset;
    float haze_per_position;
} InkMap;

InkMap ink_drive_map(const InkDrive *drive);
InkMap ink_rest_map(Nanos rest); /* only the charge changes */

static inline InkState ink_map_apply(const InkMap *map, InkState start)
{
    return (InkState){
        .position = map->gain.position * start.position + map->offset.position,
        .haze = map->gain.haze * start.haze +
                (map->offset.haze + map->haze_per_position * start.position),
        .charge = map->gain.charge * start.charge + map->offset.charge,
        .red = map->gain.red * start.red + map->offset.red,
    };
}

float ink_darkness(InkState state);                    /* 0 white, 1 black, as the eye sees it */
float ink_lightness(const Film *film, InkState state); /* L* of the black and white particles */
float ink_redness(InkState state);                     /* 0..1 */

typedef enum {
    PALETTE_SCALED, /* the panel's white is 255 and its black 0: for files and comparisons */
    PALETTE_PAPER,  /* as e-paper looks in room light: for people */
} Palette;

uint32_t ink_colour(const Film *film, InkState state, Palette palette); /* 0xFFRRGGBB */
void ink_colours(const Film *film, Palette palette, const InkState *states, size_t count,
                 uint32_t *colours);

#endif
