"""Turns LLVM's assembly language into machine code, and keeps that for the next run."""

import contextlib
import ctypes
import hashlib
import os
from collections.abc import Callable
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm

from storygen.model.diagnostics import BuildError

_SEAL = hashlib.sha256().digest_size


def load(name: str, assembly: str) -> Callable[[Any], None]:
    """The module's `main`. It releases the GIL. LLVM may be in only one thread at a time."""
    machine, engine = _engine()
    key = hashlib.sha256(f"{machine.triple} {llvm.llvm_version_info} {assembly}".encode()).hexdigest()[:24]
    symbol = f"{name}_{key}"
    files = [folder / f"{symbol}.code" for folder in _folders()]
    code = next(filter(None, map(_read, files)), None)
    if code is None:
        code = _compile(assembly.replace("@main", f"@{symbol}", 1), machine)
        any(_write(file, code) for file in files)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return ctypes.CFUNCTYPE(None, ctypes.c_void_p)(engine.get_function_address(symbol))


@cache
def _engine() -> tuple[Any, Any]:
    """For any processor of this family, since machines may share an installation."""
    try:
        llvm.check_jit_execution()  # the engine itself does not look, and the first call would crash
    except OSError:
        raise BuildError(
            "this process may not make memory executable, which storygen needs to lay out a document; "
            "in a systemd unit, set MemoryDenyWriteExecute=no, and under SELinux, allow execmem"
        ) from None
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(jit=True)
    return machine, llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)


def _compile(assembly: str, machine: Any) -> bytes:
    module = llvm.parse_assembly(assembly)
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    module.verify()
    tuning = llvm.create_pipeline_tuning_options(speed_level=1)
    # The loops are short.
    tuning.loop_unrolling = tuning.loop_vectorization = tuning.loop_interleaving = False
    passes = llvm.create_pass_builder(machine, tuning)
    passes.getModulePassManager().run(module, passes)
    return bytes(machine.emit_object(module))


def _folders() -> list[Path]:
    """Beside Python's bytecode, or else in the user's cache. No site is trusted with code."""
    user = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111 - never raises
    return [Path(cache_from_source(__file__)).parent, *[user / "storygen"][: user.is_absolute()]]


def _read(file: Path) -> bytes | None:
    """Damaged code could end the process, so each file starts with a checksum."""
    with contextlib.suppress(OSError):
        data = file.read_bytes()
        if data[:_SEAL] == hashlib.sha256(data[_SEAL:]).digest():
            return data[_SEAL:]
    return None


def _write(file: Path, code: bytes) -> bool:
    with contextlib.suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        return file.write_bytes(hashlib.sha256(code).digest() + code) > 0
    return False
