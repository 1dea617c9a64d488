"""Weeks, nights and spares, from YAML, tables and feeds."""

import datetime

import openpyxl
import pytest

from storygen.model.diagnostics import ContentError
from storygen.model.facts import Facts
from storygen.model.schedule import Schedule, Spare
from storygen.site.commands.single import import_file
from tests.read.files import note, placed, times, warning
from tests.read.sources.test_gtfs import CALENDAR, feed

MON_FRI = (0, 1, 2, 3, 4)
HEADER = "Duty,Days,Next duty,Train,From,Dep,To,Arr,Activity,km\n"
SHUTTLE = "1,Mon-Fri,1,10,Ash,06:00,Birch,07:00,,50\n1,Mon-Fri,1,11,Birch,18:00,Ash,19:00,,50\n"
ONE_UNIT = """1,Mon-Thu,1,10,Ash,06:00,Birch,07:00
1,Mon-Thu,1,11,Birch,18:00,Ash,19:00
1,Fri,61,10,Ash,06:00,Birch,07:00
61,Sat,71,30,Birch,09:00,Cedar,10:00
71,Sun,1,50,Cedar,09:00,Ash,10:00
"""


def plan(head, *trips):
    """A trip is `UNITS FROM DEP TO ARR`, and then any further keys."""
    lines = []
    for trip in trips:
        units, start, dep, end, arr, *more = trip.split(" ", 5)
        keys = [f"units: {units}", f"from: {start}", f"dep: {dep}", f"to: {end}", f"arr: {arr}", *more]
        lines.append(f"  - {{{', '.join(keys)}}}\n")
    return f"{head}\ntrips:\n{''.join(lines)}"


def table(folder, rows, header=HEADER):
    return folder.load(header + rows, "w.csv", "day: all")


def sizes(week):
    return [(schedule.days, len(schedule.trips)) for schedule in week.day_types]


def test_an_arrival_after_the_next_duty_has_left_is_an_overlap(folder):
    schedule = folder.load(
        plan("units: {a: {next: b}, b: {next: a}}", "a Ash 22:00 Birch 06:30", "b Birch 05:00 Ash 06:00")
    )
    assert warning(schedule).startswith('4:13 unit "b" overlaps by 90 min with the duty before it, a: ')
    assert [(finding.rule, finding.trip) for finding in schedule.findings] == [("overlaps", 1)]


def test_a_day_that_runs_past_its_own_first_hour_still_repeats_daily(folder):
    schedule = folder.load(plan("next: same", "a Ash 04:00 Birch 05:00", "a Birch 28:10 Ash 28:40"))
    assert "overlaps by 40 min" in warning(schedule)


NIGHT_COUPLING = "a+b Ash 06:00 Birch 07:00", "a Birch 20:00 Ash 21:00", "b Birch 22:00 Ash 23:00"


@pytest.mark.parametrize(("head", "count"), [("next: same", 1), ("", 0), ("units: {a: {next: a}, b: {}}", 0)])
def test_a_coupling_in_the_night_counts_if_the_night_is_known(folder, head, count):
    facts = Facts(folder.load(plan(head, *NIGHT_COUPLING)))
    assert [(c.station, c.is_overnight) for c in facts.couplings if c.joins] == [("Ash", True)] * count
    assert (facts.totals("ab").couplings, facts.totals("ab").uncouplings) == (count, 1)


@pytest.mark.parametrize(("rule", "verb"), [("coupling", "couple"), ("turnaround", "turn")])
def test_a_night_may_be_too_short(folder, rule, verb):
    assert not folder.load(plan(f"next: same\nrules: {{{rule}: 420}}", *NIGHT_COUPLING)).warnings
    schedule = folder.load(plan(f"next: same\nrules: {{{rule}: 421}}", *NIGHT_COUPLING))
    assert f'unit "b" must {verb} at Ash in 420 min' in warning(schedule)


def test_an_uncoupling_in_the_night_is_found_on_the_next_days_trip(folder):
    head = "rules: {uncoupling: 30}\nunits: {a: {next: c}, b: {next: d}, c: {}, d: {}}"
    trips = "a+b Ash 23:00 Birch 23:50 days: Sun", "c Birch 00:10 Ash 01:00 days: Mon"
    week = folder.load(plan(head, *trips, "d Birch 09:00 Ash 10:00 days: Mon"))
    assert warning(week).startswith('5:13 on Mon, unit "c" must uncouple at Birch in 20 min')
    assert [len(schedule.findings) for schedule in week.day_types] == [1, 0]


