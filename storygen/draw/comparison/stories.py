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
from storygen.draw.comparison.ledger import Entry, Ledger
from storygen.draw.comparison.values import (
    Difference,
    difference,
    given_values,
    in_one_line,
    label_of_field,
    worded,
)
from storygen.draw.comparison.versions import headline, omissions, other_changes, versions_section
from storygen.draw.toolkit.tables import Column, Link, Row, Section, Table, dotted
from storygen.draw.wording.amounts import Amount
from storygen.draw.wording.scenes import chapter_names
from storygen.model.comparison import Changes, Comparison, LineChange, Pair, Step
from storygen.model.story import Meeting, Story
from storygen.words.translation import _, ngettext, numeral, sentence

_SCREEN = 1190  # pixels, as is the axis
_NARROW, _WIDE = 16, 104  # the least width of an unchanged scene, and that of a changed one
_TITLED = 60  # a narrower scene is headed by its number alone
_GAP = 4  # between two boxes


class _Version(NamedTuple):
    """The story before or after."""

    story: Story
    pairs: dict[str, Pair]  # by this version's ids
    chapters: list[str]  # of each scene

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
        "scenes": Section(_("Changes by scene"), columns, [Table(scenes)] if scenes else []),
        "characters": Section(_("Changes by character"), columns, by_character),
    }
    labels = _("Scenes"), _("Characters"), _("Locations"), _("Appearances")
    figures = map(figure_row, labels, _sizes(comparison.before), _sizes(comparison.after))
    renamed = [(old, new) for old, new in matched.names.values() if old and new and old != new]
    sentences = [*_sentences(changes)]
    differs = bool(sentences or changes.edits or changes.wholesale)
    size = ngettext("{n} scene differs", "{n} scenes differ", len(changed))
    wholesale = (
        Difference(
            label_of_field(field), "", ngettext("{n} scene differs", "{n} scenes differ", len(indices))
        )
        for field, indices in changes.wholesale.items()
    )
    return Differences(
        headline=headline(comparison, changes, sentences, _sameness, len(renamed)),
        size=[size if changed else _("Other changes") if differs else _("No changes")],
        differs=differs,
        omissions=omissions(comparison),
        versions=versions_section(comparison, changes),
        figures=figure_section([Table([*figures])]),
        others=other_changes(changes, wholesale),
        ledger=Ledger((_("Number"), _("Name")), [*matched.entries()]),
        board=board,
        lists=lists,
        renamed=renamed_section(_("Renamed characters"), renamed),
        hide_label=_("Hide unchanged characters"),
    )


def _sizes(story: Story) -> tuple[int, ...]:
    meetings = [meeting for scene in story.scenes for meeting in scene.meetings]
    locations = {meeting.location for meeting in meetings} - {""}
    return len(story.scenes), len(story.characters), len(locations), sum(len(m.members) for m in meetings)


def _sentences(changes: Changes) -> Iterator[str]:
    counts, other = changes.counts({"added", "removed", "moved", "cast", "rewritten"})
    people = sum(change.kind == "changed" or not counts for change in changes.lines)
    parts = (
        counts["added"] and ngettext("{n} scene added", "{n} scenes added", counts["added"]),
        counts["removed"] and ngettext("{n} scene cut", "{n} scenes cut", counts["removed"]),
        counts["moved"] and ngettext("{n} scene moved", "{n} scenes moved", counts["moved"]),
        counts["rewritten"] and ngettext("{n} scene rewritten", "{n} scenes rewritten", counts["rewritten"]),
        counts["cast"]
        and ngettext("{n} scene with another cast", "{n} scenes with another cast", counts["cast"]),
        other and ngettext("{n} scene changed otherwise", "{n} scenes changed otherwise", other),
        people and ngettext("{n} character changed", "{n} characters changed", people),
    )
    if any(parts):
        yield f"{sentence(', '.join(part for part in parts if part))}."


def _sameness(renamed: int) -> str:
    if not renamed:
        return _("The two drafts are the same.")
    return ngettext(
        "The two drafts are the same, but for the name of {n} character.",
        "The two drafts are the same, but for the names of {n} characters.",
        renamed,
    )


def _word(step: Step) -> str:
    words = {"added": _("Added"), "removed": _("Cut"), "moved": _("Moved"), "rewritten": _("Rewritten")}
    words["cast"] = _("Other cast")
    return next((word for change, word in words.items() if change in step.changes), _("Changed"))


def _character_word(change: LineChange) -> str:
    return {"added": _("Added"), "removed": _("Cut"), "changed": _("Changed")}[change.kind]


def _share(step: Step) -> int:
    """Per cent of the longer version's words that the other lacks. Only no change at all gives 0."""
    before, after, kept = step.rewriting or (0, 0, 0)
    longer = max(before, after)
    return max(round(100 * (longer - kept) / longer), 1) if longer > kept else 0


def _rewriting(step: Step) -> Difference:
    before, after, kept = step.rewriting or (0, 0, 0)
    if not (share := _share(step)):
        label = told = _("Rewritten in its punctuation, its spelling or who speaks")
    else:
        label = _("About {share}% rewritten", share=share)
        told = _(
            "{label}: {text}",
            label=label,
            text=_(
                "words cut {cut}, new {new}, kept {kept}",
                cut=numeral(before - kept),
                new=numeral(after - kept),
                kept=numeral(kept),
            ),
        )
    old, new = (Amount(ngettext("{n} word", "{n} words", count), count) for count in (before, after))
    return Difference(label, old, new, told)


