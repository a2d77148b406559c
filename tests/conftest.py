import subprocess

import pytest

from support.harness import BUILD, SANITIZED, TEST_DATA

CTEST_SKIPPED = 77


@pytest.fixture
def test_data():
    """Third-party traffic and captures, which may not be copied into the repository."""
    if not (TEST_DATA / "corpus").is_dir():
        pytest.skip("the third-party test data is not here")
    return TEST_DATA


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """An installation that has been moved, so that nothing can rely on where it was put."""
    if SANITIZED:
        pytest.skip("other programs cannot link a sanitized library")
    folder = tmp_path_factory.mktemp("installed")
    subprocess.run(["cmake", "--install", BUILD, "--prefix", folder / "before"], check=True,
                   capture_output=True)
    return (folder / "before").rename(folder / "prefix")


def pytest_sessionfinish(session, exitstatus):
    """A file whose tests were all skipped shows as skipped in CTest, not as passed."""
    outcomes = session.config.pluginmanager.get_plugin("terminalreporter").stats
    if exitstatus == 0 and "skipped" in outcomes and "passed" not in outcomes:
        session.exitstatus = CTEST_SKIPPED
