/* X11 leaves it to each program to grow on a dense screen. SDL knows only a monitor's physical
 * resolution, which is often wrong, and says nothing of what the user has chosen. */
#ifndef FRONTENDS_WINDOW_X11_SCALE_H
#define FRONTENDS_WINDOW_X11_SCALE_H

/* By GDK_SCALE, else by the Xft.dpi resource; 1 if neither asks for more. */
double x11_scale(void);

#endif
