"""A further kind of document is one module, and needs no change to the build."""

import sys
from dataclasses import dataclass, fields, replace
from types import SimpleNamespace

import pytest

import storygen
from storygen.kinds.kind import Output, Stage
from storygen.kinds.registry import KINDS
from storygen.kinds.story import StoryKind
from storygen.model.story import Story
from storygen.site.building import stages
from storygen.site.building.context import Context
from storygen.site.files.folders import Folders


@dataclass(frozen=True)
class Saga(Story):
    pass


def count_scenes(story):
    return len(story.scenes)


def double(number, threads):
    return 2 * number


PAGING = Stage("paging", count_scenes, double)


class SagaKind(StoryKind):
    name = "saga"

    def outputs(self):
        crossings = Output("crossings.txt", lambda solved: b"%d" % solved.layout.ordering.crossings)
        scroll = Output("scroll.pdf", lambda solved: b"%d" % solved.result(PAGING), True, needs=(PAGING,))
        return [*super().outputs(), crossings, scroll]


@pytest.fixture
def saga(site, monkeypatch):
    monkeypatch.setitem(KINDS, Saga, SagaKind)
    monkeypatch.setitem(sys.modules, __name__, SimpleNamespace(Saga=Saga))
    story = storygen.load(site.root / "content/a.yaml")
    return Saga(**{field.name: getattr(story, field.name) for field in fields(story)})


def test_a_new_kind_brings_its_own_name_and_outputs(site, saga):
    context = Context.of(Folders.of(site.root), None, force=False, sketch=False)
    job = stages.plan(context, "a", saga, {})
    drawn = stages.order_place_and_draw(context, job)
    assert (drawn.card["kind"], job.printed) == ("saga", ("overview.pdf", "scroll.pdf"))
    assert context.cache.load_file(drawn.files["crossings.txt"]) == b"0"
    assert context.cache.load_file(stages.print_output(context, job, "scroll.pdf")) == b"6"


def test_a_stage_that_only_a_pdf_needs_runs_for_that_alone_and_once(site, saga):
    context = Context.of(Folders.of(site.root), None, force=False, sketch=False)
    sketch = stages.plan(replace(context, sketch=True), "a", saga, {})
    assert [result.name for result in sketch.results] == ["overview"]
    job = stages.plan(context, "a", saga, {})
    assert [result.name for result in job.unsolved_for_page()] == ["overview"]
    stages.order_place_and_draw(context, job)
    assert [result.name for result in stages.plan(context, "a", saga, {}).unsolved] == ["paging"]
    stages.print_output(context, job, "scroll.pdf")
    assert stages.plan(context, "a", saga, {}).unsolved == ()
