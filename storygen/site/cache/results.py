"""The results of a kind's further stages in the cache, each keyed by just what it sees."""

from dataclasses import dataclass, replace
from typing import Any

from storygen.kinds.kind import AnyStage
from storygen.kinds.registry import kind_of
from storygen.model.layout import Document
from storygen.model.options import Effort
from storygen.site.cache.fingerprints import key_of
from storygen.site.cache.store import Cache
from storygen.site.cache.values import decode, encode


@dataclass(frozen=True, slots=True)
class Result:
    """Where one stage's result is kept."""

    cache: Cache
    name: str
    effort: Effort
    key: str
    start: str = ""  # in a sketch: the key of the result to keep close to

    def is_known(self) -> bool:
        return self.cache.checksum("solutions", self.key) is not None

    def solve(self, document: Document, threads: int) -> Any:
        stage = next(stage for stage in kind_of(document).stages() if stage.name == self.name)
        problem = stage.problem(_at_effort(document, self.effort))
        if stage.resume and self.start and (last := self.cache.load("solutions", self.start)):
            record = encode(stage.resume(problem, decode(last)))
        else:
            record = encode(stage.solve(problem, threads))
        self.cache.store("solutions", self.key, record)
        return record

    def value(self, document: Document) -> object:
        return decode(self.cache.load("solutions", self.key) or self.solve(document, 1))


def result_of(
    stage: AnyStage, cache: Cache, version: str, document: Document, effort: Effort, start: str = ""
) -> Result:
    start = start if stage.resume else ""
    key = key_of(version, stage.name, stage.problem(_at_effort(document, effort)), start)
    return Result(cache, stage.name, effort, key, start)


def _at_effort(document: Document, effort: Effort) -> Document:
    return replace(document, options=replace(document.options, effort=effort))
