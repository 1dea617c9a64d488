import pytest
from click.testing import CliRunner

import storygen
from storygen.cli import main
from storygen.site.commands.single import import_file
from tests.read.files import warning

DAY = """
stations: {Y: Yarrow}
units: {a: EMU, b: DMU}
trips:
  - {train: 1, from: X, dep: 6:00, to: Y, arr: 7:00, units: [a], km: 60}
  - {train: 2, from: Z, dep: 6:00, to: Y, arr: 7:04, units: [b], km: 70}
  - {train: 3, from: Y, dep: 7:10, to: X, arr: 8:00, units: [a, b], km: 60}
  - {train: 4, from: X, dep: 8:05, to: Z, arr: 9:00, units: [a], km: 30}
  - {from: X, dep: 8:20, arr: 9:00, units: [b], kind: maintenance}
  - {train: 5, from: X, dep: 9:01, to: Z, arr: 10:00, units: [b], km: 30}
"""


def found(schedule):
    return [f"{'+'.join(each.units)} {schedule.trips[each.trip].train}" for each in schedule.findings]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("turnaround: 5", []),
        ("turnaround: 6 min", ["a 4"]),
        ("turnaround: 6.5", ["a 4", "b 3"]),
        ("turnaround: {default: 11, stations: {Yarrow: 6}}", ["a 4"]),
        ("turnaround: {stations: {Y: 6}, types: {DMU: 7}}", ["b 3"]),
        ("turnaround: {default: 7, types: {EMU: 5}}", ["b 3"]),
        ("coupling: 6, uncoupling: 5", []),
        ("coupling: 7", ["b 3"]),
        ("uncoupling: 6", ["a 4"]),
        ("max_units: 2", []),
        ("max_units: {default: 2, stations: {X: 1}}", ["a+b 3"]),
        ("max_units: {default: 1, types: {EMU: 3}}", ["a+b 3"]),
        ("maintenance_km: 150", []),
        ("maintenance_km: 140", ["a 4"]),
        ("maintenance_km: {types: {DMU: 100}}", ["b 3"]),
        ("maintenance_hours: 2", ["a 4"]),
    ],
)
def test_findings(folder, rules, expected):
    schedule = folder.load(f"rules: {{{rules}}}{DAY}")
    assert found(schedule) == expected
    assert len(schedule.warnings) == len(expected)
    assert folder.load(import_file(folder.path / "a.yaml").text) == schedule


def test_a_train_that_runs_through_does_not_turn(folder):
    schedule = folder.load("""
rules: {turnaround: 10}
trips:
  - {train: 1, from: X, dep: 6:00, to: Y, arr: 7:00, units: [a]}
  - {train: 1, from: Y, dep: 7:02, to: Z, arr: 8:00, units: [a]}
  - {train: 1, from: Z, dep: 8:02, to: Y, arr: 9:00, units: [a]}
""")
    assert warning(schedule).startswith('6:62 unit "a" must turn at Z in 2 min')


def test_going_back_to_another_code_of_the_same_station_is_a_turn_but_fails_no_strict_build(folder):
    schedule = folder.load("""
rules: {turnaround: 10}
stations: {X1: Cross, X2: Cross}
trips:
  - {train: 1, from: X1, dep: 6:00, to: Y, arr: 7:00, units: [a]}
  - {train: 1, from: Y, dep: 7:02, to: X2, arr: 8:00, units: [a]}
""")
    assert (found(schedule), schedule.warnings) == (["a 1"], ())
    assert ["must turn at Y in 2 min" in note.message for note in schedule.notes] == [True]


@pytest.mark.parametrize(
    ("rule", "kind", "message"),
    [
        ("maintenance_km: 150", "maintenance", 'unit "b" has gone 200 km'),
        ("maintenance_hours: 40", "maintenance", 'unit "b" has gone 46 hours'),
        ("maintenance_km: 9000", "empty", 'unit "a" is never maintained'),
    ],
)
def test_maintenance_is_counted_round_the_cycle_of_duties(folder, rule, kind, message):
    schedule = folder.load(f"""
rules: {{{rule}}}
units: {{a: {{next: b}}, b: {{next: a}}}}
trips:
  - {{from: X, dep: 6:00, to: X, arr: 7:00, units: [a], km: 100}}
  - {{from: X, dep: 6:00, to: X, arr: 7:00, units: [b], km: 100}}
  - {{from: X, dep: 8:00, to: X, arr: 9:00, units: [b], km: 0, kind: {kind}}}
""")
    assert message in warning(schedule)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("turnaround: {stations: {Yarow: 5}}", 'checks nothing; did you mean "Yarrow"?'),
        ("max_units: {types: {Loco: 1}}", 'no type "Loco"'),
        ("maintenance_km: 500", "is not checked in full: 1 of the trips have no `km`"),
    ],
)
def test_a_rule_that_cannot_do_its_work_says_so(folder, rules, message):
    text = DAY.replace(", km: 70", "")
    assert message in warning(folder.load(f"rules: {{{rules}}}{text}"))
    folder.write("storygen.yaml", f"rules: {{{rules}}}")
    assert folder.load(text).warnings == ()


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("turnaround: -5", "takes a number of minutes"),
        ("max_units: 1.5", "takes a number of units"),
        ('maintenance_km: "1,500"', "takes a number of kilometres"),
        ("turnround: 5", 'did you mean "turnaround"?'),
        ("overlaps: allow", "write error or warn"),
        ("maintenance_km: {stations: {X: 5}}", 'unknown key "stations"'),
    ],
)
def test_errors(folder, rules, message):
    assert message in folder.error(f"rules: {{{rules}}}{DAY}")


def test_a_site_sets_rules_for_all_its_schedules(folder):
    folder.write("storygen.yaml", "rules: {turnaround: 6, max_units: 1}")
    path = folder.write("content/a.yaml", f"rules: {{max_units: off}}{DAY}")
    folder.write("content/b.yaml", "scenes: [[a, b]]")
    assert found(storygen.load(path)) == ["a 4"]
    lax, strict = (
        CliRunner().invoke(main, ["check", str(folder.path), *flag]) for flag in ([], ["--strict"])
    )
    assert (lax.exit_code, strict.exit_code) == (0, 1)
    assert "content/a.yaml:8:" in strict.output


def test_a_finding_stands_on_the_line_of_its_source(folder):
    folder.write("t.csv", "unit,from,dep,to,arr\na,X,6:00,Y,7:00\na,Y,6:59,X,8:00\n")
    (clash,) = folder.load("source: t.csv\nrules: {overlaps: warn}").warnings
    assert (clash.position.file[-5:], clash.position.line) == ("t.csv", 3)


@pytest.mark.parametrize("cure", ["rules: {jumps: allow}", "stations: {Y1: Yarrow, Y2: Yarrow}"])
def test_a_jump_may_be_no_fault(folder, cure):
    trips = (
        "trips: [{from: X, dep: 6:00, to: Y1, arr: 7:00, units: a}, "
        "{from: Y2, dep: 8:00, to: X, arr: 9:00, units: a}]"
    )
    assert "departs from" in warning(folder.load(trips))
    assert folder.load(f"{cure}\n{trips}").warnings == ()
