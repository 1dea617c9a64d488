"""Python's rules for numbers, in LLVM's assembly language. A truth is the integer 0 or 1."""

import ast
from functools import reduce
from typing import Any

from storygen.solve.kernels.assembly import FLOAT, INT, TRUTH, ZERO, Assembly, Value, constant

LEAST, MOST = -(2**63), 2**63 - 1
_EXACT = 2**53  # up to here, a float holds every integer
_PAIR = "{i64, i1}"  # a result, and whether it overflowed
_TOO_LARGE = "an integer needs more than 64 bits"

_OPERATORS: dict[type, tuple[str, str]] = {  # on integers, and on floats
    ast.Add: ("add", "fadd"),
    ast.Sub: ("sub", "fsub"),
    ast.Mult: ("mul", "fmul"),
    ast.Div: ("", "fdiv"),
    ast.FloorDiv: ("sdiv", ""),
    ast.Mod: ("srem", ""),
    ast.LShift: ("shl", ""),
    ast.RShift: ("ashr", ""),
    ast.BitAnd: ("and", ""),
    ast.Eq: ("icmp eq", "fcmp oeq"),
    ast.NotEq: ("icmp ne", "fcmp une"),
    ast.Lt: ("icmp slt", "fcmp olt"),
    ast.LtE: ("icmp sle", "fcmp ole"),
    ast.Gt: ("icmp sgt", "fcmp ogt"),
    ast.GtE: ("icmp sge", "fcmp oge"),
}


def apply(code: Assembly, operator: type, left: Any, right: Any) -> Value:
    if operator not in _OPERATORS:
        raise code.refusal(f"there is no operator {operator.__name__}")
    on_floats = FLOAT in (code.number(left).type, code.number(right).type) or operator is ast.Div
    if not (instruction := _OPERATORS[operator][on_floats]):
        raise code.refusal(f"the operator {operator.__name__} takes only integers")
    compares = issubclass(operator, ast.cmpop)
    if operator in (ast.Div, ast.FloorDiv, ast.Mod) and not right.literal:
        code.require(code.is_true(right), ZeroDivisionError, "division by zero")
    if on_floats:
        # Python compares an integer, and divides two, without rounding them first.
        exact = compares or left.type == right.type
        left, right = as_float(code, left, exact), as_float(code, right, exact)
    elif operator in (ast.FloorDiv, ast.Mod):
        return _divide(code, left, right, remainder=operator is ast.Mod)
    elif operator in (ast.LShift, ast.RShift):
        _require_between(code, right, 0, 63, ValueError, "a shift must be by 0 to 63 bits")
    if code.checked and instruction in ("add", "sub", "mul"):
        pair = code.emit(_PAIR, f"call {_PAIR} @llvm.s{instruction}.with.overflow.i64({left}, {right})")
        overflows = code.emit(TRUTH, f"extractvalue {pair}, 1")
        code.require(code.emit(TRUTH, f"xor {overflows}, true"), OverflowError, _TOO_LARGE)
        return code.emit(INT, f"extractvalue {pair}, 0")
    result = code.emit(TRUTH if compares else left.type, f"{instruction} {left}, {right.name}")
    if code.checked and operator is ast.LShift:
        back = code.emit(INT, f"ashr {result}, {right.name}")
        code.require(code.emit(TRUTH, f"icmp eq {back}, {left.name}"), OverflowError, _TOO_LARGE)
    return code.emit(INT, f"zext {result} to i64") if compares else result


def _divide(code: Assembly, left: Value, right: Value, remainder: bool) -> Value:
    """LLVM rounds towards 0 where Python rounds down, and the processor traps on LEAST by -1."""
    if (right.literal or 0) <= 0:
        not_minus_one = code.emit(TRUTH, f"icmp ne {right}, -1")
        if remainder:
            right = code.select(not_minus_one, right, constant(1))
        else:
            not_least = code.emit(TRUTH, f"icmp ne {left}, {LEAST}")
            code.require(code.emit(TRUTH, f"or {not_minus_one}, {not_least.name}"), OverflowError, _TOO_LARGE)
    rest = code.emit(INT, f"srem {left}, {right.name}")
    below, above = (code.emit(TRUTH, f"icmp {sign} {rest}, 0") for sign in ("slt", "sgt"))
    rounded_up = code.select(code.emit(TRUTH, f"icmp sgt {right}, 0"), below, above)
    result = rest if remainder else code.emit(INT, f"sdiv {left}, {right.name}")
    correction = code.select(rounded_up, right if remainder else constant(-1), ZERO)
    return code.emit(INT, f"add {result}, {correction.name}")


def _require_between(
    code: Assembly, value: Value, least: int, most: int, error: type[Exception], cause: str
) -> None:
    if value.literal is None or not least <= value.literal <= most:
        above = code.emit(INT, f"sub {value}, {least}")
        code.require(code.emit(TRUTH, f"icmp ule {above}, {most - least}"), error, cause)


def as_float(code: Assembly, value: Any, exact: bool = False) -> Value:
    if code.number(value).type == INT and exact and code.checked:
        _require_between(code, value, -_EXACT, _EXACT, OverflowError, "an integer is too large for a float")
    return code.emit(FLOAT, f"sitofp {value} to double") if value.type == INT else code.number(value)


def _as_int(code: Assembly, value: Value) -> Value:
    if value.type == INT:
        return value
    low = code.emit(TRUTH, f"fcmp oge {value}, {constant(float(LEAST)).name}")
    high = code.emit(TRUTH, f"fcmp olt {value}, {constant(-float(LEAST)).name}")
    code.require(code.emit(TRUTH, f"and {low}, {high.name}"), OverflowError, "no integer holds this float")
    return code.emit(INT, f"fptosi {value} to i64")


def call_builtin(code: Assembly, function: Any, arguments: tuple[Any, ...]) -> Value:
    def better(best: Value, other: Value) -> Value:
        code.require_alike(best, other, f"the arguments of {function.__name__}")
        beats = apply(code, ast.Lt if function is min else ast.Gt, other, best)
        return code.select(code.is_true(beats), other, best)

    match [*map(code.number, arguments)]:
        case [_, _, *_] as numbers if function in (min, max):
            return reduce(better, numbers)
        case [number] if function is abs:  # 0 - x and not -x, so that neither zero comes out negative
            is_positive = code.is_true(apply(code, ast.Gt, number, ZERO))
            return code.select(is_positive, number, apply(code, ast.Sub, ZERO, number))
        case [number] if function in (int, float):
            return _as_int(code, number) if function is int else as_float(code, number)
    raise code.refusal(f"{function.__name__} cannot take {len(arguments)} arguments")
