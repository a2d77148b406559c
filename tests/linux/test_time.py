"""Virtual time: the program's clocks and time-outs, and what becomes of a wait for BUSY."""

import os
import time

import pytest

from support.harness import BUILD

STATIC_DRIVER = BUILD / "tests/linux/linux_static_driver"


def test_every_kind_of_wait_takes_its_time_by_the_programs_clocks(run):
    run.python("""
        import asyncio, ctypes, subprocess
        libc = ctypes.CDLL(None)
        pipe, _ = os.pipe()
        poll, epoll = select.poll(), select.epoll()
        poll.register(pipe)
        epoll.register(pipe)
        signal.signal(signal.SIGALRM, lambda *_: 1 / 0)

        def alarm():
            signal.alarm(1000)
            try:
                time.sleep(5000)
            except ZeroDivisionError:
                pass

        def timerfd():
            timer = libc.timerfd_create(time.CLOCK_MONOTONIC, 0)
            libc.timerfd_settime(timer, 0, (ctypes.c_long * 4)(0, 0, 1000, 0), None)
            os.read(timer, 8)

        def woken():
            event = threading.Event()
            threading.Timer(1000, event.set).start()
            assert event.wait(5000)

        for wait in (lambda: time.sleep(1000), lambda: libc.sleep(1000),
                     lambda: threading.Event().wait(1000), lambda: poll.poll(1000_000),
                     lambda: select.select([pipe], [], [], 1000), lambda: epoll.poll(1000),
                     lambda: asyncio.run(asyncio.sleep(1000)), alarm, timerfd, woken,
                     lambda: subprocess.run(["sleep", "1000"])):
            start = time.monotonic(), time.time(), libc.time(None)
            wait()
            end = time.monotonic(), time.time(), libc.time(None)
            assert all(999 <= b - a <= 1002 for a, b in zip(start, end)), (wait, start, end)
    """)


def test_a_time_out_on_the_world_outside_runs_in_real_time(run):
    outside, writer = os.pipe()
    start = time.monotonic()
    run.python("assert select.select([0], [], [], 0.5) == ([], [], [])", stdin=outside)
    os.close(outside)
    os.close(writer)
    assert time.monotonic() - start >= 0.5


def test_a_program_that_rests_for_ever_still_gets_its_reports(run):
    assert run.python("Panel().draw()\nwhile True: time.sleep(86400)").drew_the_block()


def test_speed_holds_the_program_back(run):
    start = time.monotonic()
    run.shell("sleep 5", "--speed", "10")
    assert time.monotonic() - start >= 0.5


def test_spinning_on_the_clock_is_a_delay(run):
    run.python("""
        def spin(seconds):
            end = time.perf_counter() + seconds
            while time.perf_counter() < end:
                pass
        time.sleep = spin
        Panel().draw()
    """)
    assert run.drew_the_block()


def test_a_sleeper_wakes_while_another_thread_computes(run):
    run.python("""
        worker = threading.Thread(target=time.sleep, args=[0.05])
        worker.start()
        while worker.is_alive():
            pass
    """)


def test_computing_takes_no_time_so_runs_repeat_exactly(run):
    code = """
        panel = Panel()
        panel.start()
        sum(range({}))
        panel.activate()
        panel.wait()
    """
    first = run.python(code.format(1)).report["refreshes"]
    assert first and run.python(code.format(3_000_000)).report["refreshes"] == first


def test_a_fixed_delay_is_caught_by_a_slow_panel(run):
    code = "panel = Panel(); panel.wait = lambda: time.sleep(4.2); panel.draw()"
    assert run.python(code).drew_the_block()
    assert "command-while-busy" in run.python(code, "--condition", "slow-busy", status=1).rules


def test_sampling_busy_at_once_is_caught_by_a_late_panel(run):
    run.program([STATIC_DRIVER], "--condition", "late-busy", "--strict", panel="gdey075t7",
                status=1)
    assert "command-while-busy" in run.rules
    assert run.python("Panel().draw()", "--condition", "late-busy").drew_the_block()


@pytest.mark.parametrize("last_level, rules", [(1, set()), (0, {"command-in-reset"})])
def test_a_reset_that_relies_on_the_hosts_slowness_is_no_error(run, last_level, rules):
    run.python(f"""
        panel = Panel()
        panel.rst.write(False)
        panel.rst.write(bool({last_level}))
        panel.command(0x00, 0x1F)
    """, panel="gdey075t7", status=len(rules))
    assert run.rules == rules


