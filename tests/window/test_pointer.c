/* Where things lie in the window, and what the pointer does to them. */
#include "tests/window/rig.h"

static void assert_same_point(Point a, Point b)
{
    assert_int_equal(a.x, b.x);
    assert_int_equal(a.y, b.y);
}

static int area_of(Rect rect)
{
    return rect.width * rect.height;
}

static void check_layout(const LayoutNeeds *needs)
{
    Layout layout = layout_of(needs);
    int covered = 0;
    for (int pane = 0; pane < PANE_COUNT; pane++) {
        covered += area_of(layout.panes[pane]);
        for (int other = 0; other < pane; other++)
            assert_int_equal(area_of(rect_overlap(layout.panes[pane], layout.panes[other])), 0);
    }
    assert_int_equal(covered, needs->window.x * needs->window.y);
    for (const Button *button = layout.buttons; button < layout.buttons + layout.button_count;
         button++) {
        assert_true(button->rect.width >= 24 && button->rect.height >= 24);
        assert_true(rect_holds(layout.panes[button->pane], middle_of(button->rect)));
        assert_ptr_equal(layout_button_at(&layout, middle_of(button->rect)), button);
    }
    assert_true(needs->tab != TAB_COMMANDS || list_rows(layout.list) >= 2);
}

UNIT_TEST(panes_fill_the_window_and_every_button_can_be_hit)
{
    const Point windows[] = {{SMALLEST_WIDTH, SMALLEST_HEIGHT}, {1024, 640}, {2560, 1400}};
    const Point panels[] = {{122, 250}, {296, 128}, {800, 480}, {480, 800}};
    for (size_t window = 0; window < COUNT_OF(windows); window++)
        for (size_t panel = 0; panel < COUNT_OF(panels); panel++)
            for (Tab tab = 0; tab < TAB_COUNT; tab++)
                check_layout(&(LayoutNeeds){windows[window], panels[panel], true, tab, 7});
}

UNIT_TEST(fit_is_the_largest_whole_zoom_or_else_a_whole_fraction)
{
    Viewport viewport = {.area = {0, 0, 760, 520}, .width = 122, .height = 250};
    assert_int_equal(viewport_zoom(&viewport), 2);
    viewport_turn(&viewport, 1);
    assert_int_equal(viewport_zoom(&viewport), 3);
    viewport = (Viewport){.area = viewport.area, .width = 800, .height = 480};
    assert_int_equal(viewport_zoom(&viewport), -2);
}

UNIT_TEST(a_quarter_turn_is_clockwise)
{
    Viewport viewport = {.area = {0, 0, 250, 122}, .width = 122, .height = 250, .turns = 1};
    Point pixel;
    assert_true(viewport_pixel_at(&viewport, (Point){249, 0}, &pixel));
    assert_same_point(pixel, (Point){0, 0});
    assert_false(viewport_pixel_at(&viewport, (Point){250, 0}, &pixel));
}

UNIT_TEST(a_pixel_is_found_where_it_is_placed_in_every_turn)
{
    for (int turns = 0; turns < 4; turns++) {
        Viewport viewport = {{10, 20, 300, 200}, 122, 250, turns, 3, {-17, 40}};
        Point pixel;
        assert_true(viewport_pixel_at(
            &viewport, middle_of(viewport_place(&viewport, (Rect){5, 77, 1, 1})), &pixel));
        assert_same_point(pixel, (Point){5, 77});
    }
}

UNIT_TEST(zooming_keeps_the_pixel_under_the_pointer_and_panning_stops_at_the_edge)
{
    Viewport viewport = {.area = {0, 0, 800, 480}, .width = 800, .height = 480};
    Point pivot = {200, 100}, pixel;
    for (int i = 0; i < 4; i++)
        viewport_step_zoom(&viewport, 1, pivot);
    assert_int_equal(viewport_zoom(&viewport), 6);
    assert_true(viewport_pixel_at(&viewport, pivot, &pixel));
    assert_same_point(pixel, pivot);

    viewport_pan(&viewport, (Point){9999, 9999});
    assert_true(viewport_pixel_at(&viewport, (Point){0, 0}, &pixel));
    assert_same_point(pixel, (Point){0, 0});
}

UNIT_TEST(dragging_on_the_timeline_scrubs_both_ways)
{
    Rig *rig = rig_replay(SSD, BLACK_HOUR_WHITE);
    Debugger *debugger = &rig->debugger;
    Point point = middle_of(debugger->layout.ruler);
    rig_click(rig, point);
    assert_in_range(debugger->playback.cursor, MINUTE, HOUR);
    assert_int_equal(colour_at(debugger->scene->bench, 9, 9), 'K');

    pointer_press(debugger, true);
    pointer_move(debugger, (Point){9999, 0});
    assert_int_equal(debugger->playback.cursor, debugger_timeline(debugger)->end);
    pointer_move(debugger, (Point){timeline_x(debugger, SECOND), 0});
    rig_wait(rig, SECOND);
    assert_in_range(debugger->playback.cursor, 990 * MILLISECOND, 1010 * MILLISECOND);
    assert_true(bench_ink_is_moving(debugger->scene->bench));
    rig_destroy(rig);
}

