"""A week's outputs. Each day type goes through the stages as a schedule of its own."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from storygen.kinds import json_lines
from storygen.kinds.kind import LAYOUT, THUMBNAIL, Kind, Output, Solved
from storygen.kinds.plan_files import plan_outputs
from storygen.kinds.schedule import PAGING, ScheduleKind
from storygen.model.facts import Facts
from storygen.model.schedule import Week
from storygen.model.storyline import Storyline
from storygen.model.weekdays import day_key
from storygen.words.translation import _, days_in_words

if TYPE_CHECKING:
    from storygen.draw.toolkit.picture import Picture


class WeekKind(Kind[Week]):
    name = "schedule"

    @cached_property
    def _day_types(self) -> list[ScheduleKind]:
        return [ScheduleKind(schedule) for schedule in self.document.day_types]

    def day_types(self) -> Sequence[ScheduleKind]:
        return self._day_types

    @property
    def facts(self) -> list[Facts]:
        return [kind.facts for kind in self._day_types]

    def storyline(self) -> Storyline:
        return Storyline(())

    def outputs(self) -> list[Output]:
        """The drawings of the first day type have the names of a schedule's, and the others a prefix."""
        drawings = [
            Output(self.prefix(place) + output.name, partial(_of_day_type, output, place))
            for place, kind in enumerate(self._day_types)
            for output in kind.outputs()
            if output.name.endswith(".svg") and not (place and output.name == THUMBNAIL)
        ]
        return [
            *drawings,
            Output(LAYOUT, Solved.json),
            Output("handout.pdf", self.pdf, printed=True, label=_("Handout")),
            Output("rotation.svg", self.picture, label=_("Rotation")),
            *plan_outputs(self.document),
        ]

    def prefix(self, place: int) -> str:
        return f"{day_key(self.document.day_types[place].days[0])}-" if place else ""

    def size(self, solved: Solved) -> list[str]:
        from storygen.draw.week.figures import week_size

        return week_size(self.facts)

    def names(self, solved: Solved) -> list[str]:
        return [name for day in solved.day_types for name in day.kind.names(day)]

    def card_values(self) -> dict[str, object]:
        """Its link leads to the week's findings, or else to the first day type that has one."""
        from storygen.draw.week.figures import week_findings
        from storygen.draw.wording.clock import validity

        days = [facts.days[0] for facts in self.facts for _finding in facts.findings]
        link = f"?day={day_key(days[0])}#findings" if days else ""
        link = "#week-findings" if week_findings(self.facts) else link
        return {"valid": validity(self.document), "findings": len(days), "findings_link": link}

    def page_values(self, solved: Solved) -> dict[str, Any]:
        from markupsafe import Markup

        from storygen.draw.toolkit.stylesheet import page_css
        from storygen.draw.week.figures import week_findings, week_section
        from storygen.draw.week.files import rotation_values
        from storygen.draw.week.rotation import STYLES
        from storygen.draw.wording.layouts import crossings_verdict

        day_types = [
            {
                "name": days_in_words(schedule.days),
                "keys": [*map(day_key, schedule.days)],
                "prefix": self.prefix(place),
                "size": [*day.chart.size, crossings_verdict(day.layout.ordering)],
            }
            for place, (schedule, day) in enumerate(
                zip(self.document.day_types, solved.day_types, strict=True)
            )
        ]
        week = {
            "day_types": day_types,
            "rotation": rotation_values(self.facts),
            "findings": week_findings(self.facts),
            "figures": week_section(self.facts),
        }
        css = page_css(sum((day.chart.styles for day in solved.day_types), STYLES))
        internal = {"week": week, "css": Markup(css), "findings_link": self.card_values()["findings_link"]}
        return {"page": {"crossings": ""}, "internal": internal}

    def picture(self, solved: Solved, objective: str | None = None, *, afresh: bool = False) -> "Picture":
        """The rotation, or with an objective the first day type."""
        from storygen.draw.week.files import rotation_picture

        if objective:
            return self._day_types[0].picture(solved.day_types[0], objective, afresh=afresh)
        return rotation_picture(self.document, self.facts)

    def pdf(self, solved: Solved) -> bytes:
        """The handout."""
        from storygen.draw.paper.export import pages_as_pdf
        from storygen.draw.week.files import handout_pages

        layouts, pagings = solved.layout.day_types, [day.result(PAGING) for day in solved.day_types]
        return pages_as_pdf(self.document.title, handout_pages(self.document, self.facts, layouts, pagings))

    def json(self, solved: Solved) -> bytes:
        """The first day type's layout.json, with the cycles and each day type's layout as further keys."""
        layouts = [day.json().decode().rstrip() for day in solved.day_types]
        day_types = (
            f'{{"days":{json_lines.text(schedule.days)},"layout":{layout}}}'
            for schedule, layout in zip(self.document.day_types, layouts, strict=True)
        )
        cycles = (
            json_lines.text({"closed": closed, "duties": [slot._asdict() for slot in slots]})
            for slots, closed in self.facts[0].rotation.cycles
        )
        more = f'"cycles":{json_lines.array(cycles)},\n"day_types":{json_lines.array(day_types)}'
        return f"{layouts[0].removesuffix('}').rstrip()},\n{more}\n}}\n".encode("utf-8", "backslashreplace")


def _of_day_type(output: Output, place: int, solved: Solved) -> "bytes | Picture":
    return output.make(solved.day_types[place])
