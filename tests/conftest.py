import pytest

from support.harness import TEST_DATA

CTEST_SKIPPED = 77


@pytest.fixture
def test_data():
    """Third-party traffic and captures, which may not be copied into the repository."""
    if not (TEST_DATA / "corpus").is_dir():
        pytest.skip("the third-party test data is not here")
    return TEST_DATA


def pytest_sessionfinish(session, exitstatus):
    """A file whose tests were all skipped shows as skipped in CTest, not as passed."""
    outcomes = session.config.pluginmanager.get_plugin("terminalreporter").stats
    if exitstatus == 0 and "skipped" in outcomes and "passed" not in outcomes:
        session.exitstatus = CTEST_SKIPPED
