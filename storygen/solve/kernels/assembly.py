"""The body of one function in LLVM's assembly language: its values, blocks, variables and checks."""

import struct
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from operator import attrgetter
from typing import Any

INT, FLOAT, TRUTH = "i64", "double", "i1"
ARRAY, CHECKED_ARRAY = "ptr", "{ptr, i64}"  # the second carries its length

Fault = tuple[type[Exception], str]  # what to raise when a check fails in machine code


@dataclass(frozen=True)
class Value:
    type: str
    name: str = ""
    element: str = ""  # the type of what an array holds

    def __str__(self) -> str:
        return f"{self.type} {self.name}"

    @property
    def literal(self) -> int | None:
        return int(self.name) if self.type == INT and self.name[0] != "%" else None


def constant(number: float) -> Value:
    if isinstance(number, float):
        return Value(FLOAT, "0x" + struct.pack(">d", number).hex())
    return Value(INT, str(int(number)))


ZERO = constant(0)


def leaves(value: Any) -> list[Any]:
    """What nested tuples hold."""
    return [leaf for part in value for leaf in leaves(part)] if isinstance(value, tuple) else [value]


def mapped(function: Callable[..., Any], *values: Any) -> Any:
    """Nested tuples of the same form, with `function` of their leaves."""
    if not isinstance(values[0], tuple):
        return function(*values)
    return getattr(values[0], "_make", tuple)(
        [mapped(function, *parts) for parts in zip(*values, strict=True)]
    )


def type_of(value: Any, of_leaf: Callable[[Any], Any] = attrgetter("type", "element")) -> Any:
    """Equal for values that the same code can handle. Named tuples differ by their class."""
    if isinstance(value, tuple):
        return type(value), *[type_of(part, of_leaf) for part in value]
    return of_leaf(value)


class Assembly:
    """Each variable lies in memory, which LLVM's optimiser tidies up.

    A check that fails leaves the function through %failed, with its number in %fault, counted from 1.
    """

    def __init__(self, file: str, kernel: str, faults: list[Fault], checked: bool) -> None:
        self.lines: list[str] = []
        self.checked = checked  # whether to make the checks that cost time
        self.may_fail = False
        self.source_line = 0
        self._file, self._kernel, self._faults, self._names = file, kernel, faults, 0

    def refusal(self, cause: str) -> TypeError:
        return TypeError(self._located(cause))

    def require(self, test: Value, error: type[Exception], cause: str) -> None:
        self._faults.append((error, self._located(cause)))
        self.fail_unless(test, constant(len(self._faults)))

    def fail_unless(self, test: Value, fault: Value) -> None:
        self.may_fail, onward, failing = True, self.name(), self.name()
        self.lines.append(
            f"br {test}, label {onward}, label {failing}\n"
            f"{failing[1:]}: store {fault}, ptr %fault br label %failed\n{onward[1:]}:"
        )

    def require_alike(self, one: Any, other: Any, what: str) -> None:
        if type_of(one) != type_of(other):
            raise self.refusal(f"{what} must be of one type")

    def number(self, value: Any, whole: bool = False) -> Value:
        if not isinstance(value, Value) or value.element or (whole and value.type != INT):
            raise self.refusal(f"this needs {'an integer' if whole else 'a number'}")
        return value

    def _located(self, cause: str) -> str:
        return f"{self._file}:{self.source_line}: in kernel {self._kernel}: {cause}"

    def name(self) -> str:
        self._names += 1
        return f"%v{self._names}"

    def emit(self, type_: str, instruction: str, element: str = "") -> Value:
        value = Value(type_, self.name(), element)
        self.lines.append(f"{value.name} = {instruction}")
        return value

    def jump(self, target: str, then: str) -> None:
        """End the block, and begin the one that is named `then`."""
        self.lines += [f"br label {target}", f"{then[1:]}:"]

    def go_on_if(self, test: Value, otherwise: str) -> None:
        onward = self.name()
        self.lines += [f"br {test}, label {onward}, label {otherwise}", f"{onward[1:]}:"]

    def is_true(self, value: Any, truth: bool = True) -> Value:
        if self.number(value).type == FLOAT:
            return self.emit(TRUTH, f"fcmp {'une' if truth else 'oeq'} {value}, 0.0")
        return self.emit(TRUTH, f"icmp {'ne' if truth else 'eq'} {value}, 0")

    def select(self, test: Value, one: Value, other: Value) -> Value:
        return self.emit(one.type, f"select {test}, {one}, {other}", one.element)

    def variable(self, like: Value) -> Value:
        """A variable is a value whose name is its address."""
        variable = Value(like.type, self.name(), like.element)
        self.lines.insert(0, f"{variable.name} = alloca {like.type}")
        return variable

    def load(self, variable: Value) -> Value:
        return self.emit(variable.type, f"load {variable.type}, ptr {variable.name}", variable.element)

    def store(self, variable: Value, value: Value) -> None:
        self.lines.append(f"store {value}, ptr {variable.name}")

    def entry(self, array: Any, index: Any) -> Value:
        """An array's entry as a variable."""
        if isinstance(array, tuple) or not array.element:
            raise self.refusal("this needs an array")
        if (self.number(index, whole=True).literal or 0) < 0:
            raise self.refusal("an array's index may not be negative")
        if array.type == CHECKED_ARRAY:
            self._require_within(index, self.emit(INT, f"extractvalue {array}, 1"))
            array = self.emit(ARRAY, f"extractvalue {array}, 0", array.element)
        return self.emit(array.element, f"getelementptr inbounds {array.element}, {array}, {index}")

    def part(self, parts: tuple[Any, ...], index: Any) -> Any:
        if (known := self.number(index, whole=True).literal) is not None:
            if not -len(parts) <= known < len(parts):
                raise self.refusal("the tuple has no such part")
            return parts[known]
        self._require_within(index, constant(len(parts)))
        chosen = parts[0]
        for k in range(1, len(parts)):
            self.require_alike(parts[k], chosen, "the parts of a tuple with a computed index")
            is_it = self.emit(TRUTH, f"icmp eq {index}, {k}")
            chosen = mapped(partial(self.select, is_it), parts[k], chosen)
        return chosen

    def _require_within(self, index: Value, length: Value) -> None:
        within = self.emit(TRUTH, f"icmp ult {index}, {length.name}")  # unsigned, so -1 is too large
        self.require(within, IndexError, "an index is negative or past the end")
