import os
from pathlib import Path

import pytest

# The tests start hundreds of processes, each of which would compile the package anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """Real inputs are solved with every index checked, in a test's fixtures and child processes too."""
    with pytest.MonkeyPatch.context() as patch:
        if "real_inputs" in item.fixturenames:
            patch.setenv("STORYGEN_CHECK_KERNELS", "1")
        return (yield)


def named_by(variable):
    if not os.environ.get(variable):
        pytest.skip(f"{variable} is not set")
    return Path(os.environ[variable]).resolve(strict=True)


@pytest.fixture(scope="session")
def real_inputs():
    """The folder that docs/contributing/figures.md describes."""
    return named_by("STORYGEN_DATA")


@pytest.fixture(scope="session")
def checker():
    """A script that checks layout.json files against the paper's definitions, independently of storygen."""
    return named_by("STORYGEN_CHECKER")
