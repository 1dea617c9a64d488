"""A play as scenes: one for each division with speeches, or for each company that is on stage."""

from collections.abc import Iterator
from itertools import groupby

from storygen.read import values
from storygen.read.nodes import Fields, Node, Text, first_of_each
from storygen.read.raw_document import RawDocument
from storygen.read.sizes import check_unfolding
from storygen.read.sources.source import Source
from storygen.read.sources.tei.cast import ASIDE, Cast
from storygen.read.sources.tei.divisions import Passage, find_passages
from storygen.read.xml_nodes import Element, parse_xml

DIVIDE = ("scenes", "entrances")
_Company = dict[str, Text]


def read(source: Source) -> RawDocument:
    report = source.report
    root = parse_xml(source.origin, report)
    if (plays := list(root.find("tei")))[1:] and root.tag == "teicorpus":
        report.stop(plays[1], "a second play begins here; save each <TEI> as a file of its own")
    cast = Cast(root, report)
    passages = find_passages(root, cast)
    if not passages:
        report.stop(root, 'nobody speaks in this TEI file; a play needs speeches, as in <sp who="#ada">')
    at_entrances = values.choice(source.options.get("divide"), DIVIDE, report, "way to divide") == "entrances"
    is_marked = any(kind != "speech" for passage in passages for kind, _ in passage.events)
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
        companies = _changed(_companies(passage)) if at_entrances and is_marked else [_speakers(passage)]
        for index, company in enumerate(companies):
            check_unfolding(appearances := appearances + len(company), root, report)
            first = next(iter(company.values()))
            labels = {"chapter": passage.chapter, "title": "" if index else passage.title}
            scenes.append(first.mapping({**labels, "with": first.sequence(company.values())}))
    sourced: Fields = {"characters": cast.declared(root), "scenes": root.sequence(scenes)}
    return RawDocument("story", root.text(""), sourced=sourced | {"title": root.text(_title(root))})


def _speakers(passage: Passage) -> _Company:
    return first_of_each(name for kind, names in passage.events if kind == "speech" for name in names)


def _companies(passage: Passage) -> Iterator[_Company]:
    """Those on stage during some speech, and any who speak from off it. The stage begins empty."""
    company: _Company = {}
    on_stage: _Company = {}
    changed = True
    for kind, names in passage.events:
        named = {name.value: name for name in names}
        before = len(on_stage)
        if kind == "entrance":
            on_stage |= named
        elif kind == "exit":
            for line in named:
                on_stage.pop(line, None)
        elif named:
            if changed:
                yield company
                company = dict(on_stage)
            company |= {line: name for line, name in named.items() if line not in company}
            changed = False
        changed = changed or len(on_stage) != before or (kind == "exit" and bool(named))
    yield company


def _changed(companies: Iterator[_Company]) -> Iterator[_Company]:
    return (next(run) for names, run in groupby(companies, frozenset) if names)


def _title(root: Element) -> str:
    titles = [title for statement in root.find("titlestmt") for title in statement.children("title")]
    return next((title.words(*ASIDE) for title in titles if title.get("type") != "sub"), "")
