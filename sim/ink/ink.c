#include "sim/ink/ink.h"

#include <math.h>

/* Fitted so that vendors' LUTs give what they are meant to; see docs/fidelity.md. */
#define FULL_DRIVE_VOLTS 15.0
#define HAZE_PER_TRAVEL 0.07
#define HAZE_CLEARING 0.4
#define HAZE_DEPTH 0.13F
#define CHARGE_LEAK_SECONDS 120.0
#define MOST_CHARGE_SHIFT 4.0F /* L* */
#define RED_RISE_SECONDS 1.0   /* at RED_VOLTS */
#define RED_VOLTS 5.0
#define RED_THRESHOLD_VOLTS 2.4
#define RED_BURIAL_SECONDS 0.5
#define VCOM_DEAD_BAND_VOLTS 1.5 /* a guess that covers what working drivers send */

Film film_of(const Profile *profile)
{
    bool has_red = profile->module.has_red;
    return (Film){.swing_time = has_red ? 0.15 : 0.105,
                  .threshold = has_red ? 7 : 1,
                  .charge_shift = has_red ? 0 : 0.05,
                  .white = profile->film.white,
                  .black = profile->film.black,
                  .nominal_celsius = profile->film.nominal_celsius,
                  .ideal_vcom = profile->module.vcom,
                  .has_red = has_red};
}

static double charge_left(Nanos rest)
{
    return exp(-(double)rest / SECOND / CHARGE_LEAK_SECONDS);
}

/* `dose`: how many time constants of drive. */
static void move_particles(InkEffect *effect, int sign, double dose)
{
    double goal = sign > 0;
    double share = -expm1(-dose);
    if (effect->reversals < 2) { /* unshaken travel leaves haze */
        double haze = HAZE_PER_TRAVEL * share * sign;
        effect->haze_per_position -= haze * effect->position_gain;
        effect->haze_offset += haze * (goal - effect->position_offset);
    } else { /* shaking clears it */
        double kept = exp(-HAZE_CLEARING * dose);
        effect->haze_gain *= kept;
        effect->haze_per_position *= kept;
        effect->haze_offset *= kept;
    }
    effect->position_gain *= 1 - share;
    effect->position_offset += (goal - effect->position_offset) * share;
}

static void move_red(InkEffect *effect, double goal, double dose)
{
    double kept = exp(-dose);
    effect->red_gain *= kept;
    effect->red_offset = goal + (effect->red_offset - goal) * kept;
}

static void add_segment(InkEffect *effect, const InkDrive *drive, const Film *film, Nanos duration)
{
    double volts = drive->segment.source - drive->segment.vcom + drive->vcom_error;
    double seconds = drive->speed * (double)duration / SECOND;
    double strength = fmax(fabs(volts) - film->threshold, 0) / (FULL_DRIVE_VOLTS - film->threshold);
    int sign = volts > 0 ? 1 : -1;
    if (strength >= 0.25) {
        effect->reversals += effect->last_sign == -sign;
        effect->last_sign = sign;
    }
    if (strength > 0)
        move_particles(effect, sign, strength * seconds / film->swing_time);
    if (film->has_red && strength > 0) /* a strong field of either sign buries the red */
        move_red(effect, 0, strength * seconds / RED_BURIAL_SECONDS);
    else if (film->has_red && fabs(volts) >= RED_THRESHOLD_VOLTS)
        move_red(effect, sign > 0, fabs(volts) / RED_VOLTS * seconds / RED_RISE_SECONDS);
    double kept = charge_left(duration);
    effect->charge_gain *= kept;
    effect->charge_offset = effect->charge_offset * kept + volts * CHARGE_LEAK_SECONDS * (1 - kept);
}

void ink_drive_start(InkDrive *drive, const Film *film, const Waveform *waveform, int row,
                     double celsius)
{
    double warmth = celsius - film->nominal_celsius;
    double offset = film->ideal_vcom - waveform->vcom_dc;
    *drive = (InkDrive){
        .settled = {.position_gain = 1, .haze_gain = 1, .charge_gain = 1, .red_gain = 1},
        .speed = exp2(warmth / (warmth < 0 ? 12 : 40)),
        .vcom_error = copysign(fmax(fabs(offset) - VCOM_DEAD_BAND_VOLTS, 0), offset),
        .cursor = {.row = row},
    };
    drive->effect = drive->settled;
    drive->has_segment = waveform_next(waveform, &drive->cursor, &drive->segment);
}

