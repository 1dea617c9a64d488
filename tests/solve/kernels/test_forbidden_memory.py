"""Where memory may not be made executable, as under systemd's MemoryDenyWriteExecute."""

import sys

import pytest

from tests.site.sites import python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has PR_SET_MDWE")

UNSUPPORTED = 77
PR_SET_MDWE = 65
FORBID = f"""
import ctypes, sys
if ctypes.CDLL(None).prctl({PR_SET_MDWE}, *map(ctypes.c_ulong, (1, 0, 0, 0))):
    sys.exit({UNSUPPORTED})
"""
COMMAND = "from storygen.cli import main; main()"
API = """
import storygen
for call in (storygen.build, lambda: storygen.layout(storygen.load("content/one.yaml"))):
    try:
        call()
    except storygen.BuildError as error:
        print(error)
"""
ADVICE = "set MemoryDenyWriteExecute=no"


@pytest.fixture
def restricted(tmp_path):
    (tmp_path / "content").mkdir()
    for name in ("one", "two"):
        (tmp_path / f"content/{name}.yaml").write_text(f"scenes: [[A, B], [C, {name}], [A, C], [B, {name}]]")

    def run(program, *arguments):
        done = python(FORBID + program, *arguments, cwd=tmp_path)
        if done.returncode == UNSUPPORTED:
            pytest.skip("PR_SET_MDWE needs Linux 6.3")
        return done

    return run


@pytest.mark.parametrize("arguments", [["build"], ["draw", "content/one.yaml", "-o", "one.svg"]])
def test_a_command_says_once_what_to_change(restricted, arguments):
    done = restricted(COMMAND, *arguments)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1
    assert ADVICE in line


def test_the_api_raises_build_error(restricted):
    done = restricted(API)
    assert (done.returncode, done.stderr, done.stdout.count(ADVICE)) == (0, "", 2)
