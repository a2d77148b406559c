"""The manual's shell blocks run, its links lead somewhere, and its references are current."""

import os
import re
import shutil
import subprocess

import pytest

from support.harness import BUILD, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def shell_blocks(page):
    return re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [p for p in PAGES if shell_blocks(p)], ids=lambda p: p.name)
def test_commands_run_from_an_installation(page, prefix, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    package = next(prefix.rglob("epdsim.pc"))
    environment = {
        "PATH": f"{prefix}/bin:/usr/bin:/bin:{os.environ['PATH']}",
        "HOME": str(tmp_path),
        "XDG_CACHE_HOME": str(BUILD / "cache"),
        "PKG_CONFIG_PATH": str(package.parent),
        "LD_LIBRARY_PATH": str(package.parents[1]),
    }
    result = subprocess.run(["bash", "-euxo", "pipefail", "-c", "\n".join(shell_blocks(page))],
                            cwd=tmp_path, env=environment, capture_output=True, text=True,
                            errors="replace", timeout=200)
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr[-2000:]


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", ["rules", "commands"])
def test_generated_reference_is_current(name):
    fresh = subprocess.check_output([BUILD / "frontends/cli/epdsim_manual", name], text=True)
    assert (ROOT / "docs" / f"{name}.md").read_text() == fresh, "run `make docs`"


def test_library_page_names_every_function():
    functions = set(re.findall(r"\b(epdsim_\w+)\(", (ROOT / "sim/epdsim.h").read_text()))
    assert functions <= set(re.findall(r"`(epdsim_\w+)`", (ROOT / "docs/library.md").read_text()))
