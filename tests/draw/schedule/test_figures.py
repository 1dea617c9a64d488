import storygen
from tests.draw.schedule.rosters import read, tables_of, tables_page

PLAN = """
rules: {turnaround: 15}
units: {a: EMU, b: EMU, c: "<b>"}
trips:
  - {from: D, dep: 5:30, to: X, arr: 5:50, units: [a], kind: empty, km: 4}
  - {from: X, dep: 6:00, to: Y, arr: 7:00, units: [a, b], km: 50.5}
  - {from: Y, dep: 7:00, to: X, arr: 8:30, units: [c], km: 50.5}
  - {from: Y, dep: 7:30, arr: 9:30, units: [b], kind: maintenance}
"""


def test_each_unit_of_a_train_counts():
    assert [(*fleet.values(),)[:-1] for fleet in tables_of(read(PLAN))["figures"]["fleets"]] == [
        ("<b>", 1, 1, 1, "1:30", "0:00", "0:00", "50.5", "", "50.5", 0, 0),
        ("EMU", 2, 2, 3, "2:00", "0:20", "2:00", "101.0", "4.0", "105.0", 1, 1),
        ("All", 3, 2, 4, "3:30", "0:20", "2:00", "151.5", "4.0", "155.5", 1, 1),
    ]


def test_units_over_the_day_and_at_each_station():
    figures = tables_of(read(PLAN))["figures"]
    assert figures["hours"] == ("05", "06", "07", "08")
    assert [row["counts"] for row in figures["usage"]] == [(0, 0, 1, 1), (1, 2, 0, 0), (1, 2, 1, 1)]
    assert [(*each.values(),) for each in figures["balances"]] == [
        ("D", "EMU", 1, 0, "−1"),
        ("X", "<b>", 0, 1, "+1"),
        ("X", "EMU", 1, 0, "−1"),
        ("Y", "<b>", 1, 0, "−1"),
        ("Y", "EMU", 0, 2, "+2"),
    ]


def test_the_page_has_findings_and_figures():
    page = tables_page(read(PLAN))
    assert '<th scope="row">Short turn</th><td>a</td><td>Must turn at X in 10 min' in page
    assert '<td class="number">155.5</td>' in page
    assert '<th scope="row">&lt;b&gt;</th>' in page


def test_what_is_not_given_is_not_summed():
    (duty,) = tables_of(
        read("""
trips:
  - {from: X, dep: 6:00, to: Y, arr: unknown, units: [a], km: 8}
  - {from: Y, dep: 7:00, arr: unknown, units: [a]}
""")
    )["duties"]
    assert [(leg["destination"], leg["arrival"]) for leg in duty["legs"]] == [("Y", "?"), ("?", "?")]
    assert duty["summary"] == "2 trips: service ?, standing ?, total ?, ≥ 8.0 km"


def test_the_kilometres_of_a_real_plan(real_inputs):
    figures = tables_of(storygen.load(real_inputs / "schedules/dsb-plan-a.yaml"))["figures"]
    assert (figures["fleets"][-1]["units"], figures["fleets"][-1]["km"]) == (154, "130,466.1")