class _MatchedScenes:
    """The scenes and characters of both versions, put into words and onto the board."""

    def __init__(self, comparison: Comparison[Story], changes: Changes) -> None:
        self._steps, self._changes = changes.steps, changes
        self._wholesale = {(f, changes.steps[i]) for f, indices in changes.wholesale.items() for i in indices}
        self._old = _Version(
            comparison.before,
            {pair.before: pair for pair in changes.pairs if pair.before},
            chapter_names(comparison.before),
        )
        self._new = _Version(
            comparison.after,
            {pair.after: pair for pair in changes.pairs if pair.after},
            chapter_names(comparison.after),
        )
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
        if step.before is None or step.after is None:
            return ", ".join(map(self._name, self._old.cast(step.before) or self._new.cast(step.after)))
        return in_one_line(
            found for field, found in self._differences(step) if (field, step) not in self._wholesale
        )

    def entries(self) -> Iterator[Entry]:
        for step in self._steps:
            found = [each for _field, each in self._differences(step)]
            if step.before is None or step.after is None:
                word, cast = _word(step), self.details(step)
                found = [
                    Difference(
                        word, cast * (step.after is None), cast * (step.before is None), dotted(word, cast)
                    )
                ]
            yield from (Entry(_("Scene"), self.heading(step), each) for each in found)
        for change in self._changes.lines:
            word, found = _character_word(change), [*self._own_differences(change)]
            found[:0] = [Difference(word, *self.names[change.pair], word)] * (change.kind != "changed")
            yield from (Entry(_("Character"), ("", self._name(change.pair)), each) for each in found)
        for old, new in self.names.values():
            if old and new and old != new:
                yield Entry(_("Character"), ("", new), Difference(_("Name"), old, new))
        yield from (Entry("", (), difference(edit)) for edit in self._changes.edits)

    def _own_differences(self, change: LineChange) -> Iterator[Difference]:
        for edit in change.edits:
            if edit.field in ("first", "last"):
                numbers = f"({self._old.number(edit.before)})", self._new.number(edit.after)
                yield Difference(label_of_field(edit.field), *numbers)
            else:
                yield difference(edit)

    def _differences(self, step: Step) -> Iterator[tuple[str, Difference]]:
        """By field."""
        if step.before is None or step.after is None:
            return
        if "moved" in step.changes:
            was, now = self._old.number(step.before), self._new.number(step.after)
            yield "", Difference(_("Moved"), was, now, _("Was scene {number}", number=was))
        for field in step.fields:
            if field == "fingerprint":
                yield field, _rewriting(step)
            elif field == "heading":
                yield field, Difference(told := _("Its heading has changed"), "", "", told)
            else:
                was, now = (
                    self._value(self._old, step.before, field),
                    self._value(self._new, step.after, field),
                )
                yield field, Difference(label_of_field(field), was, now, self._told(step, field))

    def _told(self, step: Step, field: str) -> str:
        if field != "cast":
            return _("Its note has changed") * (field == "note")
        were, are = self._old.cast(step.before), self._new.cast(step.after)
        joins, leaves = (
            ", ".join(self._name(p) for p in one if p not in other)
            for one, other in ((are, were), (were, are))
        )
        parts = (
            joins and _("Now with {names}", names=joins),
            leaves and _("Now without {names}", names=leaves),
        )
        return "; ".join(filter(None, parts))

    def _value(self, version: _Version, index: int, field: str) -> str:
        scene = version.story.scenes[index]

        def names(characters: Sequence[str]) -> str:
            return ", ".join(self._name(version.pairs[name]) for name in characters)

        def meeting(each: Meeting) -> str:
            about = dotted(each.title, each.location, each.note, names(each.order))
            return f"[{names(each.members)}{about and f' · {about}'}]"

        if field in ("title", "location", "note"):
            return ", ".join(
                dict.fromkeys(filter(None, (getattr(p, field) for p in (scene, *scene.meetings))))
            )
        if field in ("dies", "absent", "order"):
            return names(getattr(scene, field))
        if field == "cast":
            return ", ".join(map(self._name, version.cast(index)))
        if field == "meetings":
            return " ".join(map(meeting, scene.meetings))
        if field == "words":
            return ", ".join(f"{names([name])} {numeral(count)}" for name, count in scene.words)
        return version.chapters[index] if field == "chapter" else worded(getattr(scene, field))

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
                    rows[pair].append(Row((number, title, word, ""), link=Link("change", slot.number)))
        own: dict[Pair, list[tuple[int, str]]] = {pair: [] for pair in self.names}
        for index, change in enumerate(self._changes.lines, len(self._steps)):
            found = [*self._own_differences(change)]
            if found or not rows[change.pair]:  # else its scenes tell that it comes or goes
                word = _character_word(change)
                said = in_one_line(found) if change.kind == "changed" else given_values(found)
                rows[change.pair].insert(0, Row((_("All"), "", word, said), link=Link("change", index)))
                own[change.pair].append((index, dotted(word, said)))
        order = sorted(
            (pair for pair in items if items[pair] or own[pair]), key=lambda pair: -len(items[pair])
        )
        lines = [
            BoardLine(self._name(pair), self._remark(pair), items[pair], bool(rows[pair]), own[pair])
            for pair in order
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
                share = _share(step) if step.rewriting else 0
                label = _("{share}%", share=share) if share else ""
                yield pair, "changed", "both", label, _("Rewritten") if step.rewriting else _("Changed")
            else:
                yield pair, "same", "both", "", ""