def test_starting_a_program_takes_longer_than_a_late_busy(run):
    run.shell(r"""gpioset 0 25=0; printf '\022' >/dev/spidev0.0; gpioget 0 24""",
              "--condition", "late-busy")
    assert run.output == ["1"]


def test_a_long_sleep_with_the_booster_on_is_seen(run):
    run.python("""
        panel = Panel()
        panel.start()
        panel.command(0x22, 0xC0)
        panel.command(0x20)
        time.sleep(120)
    """)
    assert run.rules == {"high-voltage-left-on"}


WAIT_WITH = """
    import gpiozero
    panel = Panel(busy=None)
    panel.command(0x12)
    {}
"""
EDGES = "busy = cdev(BUSY, 'in', edge='falling')"
BUTTON = "busy = gpiozero.Button(BUSY, pull_up=False)"


@pytest.mark.parametrize("code", [
    "panel.busy = cdev(BUSY, 'in'); panel.wait()",
    f"{EDGES}; busy.read_event()",
    f"{EDGES}; any(iter(lambda: busy.poll(1), None))",
    f"{BUTTON}; busy.wait_for_release()",
    "any(iter(lambda: (panel.command(0x2F), panel.bus.receive(), time.sleep(1))[2], 1))",
])
def test_a_hang_is_stopped(run, code):
    run.python(WAIT_WITH.format(code), "--condition", "stuck-busy", status=1)
    assert run.rules == {"busy-never-released"}


def test_a_spinning_hang_is_stopped(run):
    run.program([STATIC_DRIVER], "--condition", "stuck-busy", panel="gdey075t7", status=1)
    assert run.rules == {"busy-never-released"}


@pytest.mark.parametrize("code", [
    "busy = cdev(BUSY, 'in'); assert all(time.sleep(0.01) or busy.read() for _ in range(12000))",
    f"{EDGES}; assert not busy.poll(3600)",
    f"{BUTTON}; assert not busy.wait_for_release(30)",
    f"{EDGES}; signal.signal(signal.SIGALRM, lambda *_: sys.exit(7)); signal.alarm(30); "
    "busy.read_event()",
])
def test_a_time_out_passes(run, code):
    run.python(WAIT_WITH.format(code + "; sys.exit(7)"), "--condition", "stuck-busy")
    assert "gave up with exit status 7" in run.said


def test_a_time_out_by_the_clock_in_c_passes(run):
    run.program([STATIC_DRIVER, "10"], "--condition", "stuck-busy", panel="gdey075t7")
    assert "gave up with exit status 3" in run.said


def test_a_wait_after_deep_sleep_is_a_hang(run):
    run.python("panel = Panel(); panel.draw(); panel.wait()", status=1)
    assert run.rules == {"busy-never-released"}


@pytest.mark.parametrize("wait", ["any(iter(lambda: time.sleep(0.5) or busy.read(), None))",
                                  "busy.read_event()"])
def test_a_wait_for_a_panel_that_is_ready_is_stopped(run, wait):
    assert "BUSY is high while" in run.python(f"{EDGES}; {wait}", status=1).said


@pytest.mark.parametrize("listen", [EDGES, "import lgpio; chip = lgpio.gpiochip_open(0); "
                                    "lgpio.gpio_claim_alert(chip, BUSY, lgpio.BOTH_EDGES)"])
def test_resting_after_deep_sleep_is_no_hang_and_ends_at_the_limit(run, listen):
    run.python(f"""
        {listen}
        panel = Panel(busy=None)
        panel.wait = lambda: time.sleep(5)
        while True:
            panel.draw()
            time.sleep(3600)
    """, "--for", "150min")
    assert len(run.report["refreshes"]) == 3 and not run.rules


def test_an_armed_timer_tells_what_is_left(run):
    run.python("""
        import ctypes
        libc = ctypes.CDLL(None)
        timer, left = libc.timerfd_create(time.CLOCK_MONOTONIC, 0), (ctypes.c_long * 4)()
        assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)
        signal.setitimer(signal.ITIMER_REAL, 50, 7)
        libc.timerfd_settime(timer, 0, (ctypes.c_long * 4)(3, 0, 60, 0), None)
        time.sleep(19.5)
        first, interval = signal.getitimer(signal.ITIMER_REAL)
        assert (int(first), interval) == (30, 7)
        assert libc.timerfd_gettime(timer, left) == 0 and (left[0], left[2]) == (3, 40)
        """)
