"""One scene, checked on its own."""

from dataclasses import dataclass, field

from storygen.model.story import Meeting, Scene
from storygen.read import values
from storygen.read.known_names import KnownNames
from storygen.read.nodes import Counts, Fields, Mapping, Node, Sequence, Text
from storygen.read.report import Report, line_of, quote

_WHOLE_STEP = ("id", "chapter", "time")  # on a meeting too, these describe its scene
MEETING_KEYS = ("with", "title", "location", "note", "order", "absent", "dies", "words", *_WHOLE_STEP)
SCENE_KEYS = ("meetings", *MEETING_KEYS, "number", "date", "flashback", "plots")
_COUNT_DIGITS = 9
TRUTHS = ("true", "false", "yes", "no")


@dataclass(slots=True)
class RawScene:
    """A scene whose names still know where they stand."""

    place: Node
    number: int
    labels: Fields
    id: str = ""
    title: str = ""
    flashback: bool = False
    meetings: list[Meeting] = field(default_factory=list)
    members: dict[str, tuple[int, Text]] = field(default_factory=dict)  # with the index of their meeting
    absent: dict[str, Text] = field(default_factory=dict)
    dies: dict[str, Text] = field(default_factory=dict)
    order: dict[str, Text] = field(default_factory=dict)
    words: dict[str, int] = field(default_factory=dict)

    def __str__(self) -> str:
        called = self.title or self.id
        return f"scene {self.number}" + (
            f" ({quote(called)})" if called not in ("", str(self.number)) else ""
        )

    def time(self, report: Report) -> tuple[Text, bool]:
        """The date and the time as one text, and whether a date was given."""
        date, time = (
            values.text(self.labels.get("date"), report),
            values.text(self.labels.get("time"), report),
        )
        place = self.labels.get("date") or self.labels.get("time") or self.place
        return place.text(time if time.startswith(date) else f"{date} {time}".strip()), bool(date)

    def finish(self, absent: tuple[str, ...], time: str, when: float | None, report: Report) -> Scene:
        plots = self.labels.get("plots")
        return Scene(
            meetings=tuple(self.meetings),
            id=self.id,
            title=self.title,
            chapter=values.text(self.labels.get("chapter"), report),
            location=values.text(self.labels.get("location"), report),
            time=time,
            note=values.paragraphs(self.labels.get("note"), report),
            absent=absent,
            dies=tuple(self.dies),
            order=tuple(self.order),
            flashback=self.flashback,
            plots=tuple(dict.fromkeys(plot.value for plot in values.names(plots, report))) if plots else (),
            number=values.name(self.labels.get("number"), report),
            when=when,
            fingerprint=words.fingerprint if isinstance(words := self.labels.get("words"), Counts) else None,
            words=self._spoken() if self.words else (),
        )

    def _spoken(self) -> tuple[tuple[str, int], ...]:
        return tuple([(line, count) for line in self.members if (count := self.words.get(line))])


def read_scene(node: Node, number: int, cast: KnownNames, report: Report) -> RawScene:
    given = _fields(node, SCENE_KEYS, report, "a scene")
    parts = [
        (item, _fields(item, MEETING_KEYS, report, "a meeting"))
        for item in values.items(given.get("meetings"), report, "meetings, as in [[Anna, Kitty], [Levin]]")
    ]
    for _, part in parts:
        _lift_labels(part, given, report)
    scene = RawScene(
        node,
        number,
        given,
        values.name(given.get("id"), report),
        values.text(given.get("title"), report),
        not values.is_blank(given.get("flashback")) and values.truth(given["flashback"], report),
    )
    location = values.text(given.get("location"), report)

    if members := _add_members(given.get("with"), scene, cast, report):
        scene.meetings.append(Meeting(members, location=location))
    _add_names(given, "order", scene.order, scene, cast, report)
    for item, part in parts:
        errors = report.errors
        if members := _add_members(part.get("with"), scene, cast, report):
            meeting = Meeting(
                members,
                title=values.text(part.get("title"), report),
                location=values.text(part.get("location"), report) or location,
                note=values.paragraphs(part.get("note"), report),
                order=_meeting_order(part, scene, cast, report),
            )
            scene.meetings.append(meeting)
        elif report.errors == errors and (part or isinstance(item, Mapping)):
            report.error(item, f"a meeting of {scene} has nobody in it; write `with: [...]` or remove it")
    for part in (given, *(part for _, part in parts)):
        _add_names(part, "absent", scene.absent, scene, cast, report)
        _add_names(part, "dies", scene.dies, scene, cast, report)
        if "words" in part:
            _add_words(part["words"], scene, cast, report)
    for line in [line for line in scene.absent if line in scene.members and cast.has_other_spellings(line)]:
        del scene.absent[line]  # a source has one spelling away while another is there
    _check_absences(scene, report)
    if scene.order:
        _check_order_keeps_meetings(scene, report)
    return scene


