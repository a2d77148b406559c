/* One input being read: whom to tell, and how. Every reader gets one. */
#ifndef TRACES_IO_READING_H
#define TRACES_IO_READING_H

#include "traces/input.h"

typedef struct {
    const char *name; /* stands for the file in messages */
    const InputOptions *options;
    EventSink sink;
    Error *error;
} Reading;

/* Sets the error to "NAME:LINE: cause", or "NAME: cause" for line 0. */
void reading_error(const Reading *reading, uint32_t line, const char *format, ...)
    PRINTF_LIKE(3, 4);
#define REFUSE(reading, ...) (reading_error(reading, __VA_ARGS__), false)

/* Puts the place before an error that another part has set, and gives false. */
bool reading_locate(const Reading *reading, uint32_t line);

bool reading_put(const Reading *reading, Event *event);
void reading_say(const Reading *reading, const char *format, ...) PRINTF_LIKE(2, 3);
void reading_progress(const Reading *reading, uint64_t done, uint64_t total);

#endif
