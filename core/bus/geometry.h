/* The sizes that traffic announces, for work that comes before a panel is known: finding the end of
 * a RAM write, and choosing a module. */
#ifndef CORE_BUS_GEOMETRY_H
#define CORE_BUS_GEOMETRY_H

#include "core/chip/controller.h"

/* Each is 0 until it has been set. Columns are bytes of 8 pixels. */
typedef struct {
    uint16_t gates;
    uint16_t frame_columns, frame_rows; /* the resolution */
    uint16_t window_columns, window_rows;
} Geometry;

enum { GEOMETRY_PARAMETERS = 8 }; /* as many as it looks at */

void geometry_note(Geometry *geometry, const Controller *controller, uint8_t opcode,
                   const uint8_t *parameters, size_t count);

#endif