def _fields(node: Node, known: tuple[str, ...], report: Report, owner: str) -> Fields:
    if isinstance(node, Mapping):
        return values.fields(node, known, report, owner)
    if isinstance(node, Text) and not node.value.strip():
        report.error(node, f"{owner} is empty; write who is in it, as in [Anna, Kitty], or remove the `-`")
        return {}
    if isinstance(node, Sequence) and any(isinstance(item, Sequence) for item in node.items):
        report.error(node, "expected names, not lists; several meetings at one time go under `meetings:`")
        return {}
    if isinstance(node, Text) and node.value.partition(":")[0].casefold() in known and ":" in node.value:
        report.error(node, f"write a space after the colon: `{node.value.replace(':', ': ', 1)[:60]}`")
        return {}
    return {"with": node}


def _lift_labels(meeting: Fields, scene: Fields, report: Report) -> None:
    for key in _WHOLE_STEP:
        if node := meeting.get(key):
            first = scene.setdefault(key, node)
            if values.text(first, report) != values.text(node, report):
                report.error(
                    node,
                    f"the meetings of a scene share one `{key}`, and {line_of(first, node)} gives another; "
                    "keep one, or make two scenes",
                )


def _add_members(node: Node | None, scene: RawScene, cast: KnownNames, report: Report) -> tuple[str, ...]:
    index = len(scene.meetings)
    members = []
    for name in cast.read(node):
        if name.value not in scene.members:
            scene.members[name.value] = index, name
            members.append(name.value)
        elif scene.members[name.value][0] == index:
            report.warn(name, f"{quote(name.value)} is named twice in one meeting of {scene}; keep one")
        else:
            report.error(
                name,
                f"{quote(name.value)} is in two meetings at once in {scene} (the other is on "
                f"{line_of(scene.members[name.value][1], name)}); keep one, or make two scenes",
            )
    return tuple(members)


def _add_names(
    given: Fields, key: str, found: dict[str, Text], scene: RawScene, cast: KnownNames, report: Report
) -> None:
    node = given.get(key)
    if node is None:
        return
    if isinstance(node, Text) and node.value.casefold() in TRUTHS and not cast.knows(node):
        report.error(node, f"`{key}` takes names, not {node.value}; write them as in `{key}: [Anna]`")
    elif not values.is_blank(node) or cast.knows(node):  # `dies: null` kills only one who is called null
        for name in cast.read(node):
            if name.value in found:
                report.error(name, f"`{key}` of {scene} names {quote(name.value)} twice; keep one")
            found.setdefault(name.value, name)


def _add_words(node: Node, scene: RawScene, cast: KnownNames, report: Report) -> None:
    """The words of two spellings of one name add up."""
    counts = node.counts if isinstance(node, Counts) else _typed_counts(node, scene, cast, report)
    for name, count in counts.items():
        line = cast.line_of(name if name in scene.members else values.name(node.text(name), Report()))
        scene.words[line] = scene.words.get(line, 0) + count


def _typed_counts(node: Node, scene: RawScene, cast: KnownNames, report: Report) -> dict[str, int]:
    counts = {}
    for name, value in values.entries(node, report, "`words: {Anna: 120}`"):
        count = value.value.strip() if isinstance(value, Text) else ""
        if not (count.isdecimal() and len(count) <= _COUNT_DIGITS):
            example = "write a whole number without a comma, as in `words: {Anna: 1200}`"
            report.error(name, f"`words` of {scene} has no count for {quote(name.value)}; {example}")
        elif cast.line_of(name.value) in scene.members:
            counts[name.value] = int(count)
        else:
            advice = report.suggest(name.value, scene.members, "add the name to `with`, or remove it here")
            report.error(name, f"{quote(name.value)} has `words` in {scene} but is not in it{advice}")
    return counts


def _meeting_order(given: Fields, scene: RawScene, cast: KnownNames, report: Report) -> tuple[str, ...]:
    order: dict[str, Text] = {}
    _add_names(given, "order", order, scene, cast, report)
    for line, name in order.items():
        if line not in scene.members or scene.members[line][0] != len(scene.meetings):
            report.error(
                name,
                f"`order` of a meeting in {scene} names {quote(line)}, who is not in that meeting; "
                "move `order` to the scene",
            )
        elif line in scene.order:
            report.error(name, f"{quote(line)} is in two lists of `order` in {scene}; join them on the scene")
    return tuple(order)


def _check_absences(scene: RawScene, report: Report) -> None:
    for line, name in scene.absent.items():
        if line in scene.members or line in scene.dies:
            also = "is in a meeting" if line in scene.members else "dies"
            report.error(name, f"{quote(line)} is absent from {scene} but {also} there; keep one of the two")


def _check_order_keeps_meetings(scene: RawScene, report: Report) -> None:
    order = list(scene.order.values())
    latest: dict[int, int] = {}  # of each meeting, where the order last named a member
    for place, name in enumerate(order):
        if name.value in scene.members:
            meeting = scene.members[name.value][0]
            if (before := latest.get(meeting, place - 1)) != place - 1:
                between = order[before + 1]
                report.error(
                    between,
                    f"`order` of {scene} splits a meeting: it puts {quote(between.value)} between "
                    f"{quote(order[before].value)} and {quote(name.value)}; list those who meet side by side",
                )
            latest[meeting] = place
