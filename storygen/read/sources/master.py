"""A NarratiViz master file: each line gives a step's groups from top to bottom, then who is in a meeting."""

from storygen.read.nodes import Keys, Node, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import quote
from storygen.read.sources.books import Book, Step, read_book
from storygen.read.sources.presence import absent_by_step
from storygen.read.sources.source import Source


def read(source: Source) -> RawDocument:
    report, top = source.report, Node(source.origin)
    book = read_book(source.origin, report)
    book.check_size([part for step in book.steps for part in step.parts[1:2]], len(book.steps), top)
    scenes: list[tuple[Node, Keys]] = []
    present: dict[str, list[int]] = {}
    meets: set[tuple[str, int]] = set()
    for step in book.steps:
        if len(step.parts) != 3:
            report.error(step.parts[0], "expected a title, groups and who is in a meeting, as in 1:A,B;C:A,B")
            continue
        order, meetings, met = _read_step(step, book)
        for code in order:
            present.setdefault(code, []).append(len(scenes))
        meets.update((code, len(scenes)) for code in met)
        title = step.parts[0]
        keys: Keys = {
            "title": title,
            "meetings": title.sequence(meetings),
            "order": title.sequence(order.values()),
        }
        scenes.append((title, keys))

    for index, absent in absent_by_step(present, top, report).items():
        scenes[index][1]["absent"] = top.sequence(absent)
    # A line may begin or end outside a meeting, which a story says with `from` and `until`.
    ends: dict[str, Keys] = {}
    for code, steps in present.items():
        for key, index in (("from", steps[0]), ("until", steps[-1])):
            if (code, index) not in meets:
                ends.setdefault(code, {})[key] = scenes[index][1]["id"] = f"step-{index + 1}"
    nodes = [place.mapping(keys) for place, keys in scenes]
    return RawDocument(
        "story", top, sourced={"characters": book.cast(top, ends), "scenes": top.sequence(nodes)}
    )


def _read_step(step: Step, book: Book) -> tuple[dict[str, Text], list[Node], list[str]]:
    """Everybody from top to bottom, the meetings, and their members."""
    active = {code.value: code for group in book.groups(step.parts[2]) for code in group}
    titles = step.comment.value.split(";") if step.comment else []
    order: dict[str, Text] = {}
    meetings: list[Node] = []
    met: list[str] = []
    for index, group in enumerate(book.groups(step.parts[1])):
        for code in group:
            if order.setdefault(code.value, code) is not code:
                book.report.error(code, f"{quote(code.value)} stands twice in this step; keep one")
        group = [code for code in group if order[code.value] is code]
        idle = [code for code in group if code.value not in active]
        if group and not idle:
            title = titles[index] if index < len(titles) else ""
            meetings.append(group[0].mapping({"with": group[0].sequence(group), "title": title}))
            met += [code.value for code in group]
        elif len(idle) < len(group):
            book.report.warn(
                idle[0],
                f"{quote(idle[0].value)} is not listed after the last colon, so this group is no meeting; "
                "list all of its members or none",
            )
    for code in active.values():
        if code.value not in order:
            book.report.warn(code, f"{quote(code.value)} is in no group of this step, so is not drawn in it")
    return order, meetings, met