def test_jumps_between_day_types_and_from_sunday_to_monday(folder):
    week = table(folder, SHUTTLE + '1,"Sat, Sun",1,30,Birch,09:00,Birch,10:00\n')
    assert [placed(found).partition(" but")[0] for found in week.warnings] == [
        '2:11 from Fri to Sat, unit "1" ends at "Ash"',
        '4:14 from Sun to Mon, unit "1" ends at "Birch"',
    ]
    assert [[jump.days for jump in Facts(each).findings] for each in week.day_types] == [[(4,)], [(6,)]]


def test_a_next_duty_belongs_to_the_days_of_its_row(folder):
    week = table(folder, ONE_UNIT)
    rotation = Facts(week.day_types[0]).rotation
    assert (week.warnings, week.notes, rotation.fleet_size) == ((), (), 1)
    assert [slot.duty for slot in rotation.cycles[0].slots] == ["1"] * 5 + ["61", "71"]
    assert [trip.days for trip in week.trips] == [MON_FRI, (0, 1, 2, 3), (5,), (6,)]


def test_a_data_tool_may_have_written_duties_as_decimals(folder):
    rows = "1.0,Mon-Sat,2.0,1,Ash,06:00,Ash,07:00\n2.0,Sun,1.0,2,Ash,06:00,Ash,07:00\n"
    assert [(unit.id, unit.next) for unit in table(folder, rows).units] == [("1", "2"), ("2", "1")]


def test_how_rows_divide_the_days_changes_nothing(folder):
    split = "".join(SHUTTLE.replace("Mon-Fri", days) for days in ("Fri", "Mon-Wed", "Thu"))
    week = table(folder, split)
    assert sizes(week) == [(MON_FRI, 2)]
    assert week.revision == week.day_types[0].revision == table(folder, SHUTTLE).revision
    assert week.revision != table(folder, SHUTTLE.replace("Fri", "Sat")).revision


def test_a_unit_that_joins_a_train_on_one_day_is_coupled_on_that_day(folder):
    week = table(folder, SHUTTLE + "2,Fri,,10,Ash,06:00,Birch,07:00,,50\n")
    assert {len(trip.units) for trip in week.on(3).trips} == {1}
    assert {trip.train: trip.units for trip in week.on(4).trips} == {"10": ("1", "2"), "11": ("1",)}


@pytest.mark.parametrize(("limit", "found"), [(500, []), (499, ["on Fri, unit"])])
def test_kilometres_count_from_the_weekends_exam(folder, limit, found):
    folder.write("w.csv", HEADER + SHUTTLE + '1,"Sat, Sun",1,,Ash,09:00,Ash,15:00,exam,0\n')
    week = folder.load(f"source: {{file: w.csv, day: all}}\nrules: {{maintenance_km: {limit}}}")
    assert [each.message[:12] for each in week.warnings] == found


def test_only_the_activities_that_a_rule_names_count(folder):
    visit = "a Birch 12:10 Birch 12:20 kind: maintenance, activity: Litter pick"
    trips = "a Ash 06:00 Birch 12:00 km: 900", visit, "a Birch 13:00 Ash 19:00 km: 900"
    head = "rules: {{maintenance_km: {{default: 1000, activities: [{}]}}}}"
    assert not folder.load(plan("rules: {maintenance_km: 1000}", *trips)).warnings
    assert not folder.load(plan(head.format("exam, litter pick"), *trips)).warnings
    schedule = folder.load(plan(head.format("exam"), *trips))
    assert "has gone 1,800 km without maintenance" in warning(schedule)
    assert 'no maintenance has the activity "exam"' in note(schedule)
    assert "in turn has exam" in warning(folder.load(plan("next: same\n" + head.format("exam"), *trips)))


@pytest.mark.parametrize("word", ["stabled", "Spare"])
def test_a_unit_that_stands_all_day_is_a_spare(folder, word):
    rows = (
        f"1,Ash,06:00,Birch,07:00,service\n1,Birch,07:00,Birch,09:00,{word}\n2,Birch,00:00,Birch,23:59,{word}"
    )
    schedule = folder.load("Duty,From,Dep,To,Arr,Activity\n" + rows, "s.csv")
    assert (schedule.spares, schedule.warnings) == ((Spare("2", "Birch"),), ())
    assert Facts(schedule).balances["Birch", ""] == (1, 2)


TYPED = "Duty,Days,From,Dep,To,Arr,Activity,Next duty\n"