void ink_drive_to(InkDrive *drive, const Film *film, const Waveform *waveform, Nanos elapsed)
{
    while (drive->has_segment && drive->cursor.time <= elapsed) {
        add_segment(&drive->settled, drive, film, drive->segment.duration);
        drive->has_segment = waveform_next(waveform, &drive->cursor, &drive->segment);
    }
    drive->effect = drive->settled;
    if (drive->has_segment && elapsed > drive->segment.start)
        add_segment(&drive->effect, drive, film, elapsed - drive->segment.start);
}

InkMap ink_drive_map(const InkDrive *drive)
{
    const InkEffect *effect = &drive->effect;
    return (InkMap){.gain = {(float)effect->position_gain, (float)effect->haze_gain,
                             (float)effect->charge_gain, (float)effect->red_gain},
                    .offset = {(float)effect->position_offset, (float)effect->haze_offset,
                               (float)effect->charge_offset, (float)effect->red_offset},
                    .haze_per_position = (float)effect->haze_per_position};
}

InkMap ink_rest_map(Nanos rest)
{
    return (InkMap){.gain = {1, 1, (float)charge_left(rest), 1}};
}

InkState ink_drive_apply(const InkDrive *drive, InkState start)
{
    InkMap map = ink_drive_map(drive);
    return ink_map_apply(&map, start);
}

/* The eye sees little of the first and the last part of a particle's way. */
static float s_curve(float share)
{
    return share * share * (3 - 2 * share);
}

float ink_darkness(InkState state)
{
    float darkness = s_curve(state.position);
    return darkness + (1 - 2 * darkness) * HAZE_DEPTH * state.haze / (1 + state.haze);
}

float ink_redness(InkState state)
{
    return s_curve(state.red);
}

/* 1 is the film's white and 0 its black; charge can take it a little beyond. */
static float brightness(InkState state, float shift_per_charge, float most_shift)
{
    float shift = shift_per_charge * state.charge;
    return 1 - ink_darkness(state) + CLAMPED(shift, -most_shift, most_shift);
}

float ink_lightness(const Film *film, InkState state)
{
    float range = (float)(film->white - film->black);
    return (float)film->black +
           range * brightness(state, (float)film->charge_shift / range, MOST_CHARGE_SHIFT / range);
}

void ink_colours(const Film *film, Palette palette, const InkState *states, size_t count,
                 uint32_t *colours)
{
    static const struct {
        float white[3], black[3], red[3];
    } palettes[] = {
        [PALETTE_SCALED] = {{255, 255, 255}, {0, 0, 0}, {255, 0, 0}},
        [PALETTE_PAPER] = {{228, 227, 219}, {38, 39, 44}, {182, 42, 38}},
    };
    const float *white = palettes[palette].white, *black = palettes[palette].black,
                *red = palettes[palette].red;
    float range = (float)(film->white - film->black);
    float shift_per_charge = (float)film->charge_shift / range;
    /* Free of branches and calls, so that the compiler can do several at once. */
    for (size_t i = 0; i < count; i++) {
        float light = brightness(states[i], shift_per_charge, MOST_CHARGE_SHIFT / range);
        float redness = ink_redness(states[i]);
        uint32_t colour = 0xFF;
        for (int channel = 0; channel < 3; channel++) {
            float grey = black[channel] + (white[channel] - black[channel]) * light;
            int value = (int)(grey + (red[channel] - grey) * redness + 0.5F);
            colour = colour << 8 | (uint32_t)CLAMPED(value, 0, 255);
        }
        colours[i] = colour;
    }
}

uint32_t ink_colour(const Film *film, InkState state, Palette palette)
{
    uint32_t colour;
    ink_colours(film, palette, &state, 1, &colour);
    return colour;
}
