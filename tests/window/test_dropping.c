/* A dropped file is read while the window goes on. */
#include <semaphore.h>
#include <string.h>

#include "frontends/host/system.h"
#include "tests/window/rig.h"

static sem_t may_finish, has_finished;
static Journal *prepared;

static Journal *open_file(const char *path, Error *error)
{
    if (strcmp(path, "bad") == 0) {
        error_set(error, "bad:3: no such statement");
        return NULL;
    }
    Journal *journal = prepared;
    sem_wait(&may_finish);
    sem_post(&has_finished);
    return journal;
}

static Rig *start_slow_drop(void)
{
    Bench *bench = play(UC, UC_INIT);
    prepared = journal_create(bench);
    journal_complete(prepared, bench);
    bench_destroy(bench);
    Rig *rig = rig_replay(SSD, BLACK_HOUR_WHITE);
    rig->debugger.open_file = open_file;
    debugger_open(&rig->debugger, "folder/slow");
    return rig;
}

static void wait_for_the_file(Rig *rig)
{
    while (rig->debugger.loading) {
        host_sleep(MILLISECOND);
        rig_wait(rig, MILLISECOND);
    }
}

UNIT_TEST(the_old_run_plays_on_until_the_new_one_is_read)
{
    Rig *rig = start_slow_drop();
    rig_wait(rig, SECOND);
    assert_int_equal(rig->debugger.playback.cursor, SECOND);
    assert_non_null(strstr(rig->debugger.notice.text, "Opening folder/slow"));

    sem_post(&may_finish);
    sem_wait(&has_finished);
    wait_for_the_file(rig);
    assert_string_equal(scene_title(rig->debugger.scene), "slow");
    assert_string_equal(rig->debugger.notice.text, "");
    assert_int_equal(rig->debugger.viewport.width, 800);
    assert_true(rig_draw(rig) > 0);
    rig_destroy(rig);
}

UNIT_TEST(a_second_drop_overtakes_the_first_and_its_error_stays_until_dismissed)
{
    Rig *rig = start_slow_drop();
    debugger_open(&rig->debugger, "bad");
    wait_for_the_file(rig);
    sem_post(&may_finish);
    sem_wait(&has_finished);
    rig_wait(rig, 10 * SECOND);
    assert_string_equal(scene_title(rig->debugger.scene), "rig");
    assert_string_equal(rig->debugger.notice.text, "bad:3: no such statement");

    rig_press(rig, "Escape");
    assert_string_equal(rig->debugger.notice.text, "");
    assert_false(rig->debugger.wants_to_close);
    rig_destroy(rig);
}

int main(void)
{
    sem_init(&may_finish, 0, 0);
    sem_init(&has_finished, 0, 0);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_old_run_plays_on_until_the_new_one_is_read),
        cmocka_unit_test(a_second_drop_overtakes_the_first_and_its_error_stays_until_dismissed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