@pytest.mark.parametrize("cells", ["Ash,,,,Spare", ",,Ash,,stabled"])
def test_a_spare_needs_no_times(folder, cells):
    week = table(folder, f"1,Mon-Sat,Ash,6:00,Ash,7:00,,1\n1,Sun,{cells},1\n", TYPED)
    assert (week.spares, week.warnings) == ((Spare("1", "Ash", "", "1", (6,)),), ())


def test_a_spare_needs_a_station(folder):
    week = table(folder, "1,Mon-Sat,Ash,6:00,Ash,7:00,,-\n1,Sun,,,,,Spare,1\n", TYPED)
    assert warning(week).endswith("for a spare, fill in the station at which it stands")


@pytest.mark.parametrize("between", [",", ",,,,,,1\n,,"], ids=["first row", "heading"])
@pytest.mark.parametrize("weekend", ["1", "61"])
def test_days_that_stand_only_beside_a_dutys_name_hold_for_all_its_rows(folder, between, weekend):
    rows = "".join(
        f"{duty}{between}Ash,{hour}:00,Birch,{hour}:30,,1\n,,Birch,20:00,Ash,{arrival},,\n"
        for duty, hour, arrival in (("1,Mon-Fri", 6, "20:30"), (f"{weekend},Sat-Sun", 9, "20:40"))
    )
    week = table(folder, rows, TYPED)
    assert [times(day) for day in week.day_types] == [
        ["06:00-06:30", "20:00-20:30"],
        ["09:00-09:30", "20:00-20:40"],
    ]


def test_a_fault_is_said_once_for_all_its_days(folder):
    rows = "1,Mon-Fri,Ash,6:00,Birch,7:00,,9\n1,Mon-Fri,Cedar,8:00,Ash,9:00,,\n1,Fri,Ash,22:00,Ash,23:00,,\n"
    assert [each.message.split('"')[0] for each in table(folder, rows, TYPED).warnings] == [
        "in the nights after Mon–Fri, the next duty ",
        "on Mon–Fri, unit ",
    ]


def test_two_days_of_one_duty_lead_to_the_same_monday(folder):
    week = table(folder, "1,Mon,Ash,6:00,Ash,7:00,,2\n2,Sat-Sun,Ash,9:00,Ash,10:00,,1\n", TYPED)
    assert 'the units that work "2" on Sat and Sun both take over duty "1"' in warning(week)


def test_so_alone_is_not_guessed(folder):
    with pytest.raises(ContentError, match="Saturdays only or Sonntag"):
        folder.load(plan("", "a Ash 6:00 Ash 7:00 days: SX", "a Ash 9:00 Ash 10:00 days: SO"))


def test_a_unit_waits_for_a_duty_that_does_not_run_and_is_checked_when_it_does(folder):
    week = table(folder, SHUTTLE + "2,Sat,2,30,Birch,09:00,Cedar,10:00\n")
    assert Facts(week.on(5)).spares == [Spare("1", "Ash", next="1")]
    assert Facts(week.on(0)).rotation.fleet_size == 2
    assert 'ends at "Cedar" but its next duty "2" starts at "Birch" on Sat' in warning(week)


def test_a_spare_must_stand_where_its_next_duty_starts(folder):
    schedule = folder.load(plan("units: {a: {next: s}, s: {spare: Birch, next: a}}", "a Ash 6:00 Birch 7:00"))
    assert "takes over the spare s, which stands at Birch" in warning(schedule)
    assert len(Facts(schedule).findings) == 1


def test_nights_without_a_next_duty_are_only_noted(folder):
    trips = "a Ash 06:00 Birch 07:00 days: Mon-Fri", "a Cedar 06:00 Ash 07:00 days: [Sat, Sun]"
    week = folder.load(plan("", *trips))
    assert week.warnings == () and "the nights are unchecked" in note(week)
    assert 'after "a" (Mon–Sat) is unchecked' in note(
        folder.load(plan("units: {a: {next: {Sun: a}}}", *trips))
    )
    assert len(folder.load(plan("next: same", *trips)).warnings) == 3
    assert folder.load(plan("", "a Ash 06:00 Birch 07:00")).notes == ()


WEEKDAY = "a Ash 06:00 Ash 07:00 days: Mon-Fri"


