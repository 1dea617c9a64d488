"""Machine code gives Python's results, and fails where Python does or its limits end."""

import math
import random
import re
from collections import Counter
from itertools import product

import numpy as np
import pytest

from storygen.solve.kernels.running import run
from tests.solve.kernels.programs import RandomPrograms, define, define_with_limits, in_python, plain

INTEGERS = [0, 1, -1, 2, -2, 7, -7, 63, 64, 2**53, 2**53 + 1, -(2**53) - 1, 2**62, 2**63 - 1, -(2**63)]
FLOATS = [0.0, -0.0, 0.5, -2.5, 7.0, 2.0**53, 2.0**63, -(2.0**63), 1e308, 5e-324, math.inf, math.nan]
ON_NUMBERS = [f"a {sign} b" for sign in ("+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!=")]
ON_NUMBERS += ["-a", "abs(a)", "int(a)", "float(a)", "not a", "1 if a else 2"]
ON_ONE_TYPE = ["min(a, b)", "max(a, b)", "a and b", "a or b"]
ON_INTEGERS = [f"a {sign} b" for sign in ("//", "%", "<<", ">>", "&")]
ON_INTEGERS += ["a // -2", "a % -2", "a // 2", "a % 2"]


def in_machine_code(names, name, *arguments):
    """As `in_python`."""
    arguments = [np.array(each) if isinstance(each, list) else each for each in arguments]
    try:
        outcome = plain(run(names[name], *arguments))
    except (ArithmeticError, IndexError, ValueError) as error:
        line, kernel = re.match(rf"{names['__file__']}:(\d+): in kernel (\w+): ", str(error)).groups()
        outcome = type(error), int(line), kernel
    return outcome, [plain(each.tolist()) for each in arguments if isinstance(each, np.ndarray)]


def compare(source, name, cases, monkeypatch):
    """Counts the cases by the exception that they end in."""
    names, with_limits, endings = define(source), define_with_limits(source), Counter()
    for arguments in cases:
        expected = in_python(with_limits, name, *arguments)
        ending = expected[0][0] if isinstance(expected[0], tuple) else None
        endings[ending] += 1
        if ending in (None, ZeroDivisionError):
            assert in_python(names, name, *arguments) == expected
        for checked in "1" if ending in (IndexError, OverflowError) else "01":
            monkeypatch.setenv("STORYGEN_CHECK_KERNELS", checked)
            assert in_machine_code(names, name, *arguments) == expected, (checked, arguments)
    return endings


@pytest.mark.parametrize(
    ("expressions", "left", "right"),
    [
        (ON_NUMBERS + ON_ONE_TYPE + ON_INTEGERS, INTEGERS, INTEGERS),
        (ON_NUMBERS + ON_ONE_TYPE, FLOATS, FLOATS),
        (ON_NUMBERS, INTEGERS, FLOATS),
        (ON_NUMBERS, FLOATS, INTEGERS),
    ],
    ids=["integers", "floats", "integer and float", "float and integer"],
)
def test_each_operation_at_the_edges_of_its_range(expressions, left, right, monkeypatch):
    lines = ["@kernel", "def operate(which, a, b):"]
    for which, expression in enumerate(expressions):
        is_float = isinstance(eval(expression, {"a": left[4], "b": right[3]}), float)
        result = f"0, {expression}" if is_float else f"{expression}, 0.0"
        lines += [f"    if which == {which}:", f"        return {result}"]
    cases = product(range(len(expressions)), left, right)
    endings = compare("\n".join([*lines, "    return 0, 0.0\n"]), "operate", cases, monkeypatch)
    assert {None, ZeroDivisionError, OverflowError} <= endings.keys()


@pytest.mark.parametrize("seed", range(3))
def test_random_programs(seed, monkeypatch):
    rng, programs = random.Random(seed), 30
    cases = [
        (
            number,
            rng.randint(-9, 9),
            rng.randint(-9, 9),
            rng.choice([0.0, 2.0, rng.uniform(-9, 9)]),
            [rng.randint(-9, 9) for _ in range(RandomPrograms.LENGTH)],
            [rng.uniform(-9, 9) for _ in range(RandomPrograms.LENGTH)],
        )
        for number in range(programs)
        for _ in range(20)
    ]
    endings = compare(RandomPrograms(seed, programs).source, "any_program", cases, monkeypatch)
    assert endings[None] > len(cases) / 2
    assert {ZeroDivisionError, IndexError, ValueError} <= endings.keys()
