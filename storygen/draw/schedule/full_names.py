"""A plan in which every station goes by its name, for readers who have no key to the codes."""

from dataclasses import replace

from storygen.model.facts import Facts
from storygen.model.phrase import Phrase
from storygen.model.schedule import Schedule, Week

_STATIONS = ("station", "origin", "destination", "start")  # the values of a finding that are codes


def in_full(plan: Schedule | Week) -> list[Facts]:
    """The facts of each day type. Given one day type, they are those of its whole week."""
    plan = plan.week or plan if isinstance(plan, Schedule) else plan
    names = dict(plan.stations)

    def named(code: str) -> str:
        return names.get(code, code)

    def respelt(phrase: Phrase) -> Phrase:
        values = {key: respelt(part) if isinstance(part, Phrase) else part for key, part in phrase.values}
        return Phrase.of(
            phrase.message, **values | {k: named(str(values[k])) for k in _STATIONS if k in values}
        )

    if names:
        plan = replace(
            plan,
            stations=(),
            trips=tuple(
                replace(t, origin=named(t.origin), destination=named(t.destination)) for t in plan.trips
            ),
            spares=tuple(replace(spare, station=named(spare.station)) for spare in plan.spares),
            findings=tuple(
                replace(each, phrase=respelt(each.phrase), brief=each.brief and respelt(each.brief))
                for each in plan.findings
            ),
        )
    return [Facts(schedule) for schedule in plan.day_types]
