"""How two versions of a story differ: a line for each character, and the changes by scene and character."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from storygen.draw.comparison.differences import (
    Board,
    BoardLine,
    Differences,
    Heading,
    Item,
    Side,
    Status,
    figure_row,
    figure_section,
    renamed_section,
)
from storygen.draw.toolkit.tables import Column, Link, Row, Section, Table, dotted
from storygen.model.comparison import Changes, Comparison, Pair, Step
from storygen.model.story import Scene, Story
from storygen.words.translation import _, ngettext, pgettext, sentence

_SCREEN = 1190  # pixels, as is the axis
_NARROW, _WIDE = 16, 104  # the least width of an unchanged scene, and that of a changed one
_TITLED = 60  # a narrower scene is headed by its number alone
_GAP = 4  # between two boxes


class _Version(NamedTuple):
    """The story before or after."""

    story: Story
    pairs: dict[str, Pair]  # by this version's ids

    def cast(self, index: int | None) -> list[Pair]:
        meetings = () if index is None else self.story.scenes[index].meetings
        return [self.pairs[name] for meeting in meetings for name in meeting.members]

    def number(self, index: int) -> str:
        return self.story.scenes[index].number or str(index + 1)


class _Slot(NamedTuple):
    """A scene's place on the board."""

    number: int  # among the steps
    step: Step
    vacated: bool = False  # the place from which the scene has moved


def story_differences(comparison: Comparison[Story], changes: Changes) -> Differences:
    matched = _MatchedScenes(comparison, changes)
    board, by_character = matched.board()
    changed = [(index, step) for index, step in enumerate(changes.steps) if step.changes]
    scenes = [
        Row((*matched.heading(step), _word(step), matched.details(step)), link=Link("change", index))
        for index, step in changed
    ]
    columns = Column(_("Scene")), Column(_("Title")), Column(_("Change"), "key"), Column(_("Details"), "text")
    lists = {
        "scenes": Section(_("Changes by scene"), columns, [Table(scenes)]),
        "characters": Section(_("Changes by character"), columns[:3], by_character),
    }
    labels = _("Scenes"), _("Characters"), _("Locations"), _("Appearances")
    figures = map(figure_row, labels, _sizes(comparison.before), _sizes(comparison.after))
    renamed = [(old, new) for old, new in matched.names.values() if old and new and old != new]
    size = ngettext("{n} scene differs", "{n} scenes differ", len(changed)) if changed else _("No changes")
    return Differences(
        _headline(changes, len(renamed)),
        [size],
        bool(changed),
        figure_section(figures),
        board,
        lists,
        renamed_section(_("Renamed characters"), renamed),
        _("Hide unchanged characters"),
    )


def _sizes(story: Story) -> tuple[int, ...]:
    meetings = [meeting for scene in story.scenes for meeting in scene.meetings]
    locations = {meeting.location for meeting in meetings} - {""}
    return len(story.scenes), len(story.characters), len(locations), sum(len(m.members) for m in meetings)


def _headline(changes: Changes, renamed: int) -> str:
    counts, other = changes.counts({"added", "removed", "moved", "cast"})
    parts = (
        counts["added"] and ngettext("{n} scene added", "{n} scenes added", counts["added"]),
        counts["removed"] and ngettext("{n} scene cut", "{n} scenes cut", counts["removed"]),
        counts["moved"] and ngettext("{n} scene moved", "{n} scenes moved", counts["moved"]),
        counts["cast"]
        and ngettext("{n} scene with another cast", "{n} scenes with another cast", counts["cast"]),
        other and ngettext("{n} scene changed otherwise", "{n} scenes changed otherwise", other),
    )
    if counts:
        return f"{sentence(', '.join(part for part in parts if part))}."
    if not renamed:
        return _("The two drafts are the same.")
    return ngettext(
        "The two drafts are the same, but for the name of {n} character.",
        "The two drafts are the same, but for the names of {n} characters.",
        renamed,
    )


def _word(step: Step) -> str:
    words = {"added": _("Added"), "removed": _("Cut"), "moved": _("Moved"), "cast": _("Other cast")}
    return next((word for change, word in words.items() if change in step.changes), _("Changed"))


