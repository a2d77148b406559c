#include "frontends/window/x11_scale.h"

#include <SDL.h>

#define PLAIN_DPI 96.0

static double number_in(const char *text)
{
    return text ? SDL_strtod(text, NULL) : 0;
}

/* Xlib is looked up as SDL does it, so that the window also loads where there is no X11. */
static double xft_dpi(void)
{
    void *xlib = SDL_LoadObject("libX11.so.6");
    if (!xlib)
        return 0;
    void *(*open_display)(const char *) = SDL_LoadFunction(xlib, "XOpenDisplay");
    char *(*resource)(void *, const char *, const char *) = SDL_LoadFunction(xlib, "XGetDefault");
    int (*close_display)(void *) = SDL_LoadFunction(xlib, "XCloseDisplay");
    void *display = open_display && resource && close_display ? open_display(NULL) : NULL;
    double dpi = 0;
    if (display) {
        dpi = number_in(resource(display, "Xft", "dpi"));
        close_display(display);
    }
    SDL_UnloadObject(xlib);
    return dpi;
}

double x11_scale(void)
{
    double scale = number_in(SDL_getenv("GDK_SCALE"));
    if (scale < 1)
        scale = xft_dpi() / PLAIN_DPI;
    return scale > 1 ? scale : 1;
}
