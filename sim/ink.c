#include "sim/ink.h"

#include <math.h>

/* Fitted so that vendors' LUTs give what they are meant to; see docs/fidelity.md. */
#define FULL_DRIVE_VOLTS 15.0
#define HAZE_PER_TRAVEL 0.07
#define HAZE_CLEARING 0.4
#define HAZE_DEPTH 0.13F
#define CHARGE_LEAK_SECONDS 120.0
#define RED_RISE_SECONDS 1.0 /* at RED_VOLTS */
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

double ink_charge_left(Nanos rest)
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
    double kept = ink_charge_left(duration);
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

InkState ink_drive_apply(const InkDrive *drive, InkState start)
{
    const InkEffect *effect = &drive->effect;
    return (InkState){
        .position = (float)(effect->position_gain * start.position + effect->position_offset),
        .haze = (float)(effect->haze_gain * start.haze +
                        effect->haze_per_position * start.position + effect->haze_offset),
        .charge = (float)(effect->charge_gain * start.charge + effect->charge_offset),
        .red = (float)(effect->red_gain * start.red + effect->red_offset),
    };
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

float ink_lightness(const Film *film, InkState state)
{
    double shift = CLAMPED(film->charge_shift * state.charge, -4, 4);
    return (float)(film->white + (film->black - film->white) * ink_darkness(state) + shift);
}

float ink_redness(InkState state)
{
    return s_curve(state.red);
}

uint32_t ink_colour(const Film *film, InkState state, Palette palette)
{
    static const struct {
        float white[3], black[3], red[3];
    } palettes[] = {
        [PALETTE_SCALED] = {{255, 255, 255}, {0, 0, 0}, {255, 0, 0}},
        [PALETTE_PAPER] = {{228, 227, 219}, {38, 39, 44}, {182, 42, 38}},
    };
    float light = (float)((ink_lightness(film, state) - film->black) / (film->white - film->black));
    float redness = ink_redness(state);
    uint32_t colour = 0xFF;
    for (int i = 0; i < 3; i++) {
        float black = palettes[palette].black[i];
        float grey = black + (palettes[palette].white[i] - black) * light;
        float value = grey + (palettes[palette].red[i] - grey) * redness + 0.5F;
        colour = colour << 8 | (uint32_t)CLAMPED(value, 0, 255);
    }
    return colour;
}
