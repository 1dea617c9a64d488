import gc
import os
import subprocess
import sys
from pathlib import Path

import pytest

# The tests start hundreds of processes, each of which would compile the package anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# As in storygen's workers: the threads of a linear algebra library would only spin on cores that are taken.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# As there too: at the default, 700, much of the time goes into collecting.
gc.set_threshold(50_000)

# Those with the longest files come first, so that no core is left alone with one at the end.
FOLDERS = ("browser", "tests", "site", "draw", "solve")


def pytest_collection_modifyitems(items):
    """Files keep their order within a folder, and a folder's tests stay together and share its fixtures."""
    top, ranks = Path(__file__).parents[1], {folder: rank for rank, folder in enumerate(FOLDERS)}
    items.sort(key=lambda item: ranks.get(item.path.parent.relative_to(top).parts[:2][-1], len(ranks)))
    gc.freeze()  # what is there now stays to the end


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
def run_folder(tmp_path_factory):
    """A temporary folder that the processes of this one run share."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if os.environ.get("PYTEST_XDIST_WORKER") else own


@pytest.fixture(scope="session")
def examples(tmp_path_factory, run_folder):
    """The gallery of content/, as the command builds it."""
    output = tmp_path_factory.mktemp("examples") / "public"
    places = ["--output", output, "--cache", run_folder / "examples-cache"]
    command = [sys.executable, "-m", "storygen", "build", "--effort", "draft", "--strict", *places]
    done = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr
    return output


@pytest.fixture(scope="session")
def real_inputs():
    """The folder that docs/contributing/figures.md describes."""
    return named_by("STORYGEN_DATA")


@pytest.fixture(scope="session")
def checker():
    """A script that checks layout.json files against the paper's definitions, independently of storygen."""
    return named_by("STORYGEN_CHECKER")
