"""Writes a kernel, and those that it calls, in LLVM's assembly language.

docs/contributing/kernels.md says what a kernel may contain. Anything else raises TypeError.
"""

import ast
import builtins
import inspect
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any

from storygen.solve.kernels.arithmetic import LEAST, MOST, apply, as_float, call_builtin
from storygen.solve.kernels.assembly import (
    ARRAY,
    FLOAT,
    INT,
    TRUTH,
    ZERO,
    Assembly,
    Fault,
    Value,
    constant,
    leaves,
    mapped,
    type_of,
)

Kernel = Callable[..., Any]

KERNELS: set[Kernel] = set()
_INLINED = 300  # instructions; to inline longer functions doubles the compiler's time and gains nothing
_RESULT = "return"  # counts as a variable that only `return` sets, so that a missing one is noticed


@dataclass
class Module:
    """A kernel and all that it calls, each once for the types of its arguments."""

    checked: bool
    faults: list[Fault] = field(default_factory=list)
    functions: dict[tuple[Kernel, Any], "_Function"] = field(default_factory=dict)

    def translate(self, kernel: Kernel, types: tuple[Any, ...]) -> tuple[str, Any]:
        """The assembly, and the types of the result.

        Its `main` finds each argument in two words of an array. It overwrites that with the number of the
        fault, or 0, and then the result.
        """
        code = self.assembly(kernel)
        words = Value(ARRAY, "%words", INT)
        slots = iter([code.entry(words, constant(2 * k)).name for k in range(len(leaves(types)))])
        arguments = mapped(lambda type_: code.load(replace(type_, name=next(slots))), types)
        function = self.function(code, kernel, arguments)
        for k, value in enumerate(leaves(function.call(code, arguments))):
            code.store(code.entry(words, constant(k)), value)
        main = "\n".join([f"define void @main({words}) nounwind {{", *code.lines, "ret void }"])
        return "\n".join([main, *map(str, self.functions.values())]), function.result

    def assembly(self, kernel: Kernel) -> Assembly:
        code = Assembly(kernel.__code__.co_filename, kernel.__name__, self.faults, self.checked)
        code.source_line = kernel.__code__.co_firstlineno
        return code

    def function(self, caller: Assembly, kernel: Kernel, arguments: tuple[Any, ...]) -> "_Function":
        if kernel not in KERNELS:
            raise caller.refusal(f"{kernel.__name__} is not marked as a kernel")
        if any(known is kernel and not each.is_written for (known, _), each in self.functions.items()):
            raise caller.refusal(f"{kernel.__name__} may not call itself")
        if len(arguments) != kernel.__code__.co_argcount:
            raise caller.refusal(f"{kernel.__name__} takes {kernel.__code__.co_argcount} arguments")
        key = kernel, type_of(arguments)
        if key not in self.functions:
            self.functions[key] = _Function(self, kernel, arguments)
            self.functions[key].write()
        return self.functions[key]


def _listed(values: Any) -> str:
    return ", ".join(map(str, leaves(values)))


@cache
def _definition(kernel: Kernel) -> ast.stmt:
    lines, first = inspect.getsourcelines(kernel.__code__)
    return ast.parse("\n" * (first - 1) + "".join(lines)).body[0]