@pytest.mark.parametrize(
    ("head", "trips", "expected"),
    [
        ("", [WEEKDAY, "a Ash 06:30 Ash 08:00 days: Fri"], '4:13 on Fri, unit "a" is on two trips at once'),
        ("", [WEEKDAY, WEEKDAY], '4:13 on Mon–Fri, unit "a" is on two trips at once'),
        ("units: {a: {next: {Mon-Fri: a, Fri: b}}}", [WEEKDAY], '1:37 `next` is "b" on Fri here, but "a" on'),
        ("units: {a: {spare: {Fri-Sun: Ash}}}", [WEEKDAY], '1:30 unit "a" is spare on Fri, but has trips'),
        ("units: {a: {spare: Ash}}", ["a Ash 6:00 Ash 7:00"], '1:20 unit "a" is spare, but has trips'),
        ("units: {a: {next: {Mon: a}}}", ["a Ash 6:00 Ash 7:00"], "1:19 `next` differs by day, but no trip"),
        ("units: {a: {next: {Moonday: a}}}", [WEEKDAY], '1:20 "Moonday" names no days of the week'),
        ("", ["a Ash 6:00 Ash 7:00 days: often"], '3:64 "often" names no days of the week'),
        ("", [WEEKDAY + ", date: Tue"], "3:81 a week repeats, so its trips have `days` and no dates"),
        ("next: a", [WEEKDAY], '1:7 unknown value of `next` "a"'),
        ("rules: {maintenance_km: {activities: exam}}", [WEEKDAY], "1:25 `maintenance_km` names activities"),
    ],
)
def test_contradictions_in_yaml(folder, head, trips, expected):
    assert folder.error(plan(head, *trips))[: len(expected)] == expected


@pytest.mark.parametrize(
    ("units", "expected"),
    [
        (
            "a: {next: {Mon-Fri: a, Sat: b}}, b: {}",
            'unit "a" has no trip on Sat, so this next duty is not used',
        ),
        ("a: {next: a}, b: {next: a}", 'from Sun to Mon, units "a" and "b" both take over duty "a"'),
        ("a: {type: P}, b: {type: Q, next: a}", 'unit "b" is of the type "Q", but its next duty "a" of "P"'),
        ("a: {next: c}, b: {}", 'in the nights after Mon–Fri, the next duty "c" has no trip'),
    ],
)
def test_doubtful_next_duties(folder, units, expected):
    assert expected in warning(
        folder.load(plan(f"units: {{{units}}}", WEEKDAY, "b Ash 6:00 Ash 7:00 days: Sun"))
    )


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (SHUTTLE + "1,Fri,61,12,Ash,20:00,Ash,21:00\n", '4:7 on Fri, the next duty of unit "1" is "61" here'),
        ("1,School,1,10,Ash,06:00,Ash,07:00\n", '2:3 "School" names no days of the week'),
    ],
)
def test_contradictions_in_a_table(folder, rows, expected):
    folder.write("w.csv", HEADER + rows)
    assert folder.error("source: {file: w.csv, day: all, columns: {day: Days}}").startswith(expected)


def test_rows_of_holidays_are_left_out_with_a_warning(folder):
    rows = "1,Sundays and holidays,,30,Ash,09:00,Ash,10:00\n1,Holiday,,40,Ash,11:00,Ash,12:00\n"
    folder.write("w.csv", HEADER + SHUTTLE.replace("Fri,1", "Fri,") + rows)
    week = folder.load("source: {file: w.csv, day: all, columns: {day: Days}}")
    assert sizes(week) == [(MON_FRI, 2), ((6,), 1)]
    assert warning(week).startswith('5:3 "Holiday" names no days of the week, so its rows are left out')


def test_one_day_type_is_read_as_before_and_offers_the_week(folder):
    schedule = folder.load(HEADER + ONE_UNIT, "w.csv")
    assert isinstance(schedule, Schedule) and schedule.trips[0].days == ()
    assert "or `day: all` for the whole week" in warning(schedule)


def test_dates_within_seven_days_are_a_week(folder):
    header, row = (
        "Duty,Date,From,Dep,To,Arrival date,Arr\n",
        "1,2027-01-{:02},Ash,23:00,Ash,2027-01-{:02},01:00\n",
    )
    week = table(folder, "".join(row.format(day, day + 1) for day in (4, 5, 10)), header)
    assert (sizes(week), times(week)) == ([((0, 1, 6), 1)], ["23:00-25:00"])
    assert "a week or more after" in folder.error(
        header + row.format(4, 5) + row.format(11, 12), "w.csv", "day: all"
    )


