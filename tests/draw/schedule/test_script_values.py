from dataclasses import replace
from math import inf

import pytest

import storygen
from storygen.draw.schedule.script_values import script_values
from storygen.model.facts import Facts
from storygen.model.schedule import HOUR
from tests.draw.schedule.rosters import EXAMPLES, random_schedule


def stations_at(values, unit, time):
    return [
        values["stations"][station][0]
        for station, since, until, *_ in values["units"][unit]["stays"]
        if (-inf if since is None else since) <= time < (inf if until is None else until)
    ]


@pytest.mark.parametrize("seed", range(20))
def test_a_unit_is_where_its_last_trip_left_it(seed):
    schedule = random_schedule(seed, 5, 30)
    schedule = replace(schedule, units=tuple(replace(unit, next="") for unit in schedule.units))
    values = script_values(Facts(schedule))
    for unit in (each.id for each in schedule.units):
        own = [trip for trip in schedule.trips if unit in trip.units]
        moments = (moment.written for trip in own for moment in (trip.departure, trip.arrival))
        for time in {moment + nudge for moment in moments for nudge in (-1, 0)}:
            begun = [trip for trip in own if trip.departure.written <= time]
            running = begun and time < begun[-1].arrival.written and begun[-1].kind != "maintenance"
            code = begun[-1].destination if begun else own[0].origin
            expected = [] if running else [dict(schedule.stations).get(code, code)]
            assert stations_at(values, unit, time) == expected


def test_the_example_has_seventeen_units_at_its_depot_at_noon():
    values = script_values(Facts(storygen.load(EXAMPLES / "valley-day.yaml")))
    there = [unit for unit in values["units"] if stations_at(values, unit, 12 * HOUR) == ["Marsh Lane Depot"]]
    assert len(there) == 17 and {"309", "410"} < set(there)
