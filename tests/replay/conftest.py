import pytest

from support.harness import epdsim


@pytest.fixture
def write(tmp_path):
    """Saves text as a file of the test's own."""
    def save(text, name="trace.epdtrace"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return path
    return save


@pytest.fixture
def picture(tmp_path):
    """The final picture of a replay, as the bytes of its PNG."""
    def draw(path, *arguments, status=0):
        epdsim("replay", path, "--png", tmp_path / "final.png", *arguments, status=status)
        return (tmp_path / "final.png").read_bytes()
    return draw
