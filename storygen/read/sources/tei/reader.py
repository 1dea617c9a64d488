"""A play as scenes: one for each division with speeches, or for each company that is on stage."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from storygen.model.fingerprint import fingerprint_if_wanted
from storygen.read import values
from storygen.read.nodes import Fields, Node, Text
from storygen.read.raw_document import RawDocument
from storygen.read.sizes import check_unfolding
from storygen.read.sources.source import Source
from storygen.read.sources.tei.cast import Cast
from storygen.read.sources.tei.divisions import Event, Passage, find_passages
from storygen.read.sources.tei.text import joined, text_of
from storygen.read.speakers import count_words
from storygen.read.xml_nodes import Element, parse_xml

DIVIDE = ("scenes", "entrances")


@dataclass(slots=True)
class _Company:
    """Those who are in one step, and what they say in it."""

    members: dict[str, Text] = field(default_factory=dict)
    words: dict[str, int] = field(default_factory=dict)
    passages: list[tuple[str, str]] = field(default_factory=list)  # all its text, each with its speakers

    def hear(self, speech: Event) -> None:
        count = count_words(text := joined(speech.spoken))
        self.passages.append((" ".join(name.value for name in speech.names), text))
        for name in speech.names:
            self.members.setdefault(name.value, name)
            self.words[name.value] = self.words.get(name.value, 0) + count

    def watch(self, passage: Passage, events: int) -> None:
        """Takes in the stage directions that follow so many events."""
        if pieces := passage.directions.get(events):
            self.passages.append(("", joined(pieces)))


def read(source: Source) -> RawDocument:
    report = source.report
    root = parse_xml(source.origin, report)
    if root.tag == "teicorpus" and (plays := root.find("tei"))[1:]:
        report.stop(plays[1], "a second play begins here; save each <TEI> as a file of its own")
    cast = Cast(root, source)
    passages, others = find_passages(root, cast)
    if not passages:
        report.stop(root, 'nobody speaks in this TEI file; a play needs speeches, as in <sp who="#ada">')
    at_entrances = values.choice(source.options.get("divide"), DIVIDE, report, "way to divide") == "entrances"
    is_marked = any(event.kind != "speech" for passage in passages for event in passage.events)
    if at_entrances and not is_marked:
        report.warn(
            source.options["divide"],
            f'{source.display} marks no entrance or exit, as <stage type="entrance" who="#ada"> would, '
            "so it is divided into its own scenes",
        )
    elif is_marked and "divide" not in source.options:
        report.summary.add("Not used", "the marked entrances and exits (`divide: entrances` uses them)")
    scenes: list[Node] = []
    appearances = 0
    for passage in passages:
        companies = _companies(passage) if at_entrances and is_marked else [_speakers(passage)]
        for index, company in enumerate(companies):
            check_unfolding(appearances := appearances + len(company.members), root, report)
            first = next(iter(company.members.values()))
            labels = {"chapter": passage.chapter, "title": "" if index else passage.title}
            cast_keys = {
                "with": first.sequence(company.members.values()),
                "words": first.counted(company.words, fingerprint_if_wanted(company.passages)),
            }
            scenes.append(first.mapping({**labels, **cast_keys}))
    sourced: Fields = {"characters": cast.declared(root), "scenes": root.sequence(scenes)}
    return RawDocument(
        "story",
        root.text(""),
        sourced=sourced | {"title": root.text(_title(root))},
        other_text=fingerprint_if_wanted(("", text) for text in others),
    )


def _speakers(passage: Passage) -> _Company:
    company = _Company()
    company.watch(passage, 0)
    for count, event in enumerate(passage.events, 1):
        if event.kind == "speech":
            company.hear(event)
        company.watch(passage, count)
    return company


def _companies(passage: Passage) -> Iterator[_Company]:
    """A company that stays the same over an entrance and an exit is one."""
    for _, run in groupby(_between_moves(passage), lambda company: frozenset(company.members)):
        first, *rest = run
        for later in rest:
            first.passages += later.passages
            for line, count in later.words.items():
                first.words[line] = first.words.get(line, 0) + count
        if first.members:
            yield first


def _between_moves(passage: Passage) -> Iterator[_Company]:
    """Those on stage during some speech, and any who speak from off it. The stage begins empty."""
    company = _Company()
    on_stage: dict[str, Text] = {}
    changed = True
    company.watch(passage, 0)
    for count, event in enumerate(passage.events, 1):
        named = {name.value: name for name in event.names}
        before = len(on_stage)
        if event.kind == "entrance":
            on_stage |= named
        elif event.kind == "exit":
            for line in named:
                on_stage.pop(line, None)
        elif named:
            if changed:
                yield company
                company = _Company(dict(on_stage), passages=[] if company.members else company.passages)
            company.hear(event)
            changed = False
        company.watch(passage, count)
        changed = changed or len(on_stage) != before or (event.kind == "exit" and bool(named))
    yield company


def _title(root: Element) -> str:
    header = next(root.children("teiheader"), root)
    titles = [title for statement in header.find("titlestmt") for title in statement.children("title")]
    return next((text_of(title) for title in titles if title.get("type") != "sub"), "")
