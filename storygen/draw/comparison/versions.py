"""What is said of two versions as a whole, be they plans or drafts."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from storygen.draw.comparison.values import NOTHING, Difference, difference, label_of_field
from storygen.draw.toolkit.tables import Column, Row, Section, Table
from storygen.draw.wording.clock import validity
from storygen.draw.wording.prose import plain_text
from storygen.model.comparison import Changes, Comparison
from storygen.model.document import (
    EMPTY_SCENES,
    FAULTY_DAYS,
    OTHER_COLUMNS,
    OTHER_DATES,
    OTHER_DAY_TYPES,
    OTHER_DAYS,
)
from storygen.model.schedule import Workings
from storygen.model.story import Story
from storygen.words.translation import _, language_code, mid_sentence, numeral

_IN_THE_HEADING = ("title", "valid", "tags", "description")  # fields that the table of versions shows
_MOST_NAMED = 12  # subjects of one remark on what was not read


def versions_section(comparison: Comparison[Any], changes: Changes) -> Section:
    """By which the notice is laid beside each version's own handout."""
    changed = {edit.field for edit in changes.edits}

    def row(side: str, version: Workings | Story) -> Row:
        valid = version.valid or validity(version) if isinstance(version, Workings) else ""
        tags = ", ".join(version.tags) or NOTHING if "tags" in changed else ""
        about = plain_text(version.description) or NOTHING if "description" in changed else ""
        return Row((side, version.title, valid, version.revision, tags, about))

    headings = _("Title"), _("Validity"), _("Revision"), _("Tags")
    columns = Column("", "key"), *map(Column, headings), Column(_("Description"), "sentence")
    rows = row(_("Before"), comparison.before), row(_("After"), comparison.after)
    return Section(_("What is compared"), columns, [Table(rows)])


def other_changes(changes: Changes, wholesale: Iterable[Difference]) -> Section:
    """All that belongs to no trip, duty, scene or character, but for what the table of versions shows."""
    found = [*wholesale, *(difference(edit) for edit in changes.edits if edit.field not in _IN_THE_HEADING)]
    rows = [Row((each.label, each.before or NOTHING, each.after or NOTHING)) for each in found]
    columns = Column("", "key"), Column(_("Before"), "text"), Column(_("After"), "text")
    return Section(_("Other changes"), columns, [Table(rows)] if rows else [])


def headline(
    comparison: Comparison[Any],
    changes: Changes,
    sentences: Sequence[str],
    same: Callable[[int], str],
    renamed: int,
) -> str:
    """`sentences` tell of the lines and their steps. Only if nothing differs at all is `same` asked."""
    fields = [*changes.wholesale, *(edit.field for edit in changes.edits)]
    weighty = [field for field in fields if field not in _IN_THE_HEADING]
    labels = dict.fromkeys(map(label_of_field, weighty if sentences else fields))
    if listed := ", ".join(map(mid_sentence, labels)).removesuffix("."):
        more = _("Also changed: {list}.", list=listed) if sentences else _("Changed: {list}.", list=listed)
        return " ".join([*sentences, more])
    if sentences:
        return " ".join(sentences)
    old, new = comparison.before.reading, comparison.after.reading
    is_whole = not any(_unread(comparison)) or old.source == new.source != ""
    if is_whole and not any(_uncompared(comparison)):
        return same(renamed)
    if renamed:
        return _("Only other names were found, but not everything was compared.")
    return _("No change was found, but not everything was compared.")


def caveat(comparison: Comparison[Any]) -> str:
    """A gap that is too wide for the small print, to follow the headline."""
    faulty = any(FAULTY_DAYS in dict(side.reading.unread) for side in (comparison.before, comparison.after))
    return f" {_('The other days have errors and were not compared.')}" * faulty


def omissions(comparison: Comparison[Any]) -> list[str]:
    """A sentence for each thing that was not read or not compared."""
    olds, news = _unread(comparison)
    found = [_("Not read in either file: {what}.", what=what) for what in olds if what in news]
    found += [_("Not read in the old file: {what}.", what=what) for what in olds if what not in news]
    found += [_("Not read in the new file: {what}.", what=what) for what in news if what not in olds]
    return found + [_("Not compared: {what}.", what=what) for what in _uncompared(comparison)]


def _uncompared(comparison: Comparison[Any]) -> Iterator[str]:
    before, after = comparison.before, comparison.after
    settings = {"layout": "options", "overview": "overview", "language": "language", "draft": "draft"}
    if keys := [k for k, name in settings.items() if getattr(before, name, 0) != getattr(after, name, 0)]:
        yield _("the settings that differ ({keys})", keys=", ".join(keys))
    if isinstance(before, Story) and len({any(s.fingerprint for s in v.scenes) for v in (before, after)}) > 1:
        yield _("the text of the scenes, which only one draft has")


def _unread(comparison: Comparison[Any]) -> list[list[str]]:
    """Of each version. In two scripts, scenes without a character are compared as text outside the scenes."""
    sides = comparison.before, comparison.after
    as_text = all(isinstance(side, Story) and side.other_text for side in sides)
    return [
        [*_in_words(each for each in side.reading.unread if not (as_text and each[0] == EMPTY_SCENES))]
        for side in sides
    ]


def _in_words(unread: Iterable[tuple[str, tuple[str, ...]]]) -> Iterator[str]:
    for remark, subjects in unread:
        if remark == OTHER_COLUMNS:
            yield _("the columns {names}", names=", ".join(subjects))
        elif remark in (OTHER_DAYS, OTHER_DAY_TYPES, OTHER_DATES):
            yield _("the trips of other days")
        elif remark != FAULTY_DAYS:  # the caveat says that
            # What an option leaves out is not to be published.
            named = [] if remark.startswith("Left out by") else [*map(_place, subjects[:_MOST_NAMED])]
            named += ["…"] * (0 < len(named) < len(subjects))
            yield f"{_parts(remark)} ({', '.join(named) or numeral(len(subjects))})".replace("`", "")


def _parts(remark: str) -> str:
    """What a reader's remark is about. The remarks are for the command line, and so in English alone."""
    about = re.sub(" ?not (?:used|read)$|, unless .*", "", remark[:1].lower() + remark[1:])
    if not (about and language_code().startswith("en")):
        return _("parts that were left out")
    return "what was " * about.startswith("left out") + about


def _place(subject: str) -> str:
    number = subject.removeprefix("line ")
    return _("line {number}", number=number) if number.isdecimal() else subject
