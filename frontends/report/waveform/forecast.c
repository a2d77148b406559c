#include "frontends/report/waveform/forecast.h"

#include "frontends/report/pictures/shade.h"

Forecast forecast_row(const Trial *trial, int row)
{
    Forecast forecast;
    Shade shades[START_COUNT];
    InkDrive drive;
    ink_drive_start(&drive, &trial->film, trial->waveform, row, trial->celsius);
    ink_drive_to(&drive, &trial->film, trial->waveform, NEVER);
    for (Start start = 0; start < START_COUNT; start++) {
        InkState ink = ink_drive_apply(&drive, ink_at(start));
        shades[start] = shade_of_colour(ink_colour(&trial->film, ink, PALETTE_SCALED));
        forecast.from[start] =
            (Ending){ink, ink_lightness(&trial->film, ink), shade_name(shades[start])};
    }
    Phrase effect = phrase_over(forecast.effect, sizeof forecast.effect);
    if (shades[START_WHITE] == shades[START_BLACK])
        phrase_add(&effect, "to %s", shade_name(shades[START_WHITE]));
    else if (shades[START_WHITE] == SHADE_WHITE)
        phrase_add(&effect, shades[START_BLACK] == SHADE_BLACK ? "leaves as is" : "lightens");
    else
        phrase_add(&effect, shades[START_BLACK] == SHADE_BLACK ? "darkens" : "to grey");
    return forecast;
}
