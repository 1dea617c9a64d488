"""Machine code does what Python does, and what becomes of it on disk."""

import heapq
import os
import random
import re
from typing import NamedTuple

import numpy as np
import pytest

import storygen
from storygen.model.options import OBJECTIVES
from storygen.solve.kernels.heap import heap_pop, heap_push
from storygen.solve.kernels.running import ints, kernel, run
from storygen.solve.placement.problem import difference_constraints
from tests.rendering import layout_json
from tests.site.sites import python

LIMIT = 7


class Pair(NamedTuple):
    number: int
    values: np.ndarray


@kernel
def arithmetic(a, b, x):
    whole = a // b, a % b, -a, abs(a), a >> 2, a << 3, a & b, min(a, b, LIMIT), max(a, b), int(x * a)
    return whole, (a / b, x - a, max(x, float(a)), abs(x), float(a))


@kernel
def logic(a, b, x):
    return a and b, a or b, not a, 0 <= a < b, a != b, x > a, b if a > 0 else -b, a > 0 and b > 3 and x < 0


@kernel
def loops(a, b, _):
    total = last = 0
    for k in range(a, -b, -2):
        if k % 3 == 0:
            continue
        total, last = total + k, k
    for k in range(a, 40, b):
        k += 1  # which must not change the turns
        total += k
    while True:
        total += b
        if total > a:
            break
    return total, last


@pytest.mark.parametrize("function", [arithmetic, logic, loops])
def test_numbers_and_control_flow_are_pythons(function):
    rng = random.Random(0)
    for _ in range(300):
        given = rng.randint(-20, 20), rng.randint(1, 9), rng.uniform(-9, 9)
        assert run(function, *given) == function(*given)


@kernel
def swap_with_first(pairs, which):
    pair = pairs[which]
    pair.values[0], pair.values[pair.number] = pair.values[pair.number], pair.values[0]


@pytest.mark.parametrize("dtype", [np.int64, np.float64])
def test_arrays_within_tuples_are_changed_in_place(dtype):
    pairs = Pair(1, np.arange(3, dtype=dtype)), Pair(2, np.arange(3, dtype=dtype))
    assert run(swap_with_first, pairs, 1) is None
    assert [pair.values.tolist() for pair in pairs] == [[0, 1, 2], [2, 1, 0]]


class Span(NamedTuple):
    first: int
    last: int


class Backwards(NamedTuple):
    last: int
    first: int


@kernel
def length(span):
    return span.last - span.first


@kernel
def lengths(one, other):
    return length(one), length(other)


def test_tuples_that_differ_only_in_their_names_get_their_own_code():
    span, backwards = Span(1, 5), Backwards(1, 5)
    assert (run(length, span), run(length, backwards)) == run(lengths, span, backwards) == (4, -4)


@kernel
def first_multiple(number, values):
    while True:
        found = number, number // 7
        if number % 7 == 0:
            break
        number += 1
    if number:
        half = number / 2
    else:
        return 0, 0
    values[0], values[1] = half, number
    return found


def test_what_every_path_sets_may_be_read_and_a_float_array_takes_integers():
    values = np.zeros(2)
    assert run(first_multiple, 15, values) == (21, 3)
    assert values.tolist() == [10.5, 21.0]


@kernel
def fill(values, first, stop):
    for k in range(first, stop):
        values[k] = 1


@pytest.mark.parametrize(("first", "stop"), [(0, 4), (-1, 3)])
def test_the_checked_mode_stops_before_a_write_outside_the_array(first, stop, monkeypatch):
    def fill_the_middle(checked):
        monkeypatch.setenv("STORYGEN_CHECK_KERNELS", checked)
        run(fill, memory[1:4], first, stop)

    memory, line = ints(5), fill.__code__.co_firstlineno + 3
    with pytest.raises(IndexError, match=re.escape(f"{__file__}:{line}: in kernel fill: ")):
        fill_the_middle("1")
    assert memory[0] + memory[4] == 0
    fill_the_middle("0")
    assert memory[0] + memory[4] == 1


def test_real_inputs_are_solved_in_the_checked_mode(real_inputs, monkeypatch):
    story = storygen.load(real_inputs / "stories/huck.yaml")

    def solved():
        return layout_json(storygen.layout(story, objectives=OBJECTIVES, effort="draft"))

    checked = solved()
    with monkeypatch.context() as patch:
        patch.delenv("STORYGEN_CHECK_KERNELS")
        assert solved() == checked
    # A view that is one entry short, so that only a check can notice.
    monkeypatch.setattr(difference_constraints, "ints", lambda size, fill=0: ints(size, fill)[:-1])
    with pytest.raises(IndexError, match=r"difference_constraints.py:\d+: in kernel "):
        solved()


PROGRAM = """
import sys
from storygen.solve.kernels import compiler, running
from storygen.solve.kernels.random import random_below, random_state
compiler.cache_from_source = lambda _: sys.argv[1] + "/compiler.pyc"
compile = compiler._compile
compiler._compile = lambda *arguments: print("compiled") or compile(*arguments)
print(running.run(random_below, random_state(1), 1000) == random_below(random_state(1), 1000))
"""


def outcome(folder, user_cache):
    done = python(PROGRAM, str(folder), env=os.environ | {"XDG_CACHE_HOME": str(user_cache)})
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda data: data[:100] + b"\xff" * 50 + data[150:]],
    ids=["emptied", "overwritten"],
)
def test_damaged_machine_code_is_compiled_again_and_kept(tmp_path, damage):
    folders = tmp_path / "package", tmp_path / "user"
    assert outcome(*folders) == ["compiled", "True"]
    (file,) = tmp_path.rglob("*.code")
    file.write_bytes(damage(file.read_bytes()))
    assert outcome(*folders) == ["compiled", "True"]
    assert outcome(*folders) == ["True"]


def test_where_the_package_cannot_be_written_the_code_goes_to_the_users_cache_or_nowhere(tmp_path):
    blocked = tmp_path / "a file"
    blocked.touch()
    assert outcome(blocked, blocked) == ["compiled", "True"]
    assert outcome(blocked, tmp_path / "user") == ["compiled", "True"]
    assert outcome(blocked, tmp_path / "user") == ["True"]


@pytest.mark.parametrize("seed", range(5))
def test_the_heap_agrees_with_the_standard_one(seed):
    rng = random.Random(seed)
    keys, items, size, standard = [0] * 300, [0] * 300, 0, []
    for _ in range(300):
        if standard and rng.random() < 0.4:
            assert (keys[0], items[0]) == heapq.heappop(standard)
            size = heap_pop(keys, items, size)
        else:
            pair = rng.randrange(20), rng.randrange(20)
            heapq.heappush(standard, pair)
            size = heap_push(keys, items, size, *pair)
    assert size == len(standard)
