"""A schedule's stages and outputs."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from storygen.kinds.kind import Kind, Output, Solved, Stage
from storygen.kinds.plan_files import plan_outputs
from storygen.model.facts import Facts
from storygen.model.layout import Layout
from storygen.model.paging import Paging, PagingProblem
from storygen.model.schedule import DAY, Moment, Schedule
from storygen.model.storyline import Storyline
from storygen.solve.schedule_layers import layer_schedule
from storygen.words.translation import _

if TYPE_CHECKING:
    from storygen.draw.toolkit.chart import Chart, View
    from storygen.draw.toolkit.picture import Picture

_LARGE_TRIPS, _LARGE_FLEET = 100, 25  # with so many of either, a page opens on the whole day


class ScheduleKind(Kind[Schedule]):
    name = "schedule"

    _whole_day: "View | None" = None

    @cached_property
    def facts(self) -> Facts:
        return Facts(self.document)

    def storyline(self) -> Storyline:
        return layer_schedule(self.document)

    def chart(self, layout: Layout) -> "Chart":
        from storygen.draw.schedule.chart import ScheduleChart

        return ScheduleChart(layout, self.facts)

    def outputs(self) -> list[Output]:
        handout = Output("handout.pdf", self.pdf, printed=True, label=_("Handout"), needs=(PAGING,))
        outputs = [*super().outputs(), handout, *plan_outputs(self.document)]
        if len(self.document.trips) >= _LARGE_TRIPS or len(self.document.units) >= _LARGE_FLEET:
            outputs.append(
                Output("overview.svg", self._day_picture, label=_("Overview"), view=self._day_view)
            )
        return outputs

    def _day_view(self, solved: Solved) -> "View":
        from storygen.draw.schedule.chart import ScheduleChart
        from storygen.draw.schedule.whole_day import whole_day

        if self._whole_day is None:
            assert isinstance(solved.chart, ScheduleChart)
            self._whole_day = whole_day(solved.chart, solved.layout.placements[0])
        return self._whole_day

    def _day_picture(self, solved: Solved) -> "Picture":
        from storygen.draw.toolkit.layout_picture import layout_picture

        layout = solved.layout
        return layout_picture(layout, layout.placements[0], solved.chart, self._day_view(solved).figure)

    def card_values(self) -> dict[str, object]:
        from storygen.draw.wording.clock import validity

        count = len(self.facts.findings)
        return {
            "valid": validity(self.document),
            "findings": count,
            "findings_link": "#findings" * bool(count),
        }

    def pdf(self, solved: Solved) -> bytes:
        """The handout."""
        from storygen.draw.paper.export import pages_as_pdf
        from storygen.draw.schedule.handout.booklet import handout_pages

        return pages_as_pdf(self.document.title, handout_pages(solved.layout, solved.result(PAGING)))

    def page_values(self, solved: Solved) -> dict[str, Any]:
        from storygen.draw.schedule.script_values import script_values
        from storygen.draw.schedule.sections import schedule_sections
        from storygen.draw.schedule.tables import schedule_tables
        from storygen.draw.wording.clock import says_valid

        tables = schedule_tables(self.facts)
        return {
            "page": {"valid": self.document.valid},
            "tables": tables,
            "internal": {
                "says_valid": says_valid(self.document.valid),
                "sections": schedule_sections(tables),
                "findings_link": self.card_values()["findings_link"],
                "duties": script_values(self.facts),
            },
        }

    def layer_labels(self, layout: Layout) -> list[str]:
        """The first departure in each layer."""
        labels = []
        running: set[int] = set()
        for layer in layout.ordering.layers:
            trips = {group.trip for group in layer if group.trip is not None}
            departures = [self.document.trips[index].departure for index in sorted(trips - running)]
            labels.append(_clock(min(departures, key=lambda moment: moment.elapsed)) if departures else "")
            running = trips
        return labels

    def layout_lists(self) -> dict[str, list[dict[str, object]]]:
        return {
            "trips": [
                {
                    "train": trip.train,
                    "from": trip.origin,
                    "dep": _clock(trip.departure),
                    "to": trip.destination,
                    "arr": None if trip.open_ended else _clock(trip.arrival),
                    "units": trip.units,
                    "kind": trip.kind,
                }
                for trip in self.document.trips
            ]
        }


def _paging_problem(schedule: Schedule) -> PagingProblem:
    from storygen.draw.schedule.handout.booklet import paging_problem

    return paging_problem(schedule, layer_schedule(schedule))


def _find_paging(problem: PagingProblem, threads: int) -> Paging:
    from storygen.solve.paging.search import find_paging

    return find_paging(problem, threads)


PAGING = Stage("paging", _paging_problem, _find_paging)


def _clock(moment: Moment) -> str:
    day, second = divmod(moment.written, DAY)
    seconds = f":{second % 60:02}" if second % 60 else ""
    return f"{second // 3600:02}:{second // 60 % 60:02}{seconds}" + (f"{day:+}" if day else "")
