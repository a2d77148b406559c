"""The devices and files answer as a Raspberry Pi's kernel does, mistakes included."""

import pytest


def test_spidev_refuses_what_the_kernel_refuses(run):
    run.python("""
        import fcntl, spidev, struct
        spi = spidev.SpiDev(0, 1)
        assert os.write(spi.fileno(), bytes(4096)) == 4096
        assert error_of(os.write, spi.fileno(), bytes(4097)) == errno.EMSGSIZE
        assert error_of(os.read, spi.fileno(), 4097) == errno.EMSGSIZE
        assert error_of(setattr, spi, "lsbfirst", True) == errno.EINVAL
        assert error_of(setattr, spi, "max_speed_hz", 0) == errno.EINVAL
        assert error_of(fcntl.ioctl, spi.fileno(), 0x5401, bytes(64)) == errno.ENOTTY
        message = lambda *parts: error_of(
            fcntl.ioctl, spi.fileno(), 0x40006B00 | 32 * len(parts) << 16,
            b"".join(struct.pack("QQI12x", *part) for part in parts))
        assert message((8, 0, 1)) == errno.EFAULT
        assert message((0, 8, 3000), (0, 8, 3000)) == errno.EMSGSIZE
        spi.mode, spi.bits_per_word = 3, 9
        assert error_of(os.write, spi.fileno(), b"x") == errno.EINVAL
        assert (spidev.SpiDev(0, 1).mode, spidev.SpiDev(0, 0).mode) == (3, 0)
        assert error_of(os.write, os.open("/dev/spidev0.1", os.O_RDONLY), b"xx") == errno.EBADF
    """)
    assert "--pins cs=7" in run.said


def test_a_line_has_one_owner_until_its_last_descriptor_closes(run):
    run.python("""
        import lgpio
        line = cdev(5, "high", label="first")
        copy = os.dup(line.fd)
        chip = lgpio.gpiochip_open(4)
        assert lgpio.gpio_get_line_info(chip, 5) == [0, 5, 3, "GPIO5", "first"]
        line.close()
        assert error_of(cdev, 5, "in") == error_of(sysfs, 5, "in") == errno.EBUSY
        os.close(copy)
        assert cdev(5, "in", bias="pull_up").read()
        assert not cdev(6, "in", bias="pull_up", inverted=True).read()
        assert error_of(cdev, 58, "in") == errno.EINVAL
    """)


def test_sysfs_from_the_shell(run):
    run.shell("""
        gpio=/sys/class/gpio
        echo 5 > $gpio/export
        ls $gpio/gpio5
        echo 1 > $gpio/gpio5/value || echo input
        echo high > $gpio/gpio5/direction
        echo 1 > $gpio/gpio5/active_low
        cat $gpio/gpio5/direction $gpio/gpio5/value $gpio/gpio5/edge
        echo 5 > $gpio/unexport
        ls $gpio
    """)
    assert run.output == ("active_low direction edge value input out 0 none "
                          "export gpiochip0 unexport").split()


def test_files_are_found_by_any_name(run):
    run.python("""
        import glob, stat
        os.symlink("/dev/../dev/./spidev0.0", "link")
        for status in (os.stat("link"), os.fstat(os.open("link", os.O_RDWR)),
                       os.stat("spidev0.0", dir_fd=os.open("/dev", os.O_RDONLY))):
            assert stat.S_ISCHR(status.st_mode) and os.major(status.st_rdev) == 153
        assert stat.S_ISLNK(os.lstat("link").st_mode)
        assert os.path.realpath("/sys/dev/char/254:0/subsystem") == "/sys/bus/gpio"
        assert {"null", "gpiochip0"} <= set(os.listdir("/dev"))
        assert "gpio" in os.listdir("/sys/class")
        assert sorted(glob.glob("/dev/spidev0.*")) == ["/dev/spidev0.0", "/dev/spidev0.1"]
        assert not os.path.exists("/dev/spidev2.0")
        assert not os.access("/proc/device-tree/model", os.W_OK)
        os.chdir("/dev")
        assert os.access("gpiochip0", os.R_OK | os.W_OK)
        assert open("../proc/device-tree/system/linux,revision", "rb").read().hex() == "00c03114"
        assert os.system("cat /proc/cpuinfo | grep -q Raspberry") == 0
    """)


def test_mapped_registers_are_refused(run):
    run.python("""
        for name in ("/dev/mem", "/dev/gpiomem"):
            assert error_of(os.open, name, os.O_RDONLY) == errno.EACCES
    """)
    assert "refused /dev/gpiomem" in run.said


@pytest.mark.parametrize("mode", [1, 2])
def test_wrong_spi_mode(run, mode):
    run.python(f"panel = Panel(mode={mode}); panel.wait = lambda: time.sleep(9); panel.draw()",
               status=1)
    assert "data-hold" in run.rules and f"SPI mode {mode}" in run.said


def test_a_chip_select_that_the_program_holds_high_keeps_the_panel_deaf(run):
    run.python("select_line = cdev(CS, 'high'); Panel().draw()")
    assert not run.report["refreshes"] and "no command reached the panel" in run.said


def test_other_devices_and_lines_are_harmless(run):
    run.python("""
        panel, led = Panel(), cdev(5, "out")
        send = panel.bus.send
        def send_and_more(*message):
            send(*message)
            led.write(not led.read())
            for name in ("/dev/spidev0.1", "/dev/spidev1.0"):
                with open(name, "wb") as other:
                    other.write(b"\\x12\\x20")
        panel.bus.send = send_and_more
        panel.draw()
    """)
    assert run.drew_the_block() and "--pins" not in run.said


def test_the_supply_follows_its_line(run):
    run.python("supply = cdev(PWR, 'low'); Panel().command(0x12)", status=1)
    assert run.rules == {"command-in-reset"}


def test_other_wiring_gets_a_hint(run):
    run.python("Panel(rst=27, dc=22).command(0x7F)")
    assert "used GPIO 22, 27" in run.said and "--pins" in run.said


@pytest.mark.parametrize("pins, complaint", [
    ("dc=99", "'99' is neither a BCM number"),
    ("dc=5,rst=5", "GPIO 5 is given to both rst and dc"),
])
def test_bad_pins(run, pins, complaint):
    assert complaint in run.shell("true", "--pins", pins, status=2).said
