"""The libraries and tools that people use draw the right picture, unmodified."""

import sys

import pytest
from PIL import Image

from support.harness import BUILD, ROOT, replay, rules


@pytest.mark.parametrize("panel, options", [
    ("Panel()", []),
    ("Panel(mode=3)", []),
    ("Panel(gpio=sysfs)", []),
    ("Panel(BitBanged)", []),
    ("Panel(BitBanged, sysfs)", []),
    ("Panel(NineBitWords)", ["--bus", "3wire"]),
    ("Panel(rst=27, dc=22, busy=17, device=1)", ["--pins", "rst=27,dc=22,busy=GPIO17,cs=7"]),
])
def test_draws(run, panel, options):
    assert run.python(f"{panel}.draw()", *options).drew_the_block()


def test_nine_bit_words_packed_into_bytes(run):
    run.python("""
        class Packed(Spidev):
            def send(self, is_data, content):
                self.words += [is_data << 8 | byte for byte in content]
        class Padded(Panel):
            def command(self, *message):
                self.bus.words = []
                super().command(*message)
                words = self.bus.words + [0x7F] * (-len(self.bus.words) % 8)
                bits = int("".join(f"{word:09b}" for word in words), 2)
                self.bus.spi.writebytes2(bits.to_bytes(len(words) * 9 // 8, "big"))
        Padded(Packed).draw()
    """, "--bus", "3wire", "--allow", "command-while-busy", "--allow", "command-in-deep-sleep")
    assert run.drew_the_block()


@pytest.mark.parametrize("bus", ["Spidev", "Lgpio", "BitBanged"])
def test_reads_the_temperature(run, bus):
    run.python(f"""
        panel = Panel({bus})
        panel.start()
        for command in ([0x18, 0x80], [0x22, 0xB1], [0x20]):
            panel.command(*command)
        panel.wait()
        panel.command(0x1B)
        print(panel.bus.receive())
    """, "--temp", "37")
    assert run.output == ["37"] and not run.rules


def test_static_c_program(run):
    run.program([BUILD / "tests/linux/linux_static_driver"], panel="gdey075t7")
    assert run.black_box == (0, 0, 800, 40) and not run.rules


def test_the_example_with_gpiozero_is_sound_and_its_recording_replays(run):
    run.program([sys.executable, ROOT / "examples/python/rings.py"], "--record", "rings.epdtrace",
                "--strict", panel="waveshare-2in13-v4")
    report = replay(run.folder / "rings.epdtrace", "--png", run.folder / "again.png")
    assert report["refreshes"][0]["start_ns"] == run.report["refreshes"][0]["start_ns"]
    assert (run.folder / "again.png").read_bytes() == (run.folder / "glass.png").read_bytes()
    picture = Image.open(run.folder / "glass.png").convert("L")
    assert picture.getpixel((61, 85)) > 200 and picture.getpixel((61, 78)) < 60


def test_a_recorded_mistake_replays(run):
    run.python("panel = Panel(); panel.start(); panel.activate(); panel.sleep()",
               "--record", "hasty.epdtrace", status=1)
    again = replay(run.folder / "hasty.epdtrace", status=1)
    assert run.rules == rules(again) == {"command-while-busy"}


def test_libgpiod_tools_and_the_shell(run):
    run.shell(r"""
        send() { gpioset 0 25=$1; printf $2 > /dev/spidev0.0; }
        gpiodetect
        gpiofind GPIO24
        gpioset 0 17=0; gpioset 0 17=1; sleep 0.01
        send 0 '\107'; send 1 '\167'; sleep 1
        send 0 '\106'; send 1 '\167'; sleep 1
        send 0 '\040'
        gpioget 0 24
        gpiomon --falling-edge --num-events=1 --format=edge-%e 0 24
        gpioget 0 24
        gpioget --active-low 0 24
    """, status=None)
    assert run.output == ["gpiochip0", "[pinctrl-bcm2711]", "(58", "lines)", "gpiochip0", "24",
                          "1", "edge-0", "0", "1"]
    assert run.black_box == (0, 0, 152, 296)


@pytest.mark.parametrize("gpio", ["cdev", "sysfs"])
def test_edge_waits_with_time_outs(run, gpio):
    run.python(f"""
        panel = Panel(gpio={gpio})
        panel.start()
        panel.busy.edge = "falling"
        panel.activate()
        start = time.monotonic()
        print(panel.busy.poll(1), round(time.monotonic() - start))
        print(panel.busy.poll(30), round(time.monotonic() - start), panel.busy.read())
        if {gpio} is cdev:
            assert panel.busy.read_event().edge == "falling"
        print(panel.busy.poll(30))
        panel.sleep()
    """)
    assert run.output == "False 1 True 4 False False".split() and run.drew_the_block()


def test_gpiozero_waits_for_release(run):
    run.python("""
        import gpiozero
        busy = gpiozero.Button(BUSY, pull_up=False)
        panel = Panel(busy=None)
        panel.wait = lambda: (time.sleep(0.001), busy.wait_for_release())
        panel.draw()
    """)
    assert run.drew_the_block()


def test_an_installed_lgpio_comes_before_the_stand_in(run):
    (run.folder / "site").mkdir()
    (run.folder / "site/lgpio.py").write_text("origin = 'installed'\n")
    run.python("sys.path.append('site'); import lgpio; print(lgpio.origin)")
    assert run.output == ["installed"]


def test_threads_children_and_duplicates_share_the_devices(run):
    run.python("""
        panel = Panel()
        os.dup2(os.dup(panel.bus.spi.fileno()), panel.bus.spi.fileno())
        worker = threading.Thread(target=panel.start)
        worker.start()
        worker.join()
        if os.fork() == 0:
            panel.activate()
            os._exit(0)
        os.wait()
        panel.wait()
        panel.sleep()
    """)
    assert run.drew_the_block()


def test_state_keeps_the_glass_and_the_sleep(run):
    run.python("Panel().draw()", "--state", "desk")
    run.python("Panel().command(0x12)", "--state", "desk", status=1)
    assert run.rules == {"command-in-deep-sleep"} and run.black_box == (16, 16, 32, 24)
