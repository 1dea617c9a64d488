"""A further kind of document is one module, and needs no change to the build."""

import sys
from dataclasses import dataclass, fields
from types import SimpleNamespace

import storygen
from storygen.kinds.kind import Output
from storygen.kinds.registry import KINDS
from storygen.kinds.story import StoryKind
from storygen.model.story import Story
from storygen.site.building import stages
from storygen.site.building.context import Context
from storygen.site.files.folders import Folders


@dataclass(frozen=True)
class Saga(Story):
    pass


class SagaKind(StoryKind):
    name = "saga"

    def outputs(self):
        crossings = Output("crossings.txt", lambda solved: b"%d" % solved.layout.ordering.crossings)
        return [*super().outputs(), crossings, Output("scroll.pdf", self.pdf, printed=True)]


def test_a_new_module_brings_its_own_name_and_outputs(site, monkeypatch):
    monkeypatch.setitem(KINDS, Saga, SagaKind)
    monkeypatch.setitem(sys.modules, __name__, SimpleNamespace(Saga=Saga))
    story = storygen.load(site.root / "content/a.yaml")
    saga = Saga(**{field.name: getattr(story, field.name) for field in fields(story)})
    context = Context.of(Folders.of(site.root), None, force=False, sketch=False)
    job = stages.plan(context, "a", saga, {})
    drawn = stages.order_place_and_draw(context, job)
    assert (drawn.card["kind"], job.printed) == ("saga", ("overview.pdf", "scroll.pdf"))
    assert context.cache.load_file(drawn.files["crossings.txt"]) == b"0"
    assert context.cache.load_file(stages.print_output(context, job, "scroll.pdf")).startswith(b"%PDF")
