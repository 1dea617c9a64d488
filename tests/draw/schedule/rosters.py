"""Schedules for the tests of the drawing and the handout."""

import datetime
import random
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import storygen
from storygen.draw.schedule.tables import schedule_tables
from storygen.kinds.registry import kind_of
from storygen.model.facts import Facts
from storygen.model.options import LayoutOptions, Spacing
from storygen.model.schedule import Moment, Schedule, Trip, Unit
from storygen.site.pages.theme import Theme

EXAMPLES = Path(__file__).resolve().parents[3] / "content" / "rail"
AXES = ("compact", "time")

_STATIONS = (
    ("A", "B", "C"),
    ("Nh", "Ce", "WADB", "KH/86"),
    ("Frankfurt (Main) Flughafen Fernbahnhof", "Llanfairpwllgwyngyll", "Ås"),
    ("東京", "新大阪", "תל אביב סבידור", "القاهرة"),
)


def with_options(layout, **options):
    """The same layout on another axis or paper, which the solvers do not depend on."""
    document = layout.document
    return replace(layout, document=replace(document, options=replace(document.options, **options)))


@cache
def read(text):
    with TemporaryDirectory() as folder:
        path = Path(folder, "roster.yaml")
        path.write_text(text, encoding="utf-8")
        return storygen.load(path)


@cache
def laid_out(source, objectives=("linear",)):
    """`source` is YAML or the path of a file."""
    document = storygen.load(source) if isinstance(source, Path) else read(source)
    return storygen.layout(document, objectives=objectives, effort="draft", jobs=1)


@cache
def random_layout(seed, most_units=9, most_trips=45):
    return storygen.layout(random_schedule(seed, most_units, most_trips), effort="draft", jobs=1)


def random_schedule(seed, most_units, most_trips):
    """With trips of no time or no number, long and foreign names, several days and broken duties."""
    dice = random.Random(seed)
    stations = dice.choice(_STATIONS)
    name = dice.choice(("{}", "07{:02}", "unit-{:03}", "94 85 0 511 {:03}-8 CH-SBB"))
    train = dice.choice(("{}", "{}", "IC {}", "2026-12-14_{}_4101_seg_0"))
    names = [name.format(number) for number in range(dice.randint(max(1, most_units // 3), most_units))]
    minutes = dice.choice(((0, 1, 1, 5, 20, 60), (25, 40, 55, 90), (0, 8, 45, 200, 700)))
    waits = dice.choice(((0, 0, 1, 3), (4, 10, 30), (0, 5, 60, 900)))
    free = {unit: 60 * dice.randint(240, 480) for unit in names}
    place = {unit: dice.choice(stations) for unit in names}
    trips = []
    for number in range(dice.randint(max(1, most_trips // 3), most_trips)):
        first = min(dice.sample(names, min(3, len(names))), key=free.get)
        others = [unit for unit in names if unit != first and place[unit] == place[first]]
        units = [first, *sorted(others, key=free.get)[: dice.choice((0, 0, 0, 1, 1, 3))]]
        dice.shuffle(units)
        kind = dice.choice(("service",) * 6 + ("empty", "maintenance"))
        origin = place[first] if dice.random() < 0.95 else dice.choice(stations)
        destination = origin if kind == "maintenance" else dice.choice(stations)
        start = max(map(free.get, units)) + 60 * dice.choice(waits)
        end = start + 60 * dice.choice(minutes)
        label = train.format(7000 + number) if dice.random() < 0.85 else ""
        note = "Wash, then the brake test" * (dice.random() < 0.1)
        moments = Moment(start, start), Moment(end, end)
        trips.append(
            Trip(tuple(units), origin, moments[0], destination, moments[1], label, kind, note, seed % 2 == 0)
        )
        free |= dict.fromkeys(units, end)
        place |= dict.fromkeys(units, destination)
    running = sorted({unit for trip in trips for unit in trip.units})
    options = LayoutOptions(
        objectives=(dice.choice(("linear", "linear", "quadratic", "centered", "loose")),),
        spacing=dice.choice((Spacing(), Spacing(), Spacing(1, 1.5), Spacing(0.6, 1), Spacing(2, 1))),
    )
    return Schedule(
        f"Roster {seed}",
        tuple(Unit(unit, dice.choice(("", "EMU-4")), dice.choice(("", *running[:1]))) for unit in running),
        tuple(trips),
        valid="all year",
        stations=(("A", "Aarhus Hovedbanegård"), ("Nh", "North Harbour")),
        first_day=dice.choice((None, datetime.date(2026, 12, 14))),
        options=options,
    )


def tables_of(schedule):
    """As templates get them."""
    return schedule_tables(Facts(schedule))


def tables_page(schedule, theme=None):
    return (
        (theme or Theme(None)).render("schedule_tables.html", **kind_of(schedule).page_values(None)).decode()
    )
