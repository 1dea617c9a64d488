"""The account of two drafts: a row for each character, and the changes by scene and by character."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from storygen.draw.comparison.account import (
    Account,
    Board,
    Entry,
    Group,
    Headings,
    Item,
    Listing,
    Side,
    Status,
    Tick,
    Track,
    figure,
    told,
)
from storygen.model.comparison import Changes, Comparison, Pair, Step
from storygen.model.story import Scene, Story
from storygen.words.translation import _, ngettext, pgettext, sentence

_SCREEN = 1190  # pixels, as is the axis
_NARROW, _WIDE, _GAP = 16, 104, 4


@dataclass(frozen=True, slots=True)
class _Draft:
    story: Story
    pairs: dict[str, Pair]  # by this draft's ids

    def cast(self, index: int | None) -> list[Pair]:
        meetings = () if index is None else self.story.scenes[index].meetings
        return [self.pairs[name] for meeting in meetings for name in meeting.members]

    def number(self, index: int) -> str:
        return self.story.scenes[index].number or str(index + 1)


@dataclass(frozen=True, slots=True)
class _Column:
    index: int
    step: Step
    vacated: bool = False  # the place from which the scene has moved


def story_account(comparison: Comparison[Story], changes: Changes) -> Account:
    teller = _Teller(comparison, changes)
    board, by_character = teller.board()
    before, after = comparison.before, comparison.after
    changed = [(index, step) for index, step in enumerate(changes.steps) if step.changes]
    scenes = [
        Entry((*teller.heading(step), _word(step), teller.details(step)), index) for index, step in changed
    ]
    columns = _("Scene"), _("Title"), _("Change"), _("Details")
    listings = (
        Listing("scenes", _("Changes by scene"), columns, [Group("", "", scenes)]),
        Listing("characters", _("Changes by character"), columns[:3], by_character),
    )
    figures = [
        figure(_("Scenes"), len(before.scenes), len(after.scenes)),
        figure(_("Characters"), len(before.characters), len(after.characters)),
        figure(_("Locations"), _locations(before), _locations(after)),
        figure(_("Appearances"), _appearances(before), _appearances(after)),
    ]
    renamed = [(old, new) for old, new in teller.names.values() if old and new and old != new]
    size = ngettext("{n} scene differs", "{n} scenes differ", len(changed)) if changed else _("No changes")
    headings = Headings(_("Renamed characters"), _("Hide unchanged characters"))
    return Account(
        _headline(changes, len(renamed)), [size], bool(changed), figures, board, listings, renamed, headings
    )


def _locations(story: Story) -> int:
    return len({meeting.location for scene in story.scenes for meeting in scene.meetings} - {""})


def _appearances(story: Story) -> int:
    return sum(len(meeting.members) for scene in story.scenes for meeting in scene.meetings)


def _headline(changes: Changes, renamed: int) -> str:
    counts = Counter(change for step in changes.steps for change in step.changes)
    other = sum(
        bool(step.changes) and {"added", "removed", "moved", "cast"}.isdisjoint(step.changes)
        for step in changes.steps
    )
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


class _Teller:
    def __init__(self, comparison: Comparison[Story], changes: Changes) -> None:
        self._steps = changes.steps
        self._old = _Draft(comparison.before, {pair.before: pair for pair in changes.pairs if pair.before})
        self._new = _Draft(comparison.after, {pair.after: pair for pair in changes.pairs if pair.after})
        olds, news = (
            {c.id: c.name for c in story.characters} for story in (comparison.before, comparison.after)
        )
        self.names = {
            pair: (olds.get(pair.before or "", ""), news.get(pair.after or "", "")) for pair in changes.pairs
        }

    def _name(self, pair: Pair) -> str:
        return self.names[pair][1] or self.names[pair][0]

    def heading(self, step: Step, vacated: bool = False) -> tuple[str, str]:
        """A number in brackets is the old draft's."""
        draft, index = (self._old, step.before) if vacated or step.after is None else (self._new, step.after)
        assert index is not None
        scene, number = draft.story.scenes[index], draft.number(index)
        return f"({number})" if draft is self._old else number, scene.title or scene.location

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
                ", ".join(self._name(draft.pairs[name]) for name in scene.dies) or "–"
                for draft, scene in ((self._old, old), (self._new, new))
            )
            yield f"{_('Dies')} {was} → {now}"
        if "meetings" in step.changes:
            yield _("The same cast meets in other groups")
        if "note" in step.changes:
            yield _("Its note has changed")
        if "details" in step.changes:
            yield _("Its plots, its absentees or whether it is a flashback have changed")

    def _columns(self) -> Iterator[_Column]:
        """In the new order, with the old places of the scenes that have moved."""
        moved = [(step.before or 0, i) for i, step in enumerate(self._steps) if "moved" in step.changes]
        moved.sort(reverse=True)
        for index, step in enumerate(self._steps):
            while (
                moved
                and "moved" not in step.changes
                and step.before is not None
                and moved[-1][0] < step.before
            ):
                yield _Column(earlier := moved.pop()[1], self._steps[earlier], vacated=True)
            yield _Column(index, step)
        yield from (_Column(index, self._steps[index], vacated=True) for _place, index in reversed(moved))

    def board(self) -> tuple[Board, list[Group]]:
        columns = list(self._columns())
        wide = sum(bool(column.step.changes) for column in columns)
        narrow = min(max((_SCREEN - wide * _WIDE) / max(len(columns) - wide, 1), _NARROW), _WIDE)
        items: dict[Pair, list[Item]] = {pair: [] for pair in self.names}
        entries: dict[Pair, list[Entry]] = {pair: [] for pair in self.names}
        ticks, sections, edges = [], list[tuple[float, str]](), [0.0]
        for column in columns:
            step, left = column.step, edges[-1]
            edges.append(right := left + (_WIDE if step.changes else narrow))
            number, title = self.heading(step, column.vacated)
            ticks.append(Tick(left, f"{number} {title}" if right - left > 60 else number, right - left))
            if (
                step.after is not None
                and not column.vacated
                and (name := self._new.story.scenes[step.after].chapter)
            ):
                sections += [(left, name)] * (not sections or sections[-1][1] != name)
            said = told(f"{number} {title}", _word(step), self.details(step)) if step.changes else ""
            for pair, status, side, label, word in self._parts(column):
                index = None if status == "same" else column.index
                text = said if index is not None else f"{number} {title}"
                items[pair].append(
                    Item(left + _GAP / 2, right - _GAP / 2, status, side, (label,) * bool(label), text, index)
                )
                if word:
                    entries[pair].append(Entry((number, title, word), index))
        order = sorted((pair for pair in items if items[pair]), key=lambda pair: -len(items[pair]))
        tracks = [
            Track(self._name(pair), self._remark(pair), items[pair], bool(entries[pair])) for pair in order
        ]
        groups = [
            Group(self._name(pair), self._remark(pair), entries[pair]) for pair in order if entries[pair]
        ]
        keys: Sequence[tuple[Status, str]] = (
            ("same", _("Unchanged")),
            ("added", _("Added")),
            ("removed", _("Cut")),
            ("changed", _("Changed")),
            ("left", _("Moved from here")),
            ("joined", _("Moved to here")),
        )
        return Board(
            tracks, ticks, sections, edges, 1, keys, _("A number in brackets is the old draft’s.")
        ), groups

    def _remark(self, pair: Pair) -> str:
        old, new = self.names[pair]
        if old and new:
            return "" if old == new else _("was {name}", name=old)
        return _("new character") if new else _("written out")

    def _parts(self, column: _Column) -> Iterator[tuple[Pair, Status, Side, str, str]]:
        """Each character's box in a column, with its label, and the word for the list."""
        step = column.step
        were, are = self._old.cast(step.before), self._new.cast(step.after)
        moved, whole = "moved" in step.changes, step.before is None or step.after is None
        for pair in were if column.vacated or not moved else ():
            if pair not in are:
                yield pair, "removed", "before", "", _("Cut") if whole else _("No longer in it")
            elif moved:
                yield pair, "left", "before", f"→ {self.heading(step)[0]}", ""
        for pair in () if column.vacated else are:
            if pair not in were:
                yield pair, "added", "after", "+", _("Added") if whole else _("Now in it")
            elif moved:
                yield pair, "joined", "after", f"← {self.heading(step, vacated=True)[0]}", _("Moved")
            elif set(step.changes) - {"cast"}:
                yield pair, "changed", "both", "", _("Changed")
            else:
                yield pair, "same", "both", "", ""
