"""Running a kernel as machine code."""

import ctypes
import os
import struct
import threading
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

import numpy as np

from storygen.solve.kernels.arithmetic import LEAST, MOST
from storygen.solve.kernels.assembly import (
    ARRAY,
    CHECKED_ARRAY,
    FLOAT,
    INT,
    Assembly,
    Fault,
    Value,
    leaves,
    mapped,
    type_of,
)
from storygen.solve.kernels.compiler import load
from storygen.solve.kernels.translation import KERNELS, Kernel, Module

Function = TypeVar("Function", bound=Kernel)
Result = TypeVar("Result")
Buffer = Any  # a flat array; a kernel may only index it, and cannot ask for its length
Buffers = tuple[Buffer, ...]

_NUMBERS = {"q": INT, "d": FLOAT}  # by their letters in `struct`; an array has the capital
_ARRAYS = {np.dtype(np.int64): "Q", np.dtype(np.float64): "D"}

_loaded: dict[tuple[Kernel, bool, Any], tuple[Callable[[Any], None], Any, list[Fault]]] = {}
_lock = threading.Lock()


def kernel(function: Function) -> Function:
    """Mark a function that `run`, or another kernel, may call. See docs/contributing/kernels.md."""
    KERNELS.add(function)
    return function


def ints(size: int, fill: int = 0) -> Buffer:
    return np.full(size, fill, np.int64)


def run(function: Callable[..., Result], *arguments: Any) -> Result:
    """The same result as a plain call, with truths as 0 and 1."""
    return cast(Result, _in_machine_code(function, arguments))


def _in_machine_code(function: Kernel, arguments: tuple[Any, ...]) -> Any:
    checked = os.environ.get("STORYGEN_CHECK_KERNELS") == "1"
    key = function, checked, type_of(arguments, _letter)
    if key not in _loaded:
        with _lock:
            if key not in _loaded:
                module = Module(checked)
                types = mapped(partial(_type, module.assembly(function)), arguments)
                assembly, result = module.translate(function, types)
                _loaded[key] = load(function.__name__, assembly), result, module.faults
    main, result, faults = _loaded[key]
    given = b"".join(map(_two_words, leaves(arguments)))
    returned = "q" + "".join("d" if part.type == FLOAT else "q" for part in leaves(result))
    words = (ctypes.c_int64 * (len(given) // 8 + len(returned)))()
    ctypes.memmove(words, given, len(given))
    main(words)
    in_turn = iter(struct.unpack_from(returned, words))
    if fault := next(in_turn):
        error, message = faults[fault - 1]
        raise error(message)
    return mapped(lambda _: next(in_turn), result) if result else None


def _letter(leaf: Any) -> str | None:
    if type(leaf) is np.ndarray:
        return _ARRAYS.get(leaf.dtype) if leaf.ndim == 1 and leaf.flags.carray else None
    if isinstance(leaf, (int, np.integer)):
        return "q" if LEAST <= int(leaf) <= MOST else None
    return "d" if isinstance(leaf, float) else None


def _type(code: Assembly, leaf: Any) -> Value:
    if (letter := _letter(leaf)) is None:
        raise code.refusal(
            f"{leaf!r} is no number of 64 bits, nor a contiguous, writable, flat array of such"
        )
    if letter in _NUMBERS:
        return Value(_NUMBERS[letter])
    return Value(CHECKED_ARRAY if code.checked else ARRAY, element=_NUMBERS[letter.lower()])


def _two_words(leaf: Any) -> bytes:
    if isinstance(leaf, np.ndarray):
        return struct.pack("Qq", leaf.ctypes.data, len(leaf))
    return struct.pack("d8x" if isinstance(leaf, float) else "q8x", leaf)
