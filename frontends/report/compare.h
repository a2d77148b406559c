/* Whether the glass reads as an expected picture, which may be in pure colours (white, black, red,
 * and the greys 85 and 170) or one that epdsim saved. */
#ifndef FRONTENDS_REPORT_COMPARE_H
#define FRONTENDS_REPORT_COMPARE_H

#include "frontends/report/picture.h"

typedef enum {
    MATCH_SHADES,   /* a slight ghost passes; a pixel of another shade fails */
    MATCH_READABLE, /* each pixel need only be on the right side of mid-grey */
    MATCH_ANYTHING,
} Match;

/* What a sound driver owes under that condition. */
Match match_under(Condition condition);

typedef struct {
    uint64_t wrong;     /* pixels; 0 if the pictures match */
    Rect box;           /* around them */
    char summary[256];  /* the count and the box or the sizes, and a hint if there is one */
    Picture difference; /* the glass faded, with wrong pixels in magenta; no pixels if none are */
} Comparison;

/* `glass` is in PALETTE_SCALED, as --png and --refreshes save it. Fails only when out of memory.
 * Free `difference` afterwards. */
bool pictures_compare(const Picture *glass, const Picture *expected, Match match,
                      Comparison *comparison, Error *error);

#endif
