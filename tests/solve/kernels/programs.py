"""Kernels from source text: given ones, and seeded random ones."""

import ast
import linecache
import operator
import random
import traceback
from itertools import count

from storygen.solve.kernels.running import kernel
from tests.solve.interpreter import Guarded

_serial = count()


def define(source, tree=None, **names):
    """The globals of a module with this text, which exists only where `inspect` looks for it."""
    file = f"/nowhere/program_{next(_serial)}.py"
    linecache.cache[file] = len(source), None, source.splitlines(keepends=True), file
    names |= {"kernel": kernel, "__file__": file, "__name__": __name__}
    exec(compile(tree or source, file, "exec"), names)
    return names


def _limited(name, *operands):
    """Python's own operation, within the limits that the manual gives for the checked mode."""
    whole = [each for each in operands if isinstance(each, int)]
    if name in ("lshift", "rshift") and not 0 <= operands[1] < 64:
        raise ValueError
    try:
        result = {"int": int, "abs": abs}.get(name, getattr(operator, name, None))(*operands)
    except ValueError:  # the int of NaN
        raise OverflowError from None
    is_exact = (name, len(whole)) == ("truediv", 2) or (name in _COMPARISONS.values() and len(whole) == 1)
    if is_exact and max(map(abs, whole)) > 2**53:
        raise OverflowError
    if isinstance(result, int) and not -(2**63) <= result < 2**63:
        raise OverflowError
    return result


_COMPARISONS = {ast.Eq: "eq", ast.NotEq: "ne", ast.Lt: "lt", ast.LtE: "le", ast.Gt: "gt", ast.GtE: "ge"}
_OPERATORS = {
    ast.Add: "add",
    ast.Sub: "sub",
    ast.Mult: "mul",
    ast.Div: "truediv",
    ast.FloorDiv: "floordiv",
    ast.Mod: "mod",
    ast.LShift: "lshift",
    ast.RShift: "rshift",
    ast.BitAnd: "and_",
}


class _Limiting(ast.NodeTransformer):
    def visit(self, node):
        match self.generic_visit(node):
            case ast.BinOp(left, sign, right):
                name, operands = _OPERATORS[type(sign)], [left, right]
            case ast.Compare(left, [sign], [right]):
                name, operands = _COMPARISONS[type(sign)], [left, right]
            case ast.UnaryOp(ast.USub(), operand):
                name, operands = "neg", [operand]
            case ast.Call(ast.Name("int" | "abs" as name), operands):
                pass
            case _:
                return node
        call = ast.Call(ast.Name("_limited", ast.Load()), [ast.Constant(name), *operands], [])
        return ast.copy_location(call, node)


def define_with_limits(source):
    """As `define`, for Python to run. It raises where 64 bits, or a float's 53, are not enough."""
    tree = ast.fix_missing_locations(_Limiting().visit(ast.parse(source)))
    return define(source, tree, _limited=_limited)


def plain(value):
    """Text that tells 1 from 1.0 and 0.0 from -0.0, but not True from 1."""
    if isinstance(value, tuple | list):
        return [plain(part) for part in value]
    return repr(int(value) if isinstance(value, bool) else value)


def in_python(names, name, *arguments):
    """The result, or the class, line and kernel of the exception; and what the lists then hold."""
    arguments = [Guarded(each) if isinstance(each, list) else each for each in arguments]
    try:
        outcome = plain(names[name](*arguments))
    except (ArithmeticError, IndexError, ValueError) as error:
        frames = traceback.extract_tb(error.__traceback__)
        frame = [each for each in frames if each.filename == names["__file__"]][-1]
        outcome = type(error), frame.lineno, frame.name
    return outcome, [plain([*each]) for each in arguments if isinstance(each, list)]


