/* RAM as pictures: a set bit is light, a clear one dark, and unwritten bytes are tinted. */
#ifndef FRONTENDS_WINDOW_LOGIC_RAM_PICTURE_H
#define FRONTENDS_WINDOW_LOGIC_RAM_PICTURE_H

#include "frontends/window/logic/geometry.h"
#include "sim/bench.h"

#define RAM_ONE 0xFFD9DDE3
#define RAM_ZERO 0xFF101216
#define RAM_UNWRITTEN_ONE 0xFF7D5FB2
#define RAM_UNWRITTEN_ZERO 0xFF4D3A75
#define RAM_UNWIRED 0xFF3A4652

/* By address: 8 x stride by rows pixels. */
void ram_render(const Plane *plane, uint32_t *pixels);
/* As the glass is wired to it now: one pixel for each of the module's. */
void ram_render_wired(const Bench *bench, int plane, uint32_t *pixels);
/* The addresses that reach the glass; empty if none does. */
Rect ram_wired_area(const Bench *bench);

#endif
