/* Any file that epdsim reads, told apart by content and streamed as events. */
#ifndef TRACES_INPUT_H
#define TRACES_INPUT_H

#include "core/bus/event.h"

typedef enum { BUS_DETECT, BUS_4WIRE, BUS_3WIRE } BusChoice;

typedef struct {
    const char *pins; /* "scl=2,sda=MOSI": roles that the user fixed; may be NULL */
    BusChoice bus;
    double samplerate;      /* Hz; 0 to take the file's */
    const char *controller; /* its name if known, for exports that lack D/C#; may be NULL */
    bool order_suffices;    /* times will not be used, so a capture need not have a sample rate */

    /* Each may be NULL. `say` gets one line about a choice that was made, or about damage. */
    void (*say)(void *context, const char *line);
    void (*progress)(void *context, double fraction);
    void *context;
} InputOptions;

/* What messages call the input: "standard input" for "-". */
const char *source_name(const char *path);

/* `path` is a file, a folder of Logic 2 exports, or "-" for standard input. A capture yields
 * EVENT_CAPTURE and EVENT_BUS, then pins (or bytes, if it holds decoded words). A file that was cut
 * off gives what can be read, and `say` is told where it broke. An error from the sink comes back
 * with the file and line before it. */
bool input_read(const char *path, const InputOptions *options, EventSink sink, Error *error);

/* The same for a file in memory; `name` stands for the file in messages. */
bool input_read_memory(const char *name, const uint8_t *bytes, size_t size,
                       const InputOptions *options, EventSink sink, Error *error);

#endif