class _Function:
    """One kernel for one set of types. It returns the number of a fault, or 0, before its result."""

    def __init__(self, module: Module, kernel: Kernel, types: tuple[Any, ...]) -> None:
        self.result: Any = None  # the types, which are () for no result
        self.is_written = False
        self._name = f'@"{kernel.__name__}.{len(module.functions)}"'
        self._module, self._kernel, self._code = module, kernel, module.assembly(kernel)
        self._parameters = mapped(lambda type_: replace(type_, name=self._code.name()), types)
        self._variables: dict[str, Any] = {}
        # What some path to the current statement leaves unset. It is empty where no path leads.
        self._unset = {*kernel.__code__.co_varnames, _RESULT}
        self._loops: list[tuple[str, str, set[str]]] = []  # start, end, and what is unset at the end

    def write(self) -> None:
        kernel = self._kernel
        match None if "<" in kernel.__code__.co_qualname else _definition(kernel):
            case ast.FunctionDef(_, ast.arguments([], parameters, None, [], _, None, []), body):
                for parameter, value in zip(parameters, self._parameters, strict=True):
                    self._assign(ast.Name(parameter.arg), value)
                self._do(body)
            case _:
                raise self._code.refusal("a kernel is a `def` at the top of a module, with plain parameters")
        if _RESULT in self._unset:
            if self.result:
                raise self._code.refusal("the end can be reached without a `return`")
            self._return(())
        self.result, self.is_written = self.result or (), True

    def call(self, code: Assembly, arguments: tuple[Any, ...]) -> tuple[Value, Any]:
        """The number of the fault, and the result."""
        packed = code.emit(self._type, f"call {self._type} {self._name}({_listed(arguments)})")
        parts = ZERO, self.result
        places = iter(range(len(leaves(parts))))
        fault, result = mapped(
            lambda part: code.emit(part.type, f"extractvalue {packed}, {next(places)}"), parts
        )
        return fault, result

    @property
    def may_fail(self) -> bool:
        return self._code.may_fail

    @property
    def _type(self) -> str:
        return "{" + ", ".join(value.type for value in leaves((ZERO, self.result))) + "}"

    def __str__(self) -> str:
        # Without builtins, LLVM calls on no C library.
        traits = 'nounwind "no-builtins"' + " noinline" * (len(self._code.lines) > _INLINED)
        return "\n".join(
            [
                f"define internal {self._type} {self._name}({_listed(self._parameters)}) {traits} {{",
                "%fault = alloca i64",
                *self._code.lines,
                "unreachable",
                "failed: %number = load i64, ptr %fault",
                f"%outcome = insertvalue {self._type} zeroinitializer, i64 %number, 0",
                f"ret {self._type} %outcome }}",
            ]
        )

    def _do(self, statements: list[ast.stmt]) -> None:
        code = self._code
        for statement in statements:
            code.source_line = statement.lineno
            match statement:
                case ast.Expr(ast.Call(ast.Name(name), arguments, [])):
                    self._call(name, arguments)
                case ast.Expr(ast.Constant()) | ast.Pass():
                    pass
                case ast.Assign(targets, given):
                    value = self._value(given)
                    for target in targets:
                        self._assign(target, value)
                case ast.AnnAssign(target, _, ast.expr() as given):
                    self._assign(target, self._value(given))
                case ast.AugAssign(ast.Subscript(array, index), operator, given):
                    entry = code.entry(self._value(array), self._value(index))
                    self._set_entry(entry, apply(code, type(operator), code.load(entry), self._value(given)))
                case ast.AugAssign(target, operator, given):
                    self._assign(target, apply(code, type(operator), self._value(target), self._value(given)))
                case ast.If(test, body, rest):
                    otherwise, end, before = code.name(), code.name(), set(self._unset)
                    self._go_on_if(test, otherwise)
                    self._do(body)
                    code.jump(end, then=otherwise)
                    after_body, self._unset = self._unset, before
                    self._do(rest)
                    code.jump(end, then=end)
                    self._unset |= after_body
                case ast.While(ast.Constant(True), body, []):
                    self._loop(None, body)
                case ast.While(test, body, []):
                    self._loop(partial(self._go_on_if, test), body)
                case ast.For(target, ast.Call(ast.Name(name), limits, []), body, []) if (
                    self._global(name) is range and 1 <= len(limits) <= 3
                ):
                    self._count(target, [code.number(self._value(each), whole=True) for each in limits], body)
                case ast.Continue() | ast.Break():
                    again, end, unset_at_end = self._loops[-1]
                    if isinstance(statement, ast.Break):
                        unset_at_end |= self._unset
                    code.jump(end if isinstance(statement, ast.Break) else again, then=code.name())
                    self._unset = set()
                case ast.Return(returned):
                    self._return(self._value(returned) if returned else ())
                case _:
                    raise code.refusal(f"cannot translate `{ast.unparse(statement).splitlines()[0]}`")

    def _go_on_if(self, test: ast.expr, otherwise: str) -> None:
        self._code.go_on_if(self._code.is_true(self._value(test)), otherwise)

    def _loop(self, begin_turn: Callable[[str], None] | None, body: list[ast.stmt]) -> None:
        """`begin_turn` may leave for the block that it is given, even before the first turn."""
        again, end = self._code.name(), self._code.name()
        self._loops.append((again, end, set(self._unset if begin_turn else ())))
        self._code.jump(again, then=again)
        if begin_turn:
            begin_turn(end)
        self._do(body)
        self._code.jump(again, then=end)
        _, _, self._unset = self._loops.pop()

    def _count(self, target: ast.expr, limits: list[Value], body: list[ast.stmt]) -> None:
        code = self._code
        first, stop, step = [*[ZERO][len(limits) - 1 :], *limits, constant(1)][:3]
        if not step.literal:
            code.require(code.is_true(step), ValueError, "the step of a range is zero")
        counter = code.variable(first)
        code.store(counter, first)

        def begin_turn(end: str) -> None:
            now = code.load(counter)
            below, above = (code.emit(TRUTH, f"icmp {test} {now}, {stop.name}") for test in ("slt", "sgt"))
            code.go_on_if(code.select(code.emit(TRUTH, f"icmp sgt {step}, 0"), below, above), end)
            self._assign(target, now)
            code.store(counter, apply(code, ast.Add, now, step))

        self._loop(begin_turn, body)

    def _return(self, result: Any) -> None:
        code = self._code
        if self.result is not None:
            code.require_alike(self.result, result, "all that a kernel returns")
        self.result, self._unset = result, set()
        packed = Value(self._type, "zeroinitializer")
        for k, value in enumerate(leaves(result), 1):
            packed = code.emit(self._type, f"insertvalue {packed}, {code.number(value)}, {k}")
        code.lines += [f"ret {packed}", f"{code.name()[1:]}:"]

    def _assign(self, target: ast.expr, value: Any) -> None:
        code = self._code
        match target:
            case ast.Name("_"):
                pass
            case ast.Tuple(parts):
                if not isinstance(value, tuple) or len(value) != len(parts):
                    raise code.refusal(f"this needs a tuple of {len(parts)}")
                for part, each in zip(parts, value, strict=True):
                    self._assign(part, each)
            case ast.Subscript(array, index):
                self._set_entry(code.entry(self._value(array), self._value(index)), value)
            case ast.Name(name):
                if isinstance(self._variables.get(name), tuple):
                    raise code.refusal(f"`{name}` holds a tuple, and so can be set in only one place")
                if name not in self._variables:
                    self._variables[name] = value if isinstance(value, tuple) else code.variable(value)
                code.require_alike(self._variables[name], value, f"all values of `{name}`")
                if not isinstance(value, tuple):
                    code.store(self._variables[name], value)
                self._unset.discard(name)
            case _:
                raise code.refusal(f"cannot set `{ast.unparse(target)}`")

    def _set_entry(self, entry: Value, value: Any) -> None:
        code = self._code
        code.store(entry, as_float(code, value) if entry.type == FLOAT else code.number(value, whole=True))

    def _value(self, node: ast.expr) -> Any:
        outer, self._code.source_line = self._code.source_line, node.lineno
        value = self._evaluate(node)
        if value == ():
            raise self._code.refusal(f"`{ast.unparse(node)}` has no value")
        self._code.source_line = outer
        return value

    def _evaluate(self, node: ast.expr) -> Any:
        code = self._code
        match node:
            case ast.Name(name) if name in self._kernel.__code__.co_varnames:
                if name in self._unset or name not in self._variables:
                    raise code.refusal(f"`{name}` may be unset")
                found = self._variables[name]
                return found if isinstance(found, tuple) else code.load(found)
            case ast.Name(name):
                return self._constant(self._global(name), name)
            case ast.Constant(number):
                return self._constant(number, repr(number))
            case ast.Tuple(parts):
                return tuple(map(self._value, parts))
            case ast.Attribute(owner, name):
                if name not in getattr(whole := self._value(owner), "_fields", ()):
                    raise code.refusal(f"`{ast.unparse(node)}` is not a field of a named tuple")
                return getattr(whole, name)
            case ast.Subscript(owner, index):
                whole, place = self._value(owner), self._value(index)
                if isinstance(whole, tuple):
                    return code.part(whole, place)
                return code.load(code.entry(whole, place))
            case ast.BinOp(left, operator, right):
                return apply(code, type(operator), self._value(left), self._value(right))
            case ast.UnaryOp(ast.USub(), operand):
                if (known := (value := code.number(self._value(operand))).literal) is not None:
                    return self._constant(-known, ast.unparse(node))
                return apply(code, ast.Mult, constant(-1), value)
            case ast.UnaryOp(ast.Not(), operand):
                return apply(code, ast.Eq, self._value(operand), ZERO)
            case ast.Compare(left, operators, others):
                return self._compare(self._value(left), operators, others)
            case ast.BoolOp(operator, operands):
                return self._short_circuit(operands, isinstance(operator, ast.And))
            case ast.IfExp(test, body, other):
                holds = code.is_true(self._value(test))
                return self._either(holds, partial(self._value, body), partial(self._value, other))
            case ast.Call(ast.Name(name), arguments, []):
                return self._call(name, arguments)
        raise code.refusal(f"cannot translate `{ast.unparse(node)}`")

    def _global(self, name: str) -> Any:
        if name in self._kernel.__code__.co_varnames:
            return None
        return self._kernel.__globals__.get(name, vars(builtins).get(name))

    def _constant(self, number: Any, source: str) -> Value:
        if not (isinstance(number, float) or (isinstance(number, int) and LEAST <= number <= MOST)):
            raise self._code.refusal(f"`{source}` is neither a float nor an integer of 64 bits")
        return constant(number)

    def _compare(self, left: Any, operators: list[ast.cmpop], others: list[ast.expr]) -> Value:
        right = self._value(others[0])
        holds = apply(self._code, type(operators[0]), left, right)
        if len(others) == 1:
            return holds
        onward = partial(self._compare, right, operators[1:], others[1:])
        return self._either(self._code.is_true(holds), onward, lambda: holds)

    def _short_circuit(self, operands: list[ast.expr], goes_on_if: bool) -> Any:
        first = self._value(operands[0])
        if len(operands) == 1:
            return first
        onward = partial(self._short_circuit, operands[1:], goes_on_if)
        return self._either(self._code.is_true(first, goes_on_if), onward, lambda: first)

    def _either(self, test: Value, one: Callable[[], Any], other: Callable[[], Any]) -> Value:
        code = self._code
        otherwise, end = code.name(), code.name()
        code.go_on_if(test, otherwise)
        if isinstance(value := one(), tuple):
            raise code.refusal("cannot choose between tuples")
        result = code.variable(value)
        code.store(result, value)
        code.jump(end, then=otherwise)
        code.require_alike(result, value := other(), "both choices")
        code.store(result, value)
        code.jump(end, then=end)
        return code.load(result)

    def _call(self, name: str, given: list[ast.expr]) -> Any:
        code, called, arguments = self._code, self._global(name), tuple(map(self._value, given))
        if any(called is known for known in (abs, float, int, max, min)):
            return call_builtin(code, called, arguments)
        if not inspect.isfunction(called):
            raise code.refusal(f"cannot call `{name}`")
        function = self._module.function(code, called, arguments)
        fault, result = function.call(code, arguments)
        if function.may_fail:
            code.fail_unless(code.is_true(fault, False), fault)
        return result
