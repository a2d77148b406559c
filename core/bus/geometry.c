#include "core/bus/geometry.h"

#include <stdlib.h>
#include <string.h>

typedef enum {
    BYTE,       /* one parameter */
    LOW_FIRST,  /* two */
    HIGH_FIRST, /* two */
} Encoding;

typedef enum {
    COUNT,     /* the size itself */
    LAST,      /* the size less one */
    FROM_UP_TO /* two values in a row, inclusive and in either order */
} Meaning;

typedef struct {
    const char *controller;
    uint8_t opcode, first_parameter;
    Encoding encoding;
    Meaning meaning;
    int divisor;
    size_t field;
} SizeField;

static const SizeField size_fields[] = {
    {"SSD1680", 0x01, 0, LOW_FIRST, LAST, 1, offsetof(Geometry, gates)},
    {"SSD1680", 0x44, 0, BYTE, FROM_UP_TO, 1, offsetof(Geometry, window_columns)},
    {"SSD1680", 0x45, 0, LOW_FIRST, FROM_UP_TO, 1, offsetof(Geometry, window_rows)},
    {"IL3895", 0x01, 0, BYTE, LAST, 1, offsetof(Geometry, gates)},
    {"IL3895", 0x44, 0, BYTE, FROM_UP_TO, 1, offsetof(Geometry, window_columns)},
    {"IL3895", 0x45, 0, BYTE, FROM_UP_TO, 1, offsetof(Geometry, window_rows)},
    {"UC8179", 0x61, 0, HIGH_FIRST, COUNT, 8, offsetof(Geometry, frame_columns)},
    {"UC8179", 0x61, 2, HIGH_FIRST, COUNT, 1, offsetof(Geometry, frame_rows)},
    {"UC8179", 0x90, 0, HIGH_FIRST, FROM_UP_TO, 8, offsetof(Geometry, window_columns)},
    {"UC8179", 0x90, 4, HIGH_FIRST, FROM_UP_TO, 1, offsetof(Geometry, window_rows)},
};

static int value_at(const SizeField *field, const uint8_t *bytes)
{
    int value = field->encoding == BYTE        ? bytes[0]
                : field->encoding == LOW_FIRST ? bytes[0] | bytes[1] << 8
                                               : bytes[0] << 8 | bytes[1];
    return value / field->divisor;
}

void geometry_note(Geometry *geometry, const Controller *controller, uint8_t opcode,
                   const uint8_t *parameters, size_t count)
{
    for (const SizeField *field = size_fields; field < size_fields + COUNT_OF(size_fields);
         field++) {
        size_t width = field->encoding == BYTE ? 1 : 2;
        size_t needed = field->first_parameter + width * (field->meaning == FROM_UP_TO ? 2 : 1);
        if (field->opcode != opcode || count < needed ||
            strcmp(field->controller, controller->name) != 0)
            continue;
        const uint8_t *bytes = parameters + field->first_parameter;
        int value = value_at(field, bytes);
        if (field->meaning == FROM_UP_TO)
            value = abs(value_at(field, bytes + width) - value);
        uint16_t size = (uint16_t)LESSER(value + (field->meaning != COUNT), UINT16_MAX);
        memcpy((char *)geometry + field->field, &size, sizeof size);
    }
}
