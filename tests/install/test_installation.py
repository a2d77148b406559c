"""What `cmake --install` and CPack give, used from outside the checkout."""

import os
import subprocess

import pytest

from support.harness import BUILD, ROOT, SANITIZED

CONSUMER = ROOT / "tests/install/consumer"


def output(*command, **options):
    result = subprocess.run([str(part) for part in command], capture_output=True, text=True,
                            **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def build_consumer(folder, option):
    output("cmake", "-S", CONSUMER, "-B", folder, option)
    output("cmake", "--build", folder, "-j", "2")
    assert output(folder / "with_epdsim") == output(folder / "with_epdsim_static") == "800\n"


@pytest.mark.parametrize("name, options", [("libepdsim.so.1", ["-D"]), ("libepdsim.a", [])])
def test_libraries_define_only_public_names(prefix, name, options):
    listing = output("nm", "-g", "--defined-only", *options, next(prefix.rglob(name)))
    names = [line.split()[2] for line in listing.splitlines() if len(line.split()) == 3]
    assert len(names) > 20
    assert [n for n in names if not n.lower().startswith("epdsim_")] == []


def test_heavy_libraries_are_not_pulled_in(prefix):
    needed = output("ldd", next(prefix.rglob("libepdsim.so.1")), prefix / "bin/epdsim")
    assert "libyaml" in needed and "SDL" not in needed and "simavr" not in needed


def test_find_package(prefix, tmp_path):
    build_consumer(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")


@pytest.mark.skipif(SANITIZED, reason="it builds its own, plain library")
def test_fetch_content_builds_only_the_library(tmp_path):
    build_consumer(tmp_path, f"-DCHECKOUT={ROOT}")
    cache = (tmp_path / "CMakeCache.txt").read_text().lower()
    assert "sdl" not in cache.replace("if sdl2 is found", "") and "minizip" not in cache


def test_pkg_config_from_cpp(prefix, tmp_path):
    environment = {**os.environ, "PKG_CONFIG_PATH": str(next(prefix.rglob("epdsim.pc")).parent)}
    flags = output("pkg-config", "--cflags", "--libs", "--static", "epdsim", env=environment)
    output("g++", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-static", "-x", "c++",
           CONSUMER / "consumer.c", "-o", tmp_path / "consumer", *flags.split())
    assert output(tmp_path / "consumer") == "800\n"


def test_man_page_is_sound(prefix):
    result = subprocess.run(["groff", "-man", "-Tutf8", "-ww", "-P-cbou",
                             prefix / "share/man/man1/epdsim.1"], capture_output=True, text=True)
    assert result.stderr == ""
    assert "--expect" in result.stdout and "stale-old-ram" in result.stdout


@pytest.mark.parametrize("typed, completed", [
    ("epdsim rep", "replay"),
    ("epdsim replay --exp", "--expect"),
    ("epdsim run --panel gdeq", "gdeq0583z31"),
    ("epdsim rules stale", "stale-old-ram"),
])
def test_completion(prefix, typed, completed):
    script = ('source "$0"; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _epdsim;'
              'echo "${COMPREPLY[@]}"')
    path = prefix / "share/bash-completion/completions/epdsim"
    assert output("bash", "-c", script, path, typed).strip() == completed


@pytest.mark.skipif(SANITIZED, reason="nobody ships a sanitized package")
def test_deb_holds_a_working_program(tmp_path):
    output("cpack", "-B", tmp_path, cwd=BUILD)
    package = next(tmp_path.glob("epdsim_*.deb"))
    assert "libyaml" in output("dpkg-deb", "--field", package, "Depends")
    output("dpkg-deb", "--extract", package, tmp_path / "root")
    assert "Serial" in next((tmp_path / "root/usr/lib/epdsim").rglob("Arduino.h")).read_text()
    assert "gdey075t7" in output(tmp_path / "root/usr/bin/epdsim", "panels")
