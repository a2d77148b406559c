/* What ends up in the window's pixels. */
#include <string.h>

#include "frontends/window/logic/ram_picture.h"
#include "frontends/window/paint/text.h"
#include "tests/window/rig.h"

#define FAULTY \
    SSD_INIT "cmd EE; cmd 24 0F*1600; cmd 22 F7; cmd 20; cmd 11 03; wait; mark 日本語; delay 1h;"

static uint32_t on_screen(const Rig *rig, int x, int y)
{
    Point point = middle_of(viewport_place(&rig->debugger.viewport, (Rect){x, y, 1, 1}));
    return rig->screen->picture.pixels[point.y * rig->screen->picture.width + point.x];
}

UNIT_TEST(every_pixel_of_the_glass_is_shown_in_its_place_in_every_turn)
{
    Rig *rig = rig_replay(SSD, FAULTY);
    Picture glass;
    Error error;
    assert_true(picture_of_bench(&glass, rig->bench, PALETTE_PAPER, &error));
    rig_press(rig, "End");
    for (int turn = 0; turn < 4; turn++) {
        rig_press(rig, "r");
        rig_draw(rig);
        for (int i = 0; i < glass.width * glass.height; i++)
            assert_int_equal(on_screen(rig, i % glass.width, i / glass.width), glass.pixels[i]);
    }
    picture_free(&glass);
    rig_destroy(rig);
}

UNIT_TEST(a_shrunk_picture_is_averaged)
{
    const uint32_t picture[] = {0xFFFF0000, 0xFF000000, 0xFF00FF08, 0xFF01FF00};
    uint32_t pixel = 0;
    Canvas canvas = {&pixel, 1, {0, 0, 1, 1}, 1, NULL};
    paint_picture(&canvas, &(Viewport){.area = canvas.clip, .width = 2, .height = 2}, picture);
    assert_int_equal(pixel, 0xFF407F02);
}

UNIT_TEST(ram_shows_its_bits_and_which_bytes_were_never_written)
{
    Rig *rig = rig_replay(SSD, FAULTY);
    rig_press(rig, "End,v");
    rig_draw(rig);
    assert_int_equal(on_screen(rig, 0, 99), RAM_ZERO);
    assert_int_equal(on_screen(rig, 4, 99), RAM_ONE);
    uint32_t beyond = on_screen(rig, 4, 100);
    assert_true(beyond == RAM_UNWRITTEN_ZERO || beyond == RAM_UNWRITTEN_ONE);
    rig_destroy(rig);

    Bench *bench = play("gdem0266t90", RESET);
    Rect wired = ram_wired_area(bench);
    assert_int_equal(wired.x, 8);
    assert_int_equal(wired.width, 152);
    bench_destroy(bench);
}

UNIT_TEST(the_plot_holds_each_pulse_of_the_waveform)
{
    static Waveform waveform;
    static WavePlot plot;
    waveform.tracks[1] =
        (Track){.groups = {{.phases = {{15, 1, false}, {-5, 499, false}, {0, 500, false}},
                            .pair_runs = {1, 1},
                            .runs = 1,
                            .frame_time = MILLISECOND}},
                .count = 1};
    wave_plot_update(&plot, &waveform, 10);
    assert_true(plot.peak == 15 && plot.columns[1][0].highest == 15);
    assert_true(plot.columns[1][4].lowest == -5 && plot.columns[1][4].highest == 0);
    assert_true(plot.columns[1][5].lowest == 0 && plot.columns[0][0].highest == 0);
    assert_true(wave_plot_volts(&plot, 1, MILLISECOND) == -5);
    assert_true(wave_plot_volts(&plot, 1, MILLISECOND - 1) == 15);
}

