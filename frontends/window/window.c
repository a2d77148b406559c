/* The window's only dealings with the display: open it, turn its events into the debugger's input,
 * and hand it the pixels that changed. */
#include "frontends/window/window.h"

#include <SDL.h>
#include <string.h>

#include "frontends/host/letters.h"
#include "frontends/host/system.h"
#include "frontends/window/panes/screen.h"
#include "frontends/window/x11_scale.h"

#define FRAME_TIME (SECOND / 60)

struct Window {
    SDL_Window *native;
    Debugger debugger;
    Screen *screen;
    atomic_bool *cancel;
    bool is_unattended; /* nobody can see or close it */
    double text_scale;  /* the desktop's own, where it does not scale windows itself */
    Point drawn;        /* the size that the debugger knows */
};

static bool driver_is(const char *name)
{
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool start_video(Window *window, Error *error)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return FAIL(error, "there is no display for the window (%s); try --png or --gif",
                    SDL_GetError());
    window->is_unattended = driver_is("dummy") || driver_is("offscreen") || driver_is("evdev");
    const char *chosen = getenv("SDL_VIDEODRIVER"), *display = getenv("DISPLAY");
    if (window->is_unattended && !(chosen && *chosen))
        return display && *display
                   ? FAIL(error, "cannot open the display '%s' for the window; try --png or --gif",
                          display)
                   : FAIL(error, "there is no display for the window; try --png or --gif");
    /* Where SDL can show plain pixels, that is quicker than its detour through OpenGL. */
    if (driver_is("x11") || window->is_unattended)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return true;
}

/* In quarters, and no more than leaves room for the whole layout. */
static double find_text_scale(Point desktop)
{
    double scale = driver_is("x11") ? x11_scale() : 1;
    double most = LESSER((double)desktop.x / SMALLEST_WIDTH, (double)desktop.y / SMALLEST_HEIGHT);
    return GREATER(floor(4 * LESSER(scale, most)) / 4, 1);
}

static bool create_native(Window *window, Error *error)
{
    SDL_Rect desktop = {0, 0, USUAL_WIDTH, USUAL_HEIGHT};
    SDL_GetDisplayUsableBounds(0, &desktop);
    double scale = window->text_scale = find_text_scale((Point){desktop.w, desktop.h});
    window->native = SDL_CreateWindow("epdsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                      LESSER((int)(USUAL_WIDTH * scale), desktop.w),
                                      LESSER((int)(USUAL_HEIGHT * scale), desktop.h),
                                      SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window->native)
        SDL_SetWindowMinimumSize(window->native, LESSER((int)(SMALLEST_WIDTH * scale), desktop.w),
                                 LESSER((int)(SMALLEST_HEIGHT * scale), desktop.h));
    return (window->native && SDL_GetWindowSurface(window->native)) ||
           FAIL(error, "cannot open the window: %s", SDL_GetError());
}

static void destroy(Window *window)
{
    debugger_free(&window->debugger);
    screen_destroy(window->screen);
    /* Hidden, and left for the end of the process. SDL wakes its X11 window through a second
     * connection; if such a message meets a destroyed window, Xlib exits with status 1. */
    if (window->native)
        SDL_HideWindow(window->native);
    SDL_TLSCleanup();
    free(window);
}

static Window *window_open(const WindowRequest *request, Error *error)
{
    Window *window = calloc(1, sizeof *window);
    if (!window || !(window->screen = screen_create(usual_font_folders))) {
        free(window);
        error_set(error, "out of memory");
        return NULL;
    }
    window->cancel = request->cancel;
    if (!start_video(window, error) || !create_native(window, error) ||
        !debugger_init(&window->debugger, request, error)) {
        destroy(window);
        return NULL;
    }
    if (fonts_are_plain(window->screen->fonts))
        debugger_notify(&window->debugger, false,
                        "For better text, install the DejaVu fonts and build with stb_truetype");
    return window;
}

/* Events count in the window's units, which on some desktops are larger than its pixels. */
static Point in_pixels(const Window *window, int x, int y)
{
    double density = window->debugger.scale / window->text_scale;
    return (Point){(int)floor(x * density), (int)floor(y * density)};
}

static void take_window_event(Window *window, const SDL_WindowEvent *event)
{
    Debugger *debugger = &window->debugger;
    if (event->event == SDL_WINDOWEVENT_LEAVE && debugger->drag == DRAG_NONE)
        pointer_move(debugger, (Point){-1, -1});
    debugger->dirty = ALL_PANES;
}