def test_a_column_for_each_weekday(folder):
    header = "Umlauf,Mo,Di,Mi,Do,Fr,Sa,So,Von,Ab,Nach,An\n"
    rows = "1,x,x,x,x,x,,,Ash,06:00,Ash,07:00\n1,0,0,0,0,1,1,-,Ash,08:00,Ash,09:00\n"
    week = table(folder, rows, header)
    assert (sizes(week), week.warnings) == ([((0, 1, 2, 3), 1), ((4,), 2), ((5,), 1)], ())
    assert times(folder.load(header + rows, "w.csv", "day: Sat")) == ["08:00-09:00"]


def test_sheets_are_day_types(folder):
    book = openpyxl.Workbook()
    for name, hour in (("Mo-Fr", 6), ("Sa", 8), ("So", 8)):
        sheet = book.create_sheet(name)
        sheet.append(["Duty", "From", "Dep", "To", "Arr"])
        sheet.append(["1", "Ash", f"{hour}:00", "Ash", f"{hour}:30"])
    assert sizes(folder.load(book, "w.xlsx", "day: all")) == [(MON_FRI, 1), ((5, 6), 1)]


def test_without_destinations_each_day_type_finds_its_own(folder):
    rows = "1,daily,Ash,06:00\n1,Mon-Fri,Birch,07:00\n1,Sat-Sun,Cedar,07:00\n"
    week = table(folder, rows, "Duty,Days,From,Dep\n")
    assert [schedule.trips[0].destination for schedule in week.day_types] == ["Birch", "Cedar"]


def test_a_week_imports_as_itself(folder):
    week = table(folder, ONE_UNIT + "9,Sat-Sun,9,,Ash,00:00,Ash,23:59,stabled\n")
    again = folder.load(import_file(folder.path / "a.yaml").text, "b.yaml")
    assert again == week and again.spares == (Spare("9", "Ash", "", "9", (5, 6)),)


def test_a_trips_times_and_days(folder):
    (trip,) = folder.load(plan("", "a Ash 23:50:30 Birch 00:20 days: Fri-Mon")).trips
    assert trip.days == (0, 4, 5, 6)
    assert (trip.departure.time, trip.departure.day) == (datetime.time(23, 50, 30), 0)
    assert (trip.arrival.time, trip.arrival.day) == (datetime.time(0, 20), 1)


WEEKLY = {
    "calendar": f"{CALENDAR}work,1,1,1,1,1,0,0,20270303,20270430\nrest,0,0,0,0,0,1,1,20270303,20270430\n",
    "calendar_dates": "service_id,date,exception_type\nwork,20270308,2\nrest,20270308,1\n",
}
FEED = feed(
    "a p X 8:00 Y 8:30 rail - 0 work",
    "b p Y 9:00 X 9:30 rail - 0 work",
    "c q X 1:00 X 4:00 rail - 0 rest",
    **WEEKLY,
)


@pytest.mark.parametrize(
    ("date", "expected"),
    [
        ("", [(MON_FRI, 2), ((5, 6), 1)]),
        (", date: 2027-03-11", [((0, 5, 6), 1), ((1, 2, 3, 4), 2)]),
        (", date: 2027-03-28", [(MON_FRI, 2), ((5, 6), 1)]),  # the clocks change on this Sunday
    ],
)
def test_a_feed_gives_the_week_of_its_date_or_else_a_usual_one(folder, date, expected):
    week = folder.load(FEED, "f.zip", f"day: all{date}")
    assert (sizes(week), week.warnings) == (expected, ())
    assert sorted(times(week)) == ["01:00-04:00", "08:00-08:30", "09:00-09:30"]


def test_a_week_at_the_edge_of_a_feed(folder):
    week = folder.load(FEED, "f.zip", "day: all, date: 2027-03-01")
    assert "has no trips on Mon–Tue" in warning(week)
    assert week.valid == "1 March 2027 to 7 March 2027"
    assert "only `day: all`" in folder.error(FEED, "f.zip", "day: Sat")


def test_each_day_type_of_a_real_week_is_that_day_read_alone(real_inputs, folder):
    text = (real_inputs / "weeks/nottingham.csv").read_bytes()
    week = folder.load(text, "n.csv", "day: all")
    assert [(len(each.trips), len(each.units)) for each in week.day_types] == [(185, 7), (116, 4), (72, 3)]
    for day, schedule in zip(("Mon", "Sat", "Sun"), week.day_types, strict=True):
        assert set(folder.load(text, "n.csv", f"day: {day}").trips) == set(schedule.trips)
