"""The changes by train. They lead where most duties differ, since a list by duty then tells little."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

from storygen.draw.comparison.differences import Lead
from storygen.draw.comparison.trips import OF_UNITS, MatchedTrip, MatchedTrips, change_word, label_of
from storygen.draw.toolkit.tables import Column, Link, Row, Section, Table, dotted
from storygen.model.names import natural_order
from storygen.model.schedule import Trip
from storygen.model.weekdays import Days
from storygen.words.translation import _, days_in_words, ngettext, numeral


class Trains:
    """A formation is how many units of each type a train has, whichever they are."""

    def __init__(self, matches: MatchedTrips) -> None:
        self._matches = matches
        self._is_typed = any(matches.old_types.values()) and any(matches.new_types.values())
        self._in_both = [m for m in matches.all if m.old and m.new and m.new.kind != "maintenance"]
        self._resized = [match for match in self._in_both if len(match.were) != len(match.are)]
        self._retyped = [
            match
            for match in self._in_both
            if len(match.were) == len(match.are) and len({*self._formations(match)}) > 1
        ]

    def sentence(self) -> str:
        every, resized, retyped = (
            len({(match.step.before, match.step.after) for match in matches})
            for matches in (self._in_both, self._resized, self._retyped)
        )
        return ngettext(
            "Formation of the {n} trip in both plans: {kept} the same by type, {resized} with another "
            "number of units, {retyped} with other types.",
            "Formations of the {n} trips in both plans: {kept} the same by type, {resized} with another "
            "number of units, {retyped} with other types.",
            every,
            kept=numeral(every - resized - retyped),
            resized=numeral(resized),
            retyped=numeral(retyped),
        )

    def leads(self) -> dict[str, Lead]:
        """The weightiest first."""
        formation = [Column(_("Before")), Column(_("After"))]
        timetable = [m for m in self._matches.changed if not {*m.step.changes} <= {*OF_UNITS}]
        details = [Column(_("Change")), Column(_("Details"), "text")]
        return {
            "lengths": self._lead(_("Trains with another number of units"), self._resized, formation),
            "timetable": self._lead(_("Changes to the timetable"), timetable, details, self._timetable),
            "types": self._lead(_("Trains with units of other types"), self._retyped, formation),
        }

    def _timetable(self, match: MatchedTrip) -> tuple[str, str]:
        formation = "" if match.old and match.new else "".join(self._formations(match))
        return change_word(match), dotted(formation, self._matches.details(match, units=False))

    def _formations(self, match: MatchedTrip) -> tuple[str, str]:
        matches = self._matches
        return self._formation(match.old, matches.old_types), self._formation(match.new, matches.new_types)

    def _formation(self, trip: Trip | None, types: Mapping[str, str]) -> str:
        if not trip:
            return ""
        if not self._is_typed:
            return ngettext("{n} unit", "{n} units", len(trip.units))
        counts = Counter(sorted((types[unit] or _("No type") for unit in trip.units), key=natural_order))
        return " + ".join(name if count == 1 else f"{count} × {name}" for name, count in counts.items())

    def _lead(
        self,
        title: str,
        matches: Iterable[MatchedTrip],
        columns: Sequence[Column],
        cells_of: Callable[[MatchedTrip], tuple[str, str]] | None = None,
    ) -> Lead:
        """In full it has a row for each trip. In brief, the trains that change alike share one."""
        rows: dict[Days, list[Row]] = {}
        alike: dict[tuple[str, str], list[str]] = {}
        for match in sorted(matches, key=lambda each: (each.step.days, natural_order(label_of(each.trip)))):
            trip, days, cells = match.trip, match.step.days, (cells_of or self._formations)(match)
            place = label_of(trip), self._matches.departure(trip), trip.origin, trip.destination
            rows.setdefault(days, []).append(Row((*place, *cells), link=Link("change", match.index)))
            change = cells[0] if cells_of else " → ".join(cells)
            alike.setdefault((days_in_words(days), change), []).append(" ".join(filter(None, place[:2])))
        first = Column(_("Train"), "key"), *map(Column, (_("Dep."), _("From"), _("To")))
        full = Section(title, [*first, *columns], [Table(each, days_in_words(d)) for d, each in rows.items()])
        by_size = sorted(alike.items(), key=lambda item: -len(item[1]))
        brief = [Row((*key, numeral(len(trains)), ", ".join(trains))) for key, trains in by_size]
        headings = Column(_("Days")), Column(_("Change"), "key"), Column(_("Trips"), "number")
        last = Column(_("Trains, with their departures"), "sentence")
        return Lead(full, Section(title, [*headings, last], [Table(brief)], fills=True))