class RandomPrograms:
    """Writes kernels that keep to the language and end soon. Each may call those before it."""

    PARAMETERS = "a, b, x, whole, real"
    LENGTH = 5  # of the two arrays

    def __init__(self, seed, programs):
        self._rng, self._written = random.Random(seed), 0
        lines = ["@kernel", "def bump(whole):", "    whole[0] = whole[0] + 1", "    return whole[0]"]
        for number in range(programs):
            lines += ["@kernel", f"def program_{number}({self.PARAMETERS}):", "    c, y = 1, 0.5"]
            lines += [*self._block(1, in_loop=False), *self._block(1, in_loop=False), f"    {self._return()}"]
            self._written += 1
        lines += ["@kernel", f"def any_program(number, {self.PARAMETERS}):"]
        for number in range(programs):
            lines += [f"    if number == {number}:", f"        return program_{number}({self.PARAMETERS})"]
        self.source = "\n".join([*lines, "    return 0, 0.0", ""])

    def _one_of(self, *templates, depth=2):
        """A template, in which I, F and N stand for an integer, a float and either, and K for an index."""
        fillers = {"I": self._integer, "F": self._float, "N": self._number, "K": self._index}
        return "".join(fillers[c](depth - 1) if c in fillers else c for c in self._rng.choice(templates))

    def _index(self, depth):
        return self._one_of(*[f"I % {self.LENGTH}"] * 12, "a & 7", "abs(b) - 1", "3", depth=depth)

    def _number(self, depth):
        return self._rng.choice([self._integer, self._float])(depth)

    def _integer(self, depth):
        if depth <= 0:
            return self._rng.choice(["a", "b", "c", "a", "b", "c", "True", "2", "7", "(-3)"])
        sign, other = self._rng.choices(["<", "<=", ">", ">=", "==", "!="], k=2)
        templates = [
            *("I", "I + I", "I - I", "I * I", "I // I", "I % I", "I // (I or -2)", "I % (I or -4)", "-I"),
            *("I & I", "I << (I & 7)", "I >> I % 70", "abs(I)", "min(I, I)", "max(I, I, I)", "int(N)"),
            *(f"N {sign} N", f"N {sign} N {other} N", f"I {sign} whole[bump(whole) % 5] {other} I"),
            *("not N", "I and I", "I or I or I", "I and bump(whole)", "I if N else I", "bump(whole)"),
            *("whole[K]", "(I, I, I)[I % 3]", "(F, I)[-1]"),
        ]
        return f"({self._one_of(*templates, depth=depth)})"

    def _float(self, depth):
        if depth <= 0:
            return self._rng.choice(["x", "y", "x", "y", "0.0", "1.5", "(-0.1)"])
        templates = [
            *("F", "F + N", "N - F", "F * N", "N / (I or 3)", "N / (F or 0.3)", "N / N", "-F", "abs(F)"),
            *("min(F, F)", "max(F, F)", "float(N)", "F and F", "F or F", "F if N else F", "real[K]"),
        ]
        return f"({self._one_of(*templates, depth=depth)})"

    def _return(self):
        return self._one_of("return a + I, y + F", "return b - c, F")

    def _block(self, level, in_loop):
        lines = []
        for _ in range(self._rng.randint(1, 3)):
            lines += self._statement(level, in_loop)
        return lines

    def _statement(self, level, in_loop):
        indent, luck = "    " * level, self._rng.random()
        if level > 2 or luck < 0.55:
            templates = [
                *("a = I", "b = c = I", "x = F", "y += N", "y *= 0.5", "c &= I", "b %= I or 5"),
                *("a, b = b, I", "c, (x, _) = I, (F, N)", "whole[K] = I", "real[K] = F", "real[K] -= N"),
                *("whole[K] &= I", "a, whole[a % 5] = I, I", "real[bump(whole) % 5] += bump(whole)"),
            ]
            if self._written and not in_loop:
                templates += [f"c, y = program_{self._rng.randrange(self._written)}(I, I, F, whole, real)"]
            return [indent + self._one_of(*templates, depth=3)]
        if luck < 0.65:
            leaving = self._rng.choice(["break", "continue"]) if in_loop else self._return()
            return [indent + self._one_of("if N:"), f"{indent}    {leaving}"]
        if luck < 0.8:
            head, body = indent + self._one_of("if N:", depth=3), self._block(level + 1, in_loop)
            return [head, *body, indent + self._one_of("else:", "elif N:"), *self._block(level + 1, in_loop)]
        body, turns = self._block(level + 1, in_loop=True), f"turns_{level}"
        if luck < 0.93:
            limits = self._one_of("I % 5", "I % 3, I % 7", "I % 9, I % 9, I % 7 - 3", "4, I % 3 - 2, -2")
            return [f"{indent}for {self._rng.choice('abc_')} in range({limits}):", *body]
        head = [f"{turns} = 0", f"while {self._one_of('True', 'N')}:", f"    {turns} += 1"]
        return [*(indent + line for line in (*head, f"    if {turns} > 3:", "        break")), *body]
