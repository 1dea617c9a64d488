"""What a kernel may not contain or be given is refused, with its place."""

import re
import textwrap

import numpy as np
import pytest

from storygen.solve.kernels.running import ints, kernel, run
from tests.solve.kernels.programs import define

PRELUDE = """
import math
from typing import NamedTuple
class Pair(NamedTuple):
    one: int
    other: int
TEXT, HUGE, LAST = "text", 2**63, -1
def unmarked(a): return a
@kernel
def nothing(a): pass
@kernel
def back(a, x, whole, real, pair): return tried(a, x, whole, real, pair)
@kernel
def tried(a, x, whole, real, pair):
"""

# Lines are parted by "; ". The one at fault ends in "#", unless it is the first.
BODIES = {
    "may be unset": [
        "if a:;     b = 1; return b #",
        "if a:;     return 0; elif x:;     b = 1; return b #",
        "for k in range(a):;     pass; return k #",
        "while a:;     b = 1;     break; return b #",
        "while True:;     if a:;         break;     b = 1; return b #",
        "for k in range(3):;     if k:;         a = b #;     b = k",
        "if a:;     both = 1, 2; return both #",
        "b += 1",
        "a = LAST; LAST = 1",
        "_ = 1; return _ #",
    ],
    "without a `return`": ["if a:;     return 1 #", "while True:;     if a:;         break;     return 1 #"],
    "must be of one type": [
        "if a:;     return 1; return 0.5 #",
        "if a:;     return 0.5; return 1 #",
        "if a:;     return; return 1 #",
        "if a:;     return 1, 2; return 1, 2, 3 #",
        "if a:;     return pair; return 1, 2 #",
        *("a = 0.5", "x = 1", "a /= 2", "whole = real", "a = 1, 2"),
        *("return x if a else 1", "return 1 if a else x", "return a or x", "return x and a"),
        *("return min(a, x)", "return max(x, 0)", "return (a, x)[a]", "return (whole, real)[a][0]"),
    ],
    "only one place": ["both = 1, 2; if a:;     both = 2, 1 #"],
    "between tuples": ["return (1, 2) if a else (2, 1)"],
    "may not be negative": ["return whole[-1]", "whole[LAST] = 0", "real[-2] += 1"],
    "no such part": ["return pair[2]", "return pair[-3]"],
    "needs an integer": [
        "whole[0] = 0.5",
        "whole[0] /= 2",
        "return whole[x]",
        "for k in range(x):;     pass",
    ],
    "needs a number": [
        *("return whole", "return whole + 1", "return pair == pair", "return -real", "return not pair"),
        *("if whole:;     pass", "return min(pair)", "real[0] = pair", "return float(whole)"),
    ],
    "needs an array": ["return a[0]", "pair[0] = 1"],
    "needs a tuple of 2": ["b, c = whole", "b, c = 1, 2, 3"],
    "takes only integers": ["return x // 2", "return a % x", "return x << 1", "return a & x"],
    "no operator": ["return a ** 2", "return a | 1", "a ^= 1", "return a in pair", "return a is a"],
    "neither a float nor": [
        *("return TEXT", "return HUGE", "return missing", "return math", "return None", "return 1j"),
        "return 9223372036854775808",
    ],
    "not a field": ["return whole.size", "return a.name", "return pair.count"],
    "has no value": ["b = nothing(a)", "return ()"],
    "cannot call": [
        "return len(whole)",
        "return round(x)",
        "return Pair(1, 2)",
        "min = 1; return min(a, a) #",
    ],
    "not marked as a kernel": ["return unmarked(a)"],
    "call itself": ["return tried(a, x, whole, real, pair)", "tried(x, a, whole, real, pair)"],
    "arguments": ["nothing()", "nothing(a, a)", "return min(a)", "return abs(a, a)", "return int()"],
    "cannot set": ["pair.one = 1", "b, *c = 1, 2"],
    "cannot translate": [
        *("return [a]", "return ~a", "return whole[1:]", "return math.sqrt(x)", "nothing(a=1)", "assert a"),
        *("return (b := 1)", "yield a", "global LAST", "del a", "nothing(*pair)", "raise ValueError"),
        *("for k in whole:;     pass", "for k in range():;     pass", "while a:;     pass; else:;     pass"),
        "range = 1; for k in range(3): #;     pass",
    ],
}


@pytest.mark.parametrize(("cause", "body"), [(cause, body) for cause in BODIES for body in BODIES[cause]])
def test_a_body_is_refused_with_file_line_and_cause(cause, body):
    lines = body.split("; ")
    names = define(PRELUDE + textwrap.indent("\n".join(lines), "    ") + "\n")
    line = PRELUDE.count("\n") + 1 + next((k for k, text in enumerate(lines) if text.endswith("#")), 0)
    with pytest.raises(
        TypeError, match=f"^{names['__file__']}:{line}: in kernel tried: .*{re.escape(cause)}"
    ):
        run(names["tried"], 1, 0.5, ints(2), np.zeros(2), names["Pair"](1, 2))


def test_a_call_in_a_circle_is_refused():
    names = define(PRELUDE + "    return back(a, x, whole, real, pair)\n")
    with pytest.raises(TypeError, match="in kernel back: tried may not call itself"):
        run(names["tried"], 1, 2, 3, 4, 5)


@pytest.mark.parametrize(
    "source",
    [
        "def tried(a=1): return a",
        "def tried(a, *rest): return a",
        "def tried(a, *, b=1): return a",
        "def tried(a, /): return a",
        "async def tried(a): return a",
        "tried = lambda a: a",
        "def outer(b):\n    def inner(a): return b\n    return inner\ntried, b = outer(1), 2",
    ],
)
def test_only_a_plain_function_is_a_kernel(source):
    with pytest.raises(TypeError, match=r"py:[12]: in kernel \S+: a kernel is a `def` at the top"):
        run(kernel(define(source + "\n")["tried"]), 1)


@pytest.mark.parametrize(
    "argument",
    [
        *(np.zeros(4, dtype) for dtype in (np.int32, np.uint64, np.float32, bool, ">i8")),
        *(ints(4)[::2], ints(4).reshape(2, 2), np.frombuffer(bytes(8)), np.ma.zeros(2)),
        *(2**63, np.uint64(2**63), np.float32(1), [1], "1", None),
    ],
    ids=repr,
)
def test_an_argument_that_machine_code_would_misread_is_refused(argument):
    nothing = define("@kernel\ndef nothing(a): pass\n")["nothing"]
    for accepted in (1, 0.5, ints(4), np.zeros(4)):
        run(nothing, accepted)
    with pytest.raises(TypeError, match=r"(?s)py:1: in kernel nothing: .* is no number of 64 bits"):
        run(nothing, argument)
