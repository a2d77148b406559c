/* Events to a pin-level VCD. Pins are copied. Bytes are clocked out with legal timing, which takes
 * a little longer than in a trace, and a bench that keeps that time supplies BUSY and read data. */
#ifndef FRONTENDS_REPLAY_CONVERT_TO_VCD_H
#define FRONTENDS_REPLAY_CONVERT_TO_VCD_H

#include "frontends/replay/feed/feed.h"

typedef struct VcdConverter VcdConverter;

/* NULL if out of memory. */
VcdConverter *vcd_converter_create(const Setup *setup, FILE *out);
EventSink vcd_converter_sink(VcdConverter *converter);
/* A refresh that is under way runs to its end. */
bool vcd_converter_finish(VcdConverter *converter, Error *error);
void vcd_converter_destroy(VcdConverter *converter);

#endif
