"""A book of the Stanford GraphBase, as gb_books.w defines it. Each encounter is a scene."""

from fnmatch import fnmatchcase

from storygen.read import values
from storygen.read.nodes import Node, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import listing, quote
from storygen.read.sources.books import read_book
from storygen.read.sources.source import Source


def read(source: Source) -> RawDocument:
    report, top = source.report, Node(source.origin)
    book = read_book(source.origin, report)
    encounters: list[tuple[Text, Text]] = []
    chapter = top.text("")
    chapters = []
    for step in book.steps:
        head, *rest = step.parts
        if head.value.strip() != "&":
            chapter = head.text(head.value.strip())
            chapters.append(chapter.value)
        if len(rest) > 1:
            report.error(rest[1], "a GraphBase line has one colon; for a master file, write `format: master`")
        elif rest:
            encounters.append((chapter, rest[0]))
        elif "," in head.value or ";" in head.value:
            report.error(head, "expected a colon after the chapter, as in 1:AA,BB;CC")

    wanted = _chosen_chapters(chapters, source)
    encounters = [
        (chapter, part) for chapter, part in encounters if chapter.value in wanted or not chapter.value
    ]
    parts = [part for _, part in encounters]
    book.check_size(parts, sum(part.value.count(";") + 1 for part in parts), top)
    scenes = [
        group[0].mapping({"chapter": chapter, "with": group[0].sequence(group)})
        for chapter, part in encounters
        for group in book.groups(part)
        if group
    ]
    return RawDocument(
        "story", top, sourced={"characters": book.cast(top, {}), "scenes": top.sequence(scenes)}
    )


def _chosen_chapters(chapters: list[str], source: Source) -> set[str]:
    patterns = values.names(source.options.get("chapters"), source.report)
    chosen = set() if patterns else set(chapters)
    for pattern in patterns:
        matches = [chapter for chapter in chapters if fnmatchcase(chapter, pattern.value)]
        if not matches:
            source.report.stop(
                pattern,
                f"no chapter matches {quote(pattern.value)}; they are {listing(chapters, 'and', 5)}, "
                'and "1.*" takes all that begin with "1."',
            )
        chosen.update(matches)
    return chosen
