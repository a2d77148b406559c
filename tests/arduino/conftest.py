import pytest

from support.harness import BUILD


@pytest.fixture(autouse=True)
def own_home(monkeypatch, tmp_path):
    """No library of the user's, and one cache in the build tree, so the core compiles once."""
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(BUILD / "cache"))
