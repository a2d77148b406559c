/* Looks for the one mistake that would explain a wrong picture. */
#ifndef FRONTENDS_REPORT_PICTURES_HINT_H
#define FRONTENDS_REPORT_PICTURES_HINT_H

#include "frontends/report/picture.h"

/* Adds words such as "; the picture is mirrored left to right", or nothing. */
void add_hint(const Picture *glass, const Picture *expected, Phrase *out);

#endif
