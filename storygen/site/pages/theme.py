"""Jinja templates: a site's own, over the built-in ones."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from jinja2.sandbox import SandboxedEnvironment

from storygen.model.diagnostics import ContentError, Diagnostic, Position
from storygen.site.files.folders import builtin_theme
from storygen.site.pages.translating import FUNCTIONS

_BUILTIN = "builtin/"  # a template reaches the one that it replaces under this prefix


class _Compiled(jinja2.BytecodeCache):
    """Lets a new Theme compile only the templates that have changed, in this process."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))  # which checks it against the source

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


class Theme:
    """Each template is read once; make a new Theme when they change."""

    def __init__(
        self,
        site_templates: Path | None,
        refusal: Callable[[Path], str] | None = None,
        confined: bool = False,
    ) -> None:
        """`refusal` says why a file of the site may not be used. Confined templates cannot reach Python."""
        self._own, self._refusal = site_templates, refusal
        sandboxed = confined and site_templates and site_templates.is_dir()
        self._read: dict[str, tuple[str, list[str]]] = {}  # path: (name in messages, lines)
        self._environment = (SandboxedEnvironment if sandboxed else jinja2.Environment)(
            loader=jinja2.FunctionLoader(self._load),
            bytecode_cache=None if sandboxed else _COMPILED,  # a sandbox's checks are compiled in
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            keep_trailing_newline=True,
            extensions=["jinja2.ext.i18n"],
        )
        # In the new style, a `{% trans %}` block leaves its values to our functions and is not markup.
        self._environment.newstyle_gettext = True  # type: ignore[attr-defined]
        self._environment.globals.update(FUNCTIONS)
        self._environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}

    def render(self, name: str, **variables: Any) -> bytes:
        """Raises ContentError for a fault in a template."""
        with self._faults_located():
            return self._environment.get_template(name).render(variables).encode("utf-8", "replace")

    def check(self, name: str) -> None:
        """Raises ContentError if a template cannot be read or has a syntax error."""
        with self._faults_located():
            self._environment.get_template(name)

    @contextmanager
    def _faults_located(self) -> Iterator[None]:
        try:
            yield
        except ContentError:
            raise
        except Exception as error:
            raise self._located(error) from error

    def _load(self, name: str) -> tuple[str, str, Callable[[], bool] | None] | None:
        plain = name.removeprefix(_BUILTIN)
        parts = jinja2.loaders.split_template_path(plain)
        builtin = builtin_theme() / "templates"
        for folder in (self._own, builtin) if self._own and plain == name else (builtin,):
            path = folder.joinpath(*parts)
            if path.is_file():
                shown = f"templates/{plain}" if folder == self._own else _BUILTIN + plain
                if folder == self._own and self._refusal and (reason := self._refusal(path)):
                    raise ContentError([Diagnostic("error", Position(shown), reason)])
                source = _read_text(path, shown)
                self._read[str(path)] = shown, source.splitlines()
                return source, str(path), None
        return None

    def _located(self, error: Exception) -> Exception:
        """The error at the innermost line of the site's own templates, or else of any template."""
        places = [(frame.filename, frame.lineno or 1) for frame in traceback.extract_tb(error.__traceback__)]
        found = [(*self._read[path], line) for path, line in places if path in self._read]
        if not found:
            return error
        shown, lines, line = ([place for place in found if not place[0].startswith(_BUILTIN)] or found)[-1]
        if isinstance(error, jinja2.TemplateNotFound):
            message = f"there is no template {error.name!r}"
        elif isinstance(error, RecursionError):
            message = f"this template uses itself; the one that it replaces is {_BUILTIN}{Path(shown).name}"
        elif isinstance(error, jinja2.TemplateError):
            message = str(error.message)
        else:
            message = f"{type(error).__name__}: {error}"
        excerpt = lines[line - 1] if line <= len(lines) else ""
        return ContentError([Diagnostic("error", Position(shown, line), message, excerpt)])


def _read_text(path: Path, shown: str) -> str:
    try:
        data = path.read_bytes()
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        message = "this is not UTF-8; save the template as UTF-8"
    except OSError as error:
        line, message = 1, f"cannot read this template: {error.strerror}"
    raise ContentError([Diagnostic("error", Position(shown, line), message)])