class _MatchedScenes:
    """The scenes and characters of both versions, put into words and onto the board."""

    def __init__(self, comparison: Comparison[Story], changes: Changes) -> None:
        self._steps = changes.steps
        self._old = _Version(comparison.before, {pair.before: pair for pair in changes.pairs if pair.before})
        self._new = _Version(comparison.after, {pair.after: pair for pair in changes.pairs if pair.after})
        olds, news = (
            {c.id: c.name for c in story.characters} for story in (comparison.before, comparison.after)
        )
        self.names = {
            pair: (olds.get(pair.before or "", ""), news.get(pair.after or "", "")) for pair in changes.pairs
        }

    def _name(self, pair: Pair) -> str:
        return self.names[pair][1] or self.names[pair][0]

    def heading(self, step: Step, vacated: bool = False) -> tuple[str, str]:
        """A number in brackets is the old version's."""
        version, index = (
            (self._old, step.before) if vacated or step.after is None else (self._new, step.after)
        )
        assert index is not None
        scene, number = version.story.scenes[index], version.number(index)
        return f"({number})" if version is self._old else number, scene.title or scene.location

    def details(self, step: Step) -> str:
        were, are = self._old.cast(step.before), self._new.cast(step.after)
        if step.before is None or step.after is None:
            return ", ".join(map(self._name, were or are))
        old, new = self._old.story.scenes[step.before], self._new.story.scenes[step.after]
        joins, leaves = (
            ", ".join(self._name(p) for p in one if p not in other)
            for one, other in ((are, were), (were, are))
        )
        parts = (
            _("Was scene {number}", number=self._old.number(step.before)) * ("moved" in step.changes),
            joins and _("Now with {names}", names=joins),
            leaves and _("Now without {names}", names=leaves),
            *self._other_details(step, old, new),
        )
        return "; ".join(filter(None, parts))

    def _other_details(self, step: Step, old: Scene, new: Scene) -> Iterator[str]:
        for field, label in (
            ("title", _("Title")),
            ("location", _("Location")),
            ("time", pgettext("story", "Time")),
        ):
            if field in step.changes:
                was, now = (
                    ", ".join(dict.fromkeys(filter(None, (getattr(p, field, "") for p in (s, *s.meetings)))))
                    for s in (old, new)
                )
                yield f"{label} {was or '–'} → {now or '–'}"
        if "deaths" in step.changes:
            was, now = (
                ", ".join(self._name(version.pairs[name]) for name in scene.dies) or "–"
                for version, scene in ((self._old, old), (self._new, new))
            )
            yield f"{_('Dies')} {was} → {now}"
        if "meetings" in step.changes:
            yield _("The same cast meets in other groups")
        if "note" in step.changes:
            yield _("Its note has changed")
        if "details" in step.changes:
            yield _("Its plots, its absentees or whether it is a flashback have changed")

    def _slots(self) -> Iterator[_Slot]:
        """In the new order, with the old places of the scenes that have moved."""
        moved = [(step.before or 0, i) for i, step in enumerate(self._steps) if "moved" in step.changes]
        moved.sort(reverse=True)
        for index, step in enumerate(self._steps):
            in_place = "moved" not in step.changes
            while moved and in_place and step.before is not None and moved[-1][0] < step.before:
                yield _Slot(earlier := moved.pop()[1], self._steps[earlier], vacated=True)
            yield _Slot(index, step)
        yield from (_Slot(index, self._steps[index], vacated=True) for _place, index in reversed(moved))

    def board(self) -> tuple[Board, list[Table]]:
        slots = list(self._slots())
        wide = sum(bool(slot.step.changes) for slot in slots)
        narrow = min(max((_SCREEN - wide * _WIDE) / max(len(slots) - wide, 1), _NARROW), _WIDE)
        items: dict[Pair, list[Item]] = {pair: [] for pair in self.names}
        rows: dict[Pair, list[Row]] = {pair: [] for pair in self.names}
        ticks, sections, edges = [], list[tuple[float, str]](), [0.0]
        for slot in slots:
            step, left = slot.step, edges[-1]
            edges.append(right := left + (_WIDE if step.changes else narrow))
            number, title = self.heading(step, slot.vacated)
            ticks.append(
                Heading(left, f"{number} {title}" if right - left > _TITLED else number, right - left)
            )
            chapter = "" if step.after is None or slot.vacated else self._new.story.scenes[step.after].chapter
            if chapter and (not sections or sections[-1][1] != chapter):
                sections.append((left, chapter))
            said = dotted(f"{number} {title}", _word(step), self.details(step)) if step.changes else ""
            for pair, status, side, label, word in self._parts(slot):
                index = None if status == "same" else slot.number
                text = said if index is not None else f"{number} {title}"
                items[pair].append(
                    Item(left + _GAP / 2, right - _GAP / 2, status, side, (label,) * bool(label), text, index)
                )
                if word:
                    rows[pair].append(Row((number, title, word), link=Link("change", slot.number)))
        order = sorted((pair for pair in items if items[pair]), key=lambda pair: -len(items[pair]))
        lines = [
            BoardLine(self._name(pair), self._remark(pair), items[pair], bool(rows[pair])) for pair in order
        ]
        tables = [Table(rows[pair], self._name(pair), self._remark(pair)) for pair in order if rows[pair]]
        keys: Sequence[tuple[Status, str]] = (
            ("same", _("Unchanged")),
            ("added", _("Added")),
            ("removed", _("Cut")),
            ("changed", _("Changed")),
            ("left", _("Moved from here")),
            ("joined", _("Moved to here")),
        )
        note = _("A number in brackets is the old draft’s.")
        return Board(lines, ticks, sections, edges, 1, keys, note), tables

    def _remark(self, pair: Pair) -> str:
        old, new = self.names[pair]
        if old and new:
            return "" if old == new else _("was {name}", name=old)
        return _("new character") if new else _("written out")

    def _parts(self, slot: _Slot) -> Iterator[tuple[Pair, Status, Side, str, str]]:
        """Each character's box in a slot, with its label, and the word for the list."""
        step = slot.step
        were, are = self._old.cast(step.before), self._new.cast(step.after)
        moved, whole = "moved" in step.changes, step.before is None or step.after is None
        for pair in were if slot.vacated or not moved else ():
            if pair not in are:
                yield pair, "removed", "before", "", _("Cut") if whole else _("No longer in it")
            elif moved:
                yield pair, "left", "before", f"→ {self.heading(step)[0]}", ""
        for pair in () if slot.vacated else are:
            if pair not in were:
                yield pair, "added", "after", "+", _("Added") if whole else _("Now in it")
            elif moved:
                yield pair, "joined", "after", f"← {self.heading(step, vacated=True)[0]}", _("Moved")
            elif set(step.changes) - {"cast"}:
                yield pair, "changed", "both", "", _("Changed")
            else:
                yield pair, "same", "both", "", ""