UNIT_TEST(the_wheel_zooms_the_timeline_about_the_pointer_and_the_view_follows_the_cursor)
{
    Rig *rig = rig_replay(SSD, BLACK_HOUR_WHITE);
    Debugger *debugger = &rig->debugger;
    Point point = {timeline_x(debugger, SECOND), debugger->layout.ruler.y};
    Nanos whole = debugger->lens.length, under = timeline_time(debugger, point.x);
    pointer_move(debugger, point);
    pointer_wheel(debugger, (Point){0, 10});
    assert_true(debugger->lens.length < whole / 20);
    assert_int_equal(timeline_x(debugger, under), point.x);

    rig_seek(rig, HOUR);
    assert_true(rect_holds(debugger->layout.ruler, (Point){timeline_x(debugger, HOUR), point.y}));
    pointer_wheel(debugger, (Point){0, -99});
    assert_int_equal(debugger->lens.length, whole);
    rig_destroy(rig);
}

UNIT_TEST(clicks_pick_commands_findings_and_moments_of_the_waveform)
{
    Rig *rig = rig_replay(SSD, SSD_INIT "cmd 24 00*4000;" SSD_FULL "delay 1s; cmd EE; delay 1s;");
    Debugger *debugger = &rig->debugger;
    const Timeline *timeline = debugger_timeline(debugger);
    Rect list = debugger->layout.list;
    rig_click(rig, (Point){list.x + 50, list.y + 2 * ROW_HEIGHT + 5});
    assert_int_equal(debugger->playback.cursor, timeline->commands.items[2].end);

    const Finding *last = &timeline->findings.items[timeline->findings.count - 1];
    rig_click(rig, (Point){timeline_x(debugger, last->place.time) + 3,
                           debugger->layout.bands[LANE_FINDINGS].y + 5});
    assert_int_equal(debugger->playback.cursor, last->place.time);
    assert_int_equal(debugger->tab, TAB_FINDINGS);

    const Refresh *refresh = &timeline->refreshes.items[0];
    rig_click(rig, middle_of(debugger->layout.plot));
    Nanos halfway = (refresh->drive_start + refresh->drive_end) / 2;
    assert_in_range(debugger->playback.cursor, halfway - 10 * MILLISECOND,
                    halfway + 10 * MILLISECOND);
    rig_destroy(rig);
}

UNIT_TEST(on_a_dense_screen_the_pointer_still_finds_buttons_and_pixels)
{
    Rig *rig = rig_replay(UC, UC_INIT);
    Debugger *debugger = &rig->debugger;
    debugger_resize(debugger, (Point){2 * USUAL_WIDTH, 2 * USUAL_HEIGHT}, 2);
    assert_int_equal(viewport_zoom(&debugger->viewport), 2);
    Rect glass = viewport_rect(&debugger->viewport);
    Point pixel;
    pointer_move(debugger, (Point){glass.x + 21, glass.y + 40});
    assert_true(pointer_pixel(debugger, &pixel));
    assert_same_point(pixel, (Point){10, 20});

    const Button *button = debugger->layout.buttons;
    while (button->action.verb != VERB_TURN)
        button++;
    rig_click(rig, middle_of(rect_scaled(button->rect, 2)));
    assert_int_equal(debugger->viewport.turns, 1);
    rig_destroy(rig);
}

UNIT_TEST(a_list_follows_its_current_row_but_lets_the_user_scroll)
{
    Rect area = {0, 0, 100, 9 * ROW_HEIGHT};
    ListView list = {0};
    list_select(&list, 50, 100, area);
    assert_in_range(list.top, 44, 48);
    list_scroll(&list, 999, 100, area);
    list_select(&list, 50, 100, area);
    assert_int_equal(list.top, 91);
    area.height = 2 * ROW_HEIGHT;
    list_select(&list, 50, 100, area);
    assert_in_range(list.top, 49, 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(panes_fill_the_window_and_every_button_can_be_hit),
        cmocka_unit_test(fit_is_the_largest_whole_zoom_or_else_a_whole_fraction),
        cmocka_unit_test(a_quarter_turn_is_clockwise),
        cmocka_unit_test(a_pixel_is_found_where_it_is_placed_in_every_turn),
        cmocka_unit_test(zooming_keeps_the_pixel_under_the_pointer_and_panning_stops_at_the_edge),
        cmocka_unit_test(dragging_on_the_timeline_scrubs_both_ways),
        cmocka_unit_test(
            the_wheel_zooms_the_timeline_about_the_pointer_and_the_view_follows_the_cursor),
        cmocka_unit_test(clicks_pick_commands_findings_and_moments_of_the_waveform),
        cmocka_unit_test(on_a_dense_screen_the_pointer_still_finds_buttons_and_pixels),
        cmocka_unit_test(a_list_follows_its_current_row_but_lets_the_user_scroll),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