UNIT_TEST(only_what_changed_is_drawn_and_nothing_is_left_stale)
{
    Rig *rig = rig_replay(SSD, FAULTY);
    rig_press(rig, "],],]");
    rig_draw(rig);
    size_t size = sizeof(uint32_t) * USUAL_WIDTH * USUAL_HEIGHT;
    uint32_t *piecemeal = malloc(size);
    while (!debugger_is_at_rest(&rig->debugger)) {
        rig_wait(rig, 40 * MILLISECOND);
        assert_in_range(rig_draw(rig), 1, PANE_COUNT - 1);
        memcpy(piecemeal, rig->screen->picture.pixels, size);
        rig->debugger.dirty = ALL_PANES;
        rig_draw(rig);
        assert_true(memcmp(piecemeal, rig->screen->picture.pixels, size) == 0);
    }
    rig_wait(rig, SECOND);
    assert_int_equal(rig_draw(rig), 0);
    free(piecemeal);
    rig_destroy(rig);
}

/* A desktop may force any size on a window. The sanitizers watch the edges. */
UNIT_TEST(every_view_covers_a_window_of_any_size_even_for_an_empty_run)
{
    const struct {
        Point size;
        double scale;
    } screens[] = {{{1, 1}, 1}, {{130, 900}, 1}, {{900, 240}, 1}, {{1301, 803}, 1.25}};
    Rig *rigs[] = {rig_replay(SSD, FAULTY), rig_live(UC, "delay 0s;")};
    for (size_t i = 0; i < COUNT_OF(rigs) * COUNT_OF(screens); i++) {
        Rig *rig = rigs[i % COUNT_OF(rigs)];
        Point size = screens[i / COUNT_OF(rigs)].size;
        debugger_resize(&rig->debugger, size, screens[i / COUNT_OF(rigs)].scale);
        pointer_move(&rig->debugger, middle_of(rig->debugger.viewport.area));
        for (Tab tab = 0; tab < TAB_COUNT; tab++) {
            rig_press(rig, "Tab,n,v,+,t,r,?");
            assert_true(rig_draw(rig) > 0);
        }
        uint32_t opaque = 0xFF000000;
        for (int at = 0; at < size.x * size.y; at++)
            opaque &= rig->screen->picture.pixels[at];
        assert_int_equal(opaque, 0xFF000000);
    }
    rig_destroy(rigs[0]);
    rig_destroy(rigs[1]);
}

static void check_text_stays_in_its_box(const char *const *font_folders)
{
    enum { WIDTH = 200, HEIGHT = 20, BOX = 100 };
    uint32_t pixels[HEIGHT][WIDTH] = {{0}};
    Canvas canvas = {pixels[0], WIDTH, {0, 0, WIDTH, HEIGHT}, 1, fonts_create(font_folders)};
    const char *text = "Привет %s \xFF and much more than the box can hold";
    text_centred(&canvas, (Rect){0, 0, BOX, HEIGHT}, (Style){FACE_TEXT, 0xFFFFFFFF}, "%s", text);
    Rect inked = {0};
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            if (pixels[y][x] & 0x80)
                rect_include(&inked, (Rect){x, y, 1, 1});
    assert_in_range(inked.x + inked.width, BOX - 15, BOX);
    assert_in_range(inked.height, 7, 14);
    assert_in_range(paragraph_height(&canvas, BOX, FACE_TEXT, text), 3 * LINE_HEIGHT,
                    5 * LINE_HEIGHT);
    assert_int_equal(paragraph_height(&canvas, 0, FACE_TEXT, "abc"), 3 * LINE_HEIGHT);
    fonts_destroy(canvas.fonts);
}

UNIT_TEST(text_is_cut_and_wrapped_with_or_without_font_files)
{
    check_text_stays_in_its_box(usual_font_folders);
    check_text_stays_in_its_box((const char *const[]){NULL});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pixel_of_the_glass_is_shown_in_its_place_in_every_turn),
        cmocka_unit_test(a_shrunk_picture_is_averaged),
        cmocka_unit_test(ram_shows_its_bits_and_which_bytes_were_never_written),
        cmocka_unit_test(the_plot_holds_each_pulse_of_the_waveform),
        cmocka_unit_test(only_what_changed_is_drawn_and_nothing_is_left_stale),
        cmocka_unit_test(every_view_covers_a_window_of_any_size_even_for_an_empty_run),
        cmocka_unit_test(text_is_cut_and_wrapped_with_or_without_font_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