/* Keys that type something arrive as that text, whatever the keyboard's layout. */
static void take_event(Window *window, const SDL_Event *event)
{
    Debugger *debugger = &window->debugger;
    switch (event->type) {
    case SDL_QUIT:
        debugger_act(debugger, (Action){VERB_QUIT, 1});
        break;
    case SDL_TEXTINPUT:
        debugger_act(debugger, key_action(event->text.text));
        break;
    case SDL_KEYDOWN: {
        const char *name = SDL_GetKeyName(event->key.keysym.sym);
        if (strlen(name) > 1 && !(event->key.keysym.mod & (KMOD_ALT | KMOD_GUI)))
            debugger_act(debugger, key_action(name));
        break;
    }
    case SDL_MOUSEMOTION:
        pointer_move(debugger, in_pixels(window, event->motion.x, event->motion.y));
        break;
    case SDL_MOUSEBUTTONDOWN:
        pointer_move(debugger, in_pixels(window, event->button.x, event->button.y));
        pointer_press(debugger, event->button.button == SDL_BUTTON_LEFT);
        break;
    case SDL_MOUSEBUTTONUP:
        pointer_release(debugger);
        break;
    case SDL_MOUSEWHEEL:
        pointer_wheel(debugger, (Point){event->wheel.x, event->wheel.y});
        break;
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
        if (event->type == SDL_DROPFILE)
            debugger_open(debugger, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
        take_window_event(window, &event->window);
        break;
    default:
        break;
    }
}

/* Takes input until the next frame is due, and on for as long as the debugger can wait. */
static void take_events(Window *window, Nanos due)
{
    Debugger *debugger = &window->debugger;
    for (;;) {
        Nanos patience = debugger_patience(debugger), wait = due + patience - host_now();
        SDL_Event event;
        if (!SDL_WaitEventTimeout(&event, (int)(GREATER(wait, 0) / MILLISECOND)))
            return;
        if (patience > 0) /* the time spent waiting must not be played */
            debugger_tick(debugger, host_now());
        take_event(window, &event);
    }
}

/* A title must be valid UTF-8, which a file's name need not be. */
static void update_title(Window *window)
{
    char title[256];
    Phrase phrase = phrase_over(title, sizeof title);
    const char *name = scene_title(window->debugger.scene);
    while (*name && phrase.length < sizeof title / 2) {
        const char *start = name;
        if (letter_is_printable(next_letter_code(&name)))
            phrase_add(&phrase, "%.*s", (int)(name - start), start);
        else
            phrase_add(&phrase, "?");
    }
    phrase_add(&phrase, "%s - epdsim",
               window->debugger.playback.mode == PLAYBACK_PAUSED ? " (paused)" : "");
    if (strcmp(title, SDL_GetWindowTitle(window->native)) != 0)
        SDL_SetWindowTitle(window->native, title);
}

static void present(Window *window, SDL_Surface *surface)
{
    Rect changed[PANE_COUNT];
    SDL_Rect rects[PANE_COUNT];
    int count = screen_draw(window->screen, &window->debugger, changed);
    const Picture *picture = &window->screen->picture;
    for (int i = 0; i < count; i++) {
        Rect rect = changed[i];
        uint8_t *target = (uint8_t *)surface->pixels + rect.y * surface->pitch +
                          rect.x * surface->format->BytesPerPixel;
        SDL_ConvertPixels(rect.width, rect.height, SDL_PIXELFORMAT_RGB888,
                          picture->pixels + rect.y * picture->width + rect.x,
                          picture->width * (int)sizeof *picture->pixels, surface->format->format,
                          target, surface->pitch);
        rects[i] = (SDL_Rect){rect.x, rect.y, rect.width, rect.height};
    }
    if (count > 0)
        SDL_UpdateWindowSurfaceRects(window->native, rects, count);
}

static void show_frame(Window *window)
{
    Debugger *debugger = &window->debugger;
    SDL_Surface *surface = SDL_GetWindowSurface(window->native);
    if (surface && (surface->w != window->drawn.x || surface->h != window->drawn.y)) {
        int width;
        SDL_GetWindowSize(window->native, &width, NULL);
        window->drawn = (Point){surface->w, surface->h};
        debugger_resize(debugger, window->drawn, window->text_scale * surface->w / width);
    }
    debugger_tick(debugger, host_now());
    if (surface && !(SDL_GetWindowFlags(window->native) & SDL_WINDOW_MINIMIZED))
        present(window, surface);
    debugger->dirty = 0; /* a window that comes back is drawn whole */
    update_title(window);
}

static bool should_close(const Window *window)
{
    return *window->cancel || window->debugger.wants_to_close ||
           (window->is_unattended && debugger_is_at_rest(&window->debugger));
}

static void window_run(Window *window)
{
    for (Nanos due = host_now(); !should_close(window); take_events(window, due)) {
        Nanos now = host_now();
        due = (now - due < FRAME_TIME ? due : now) + FRAME_TIME;
        show_frame(window);
    }
    destroy(window);
}

__attribute__((visibility("default")))
const WindowModule epdsim_window_module = {window_open, window_run};
