/* A GIF in memory, drawn a frame at a time. Each frame holds only what changed. */
#ifndef FRONTENDS_REPORT_MOTION_GIF_CANVAS_H
#define FRONTENDS_REPORT_MOTION_GIF_CANVAS_H

#include <gif_lib.h>

#include "frontends/report/motion/reel.h"

typedef struct {
    GifFileType *file;
    LIST(uint8_t) bytes;
    uint64_t pixels_coded;
    int width, height;
    GifColorType palette[256];
    int colour_count; /* the one after them is transparent */
    uint8_t *shown, *next;
    uint8_t *kept; /* by canvas_keep */
    size_t kept_size;
} Canvas;

/* Each is false if out of memory. Free it even if it did not open. */
bool canvas_open(Canvas *canvas, const Film *film, int width, int height);
bool canvas_show(Canvas *canvas, const Reel *reel, int frame, Nanos duration);
/* Completes `bytes`. */
bool canvas_finish(Canvas *canvas);
void canvas_free(Canvas *canvas);

/* Notes the present state, and goes back to it. */
void canvas_keep(Canvas *canvas);
void canvas_revert(Canvas *canvas);

#endif
