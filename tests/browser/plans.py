"""Two plans, and what their pages should say, worked out from their trips alone."""

import random
from functools import cache
from itertools import pairwise

STATIONS = {"A": "Alder Road", "B": "Birchwood", "D": "Dock Depot"}
TURN = 6  # minutes, the least that the rules allow

# The rows of the list of units at a station, as (unit, what it came off, what it goes on to).
STANDING = """[...document.querySelectorAll("#standing tbody tr")].map((row) => [
    row.querySelector("bdi").textContent,
    ...[...row.querySelectorAll("td")].map((cell) =>
        [...cell.childNodes].map((it) => (it.localName === "small" ? "" : it.textContent)).join("").trim()),
]).sort()"""

# What the open card says of its units: the texts under each of its two headings.
NEIGHBOURS = """[...document.querySelectorAll(".details .detail-duties > *")]
    .map((it) => it.localName === "dt" ? "|" : it.textContent.trim())"""


def minutes(text):
    return int(text[:-3]) * 60 + int(text[-2:])


def written(time):
    return f"{time // 60:02}:{time % 60:02}"


def shown(text):
    return written(minutes(text) % 1440) + "+1" * (minutes(text) >= 1440)


@cache
def depot():
    """A large day that runs past midnight, with couplings, maintenance, late starters and short turns."""
    dice, trips = random.Random(4), []
    free = {f"u{number}": 300 + 70 * number for number in range(8)}
    place = dict.fromkeys(free, "D")
    while free[first := min(free, key=free.get)] < 1470:
        here, start = place[first], free[first] + dice.choice((4, 8, 10, 10, 15, 15, 20, 20, 30, 45))
        others = [
            unit for unit in free if unit != first and place[unit] == here and free[unit] + TURN < start
        ]
        if here == "D" and dice.random() < 0.2:
            units, there, start = [first], here, start + TURN
            trip = {"kind": "maintenance", "activity": "Wash"}
        else:
            units, there = [first, *others[: dice.randint(0, 1)]], dice.choice(sorted({*STATIONS} - {here}))
            trip = {"train": str(100 + len(trips))}
        end = start + dice.randint(35, 55)
        trips.append(
            trip | {"from": here, "dep": written(start), "to": there, "arr": written(end), "units": units}
        )
        free |= dict.fromkeys(units, end)
        place |= dict.fromkeys(units, there)
    return {
        "title": "Dock depot",
        "valid": "until Whitsun",
        "stations": STATIONS,
        "rules": {"turnaround": TURN},
        "trips": sorted(trips, key=lambda trip: trip["dep"]),
        "layout": {"objectives": "linear"},
    }


def duty(unit):
    return [trip for trip in depot()["trips"] if unit in trip["units"]]


def units():
    return sorted({unit for trip in depot()["trips"] for unit in trip["units"]})


def way(trip, before):
    if not trip:
        return "start of duty" if before else "end of duty"
    time, word, end = ("arr", "from", "from") if before else ("dep", "to", "to")
    train = f"{trip['train']} {word} {STATIONS[trip[end]]}" if "train" in trip else trip["activity"]
    return f"{shown(trip[time])} {train}"


def standing(code, time):
    rows = []
    for unit in units():
        runs = [trip for trip in duty(unit) if "train" in trip]
        gone = [trip for trip in runs if minutes(trip["dep"]) <= time]
        last, following = ([None, *gone])[-1], [*runs, None][len(gone)]
        if (last["to"] if last else following["from"]) == code and (not last or minutes(last["arr"]) <= time):
            rows.append([unit, way(last, True), way(following, False)])
    return rows


def neighbours(trip):
    said = []
    for before in (True, False):
        parts = {}
        for unit in trip["units"]:
            padded = [None, *duty(unit), None]
            parts.setdefault(way(padded[padded.index(trip) + (-1 if before else 1)], before), []).append(unit)
        said += ["|", *(f"{' + '.join(names)} " * (len(parts) > 1) + text for text, names in parts.items())]
    return said


def short_turns():
    """The trains that leave too soon, in the order of their departure."""
    pairs = (pair for unit in units() for pair in pairwise(duty(unit)))
    late = [
        b for a, b in pairs if "train" in a and "train" in b and minutes(b["dep"]) - minutes(a["arr"]) < TURN
    ]
    return [trip["train"] for trip in depot()["trips"] if trip in late]


def _run(days, train, origin, departure, destination, arrival, unit):
    keys = ("days", "train", "from", "dep", "to", "arr", "units")
    return dict(zip(keys, (days, train, origin, departure, destination, arrival, [unit]), strict=True))


WEEK = {
    "title": "One line, all week",
    "stations": STATIONS,
    "units": {"w": {"next": {"Mon-Thu": "w", "Fri": "s"}}, "s": {"next": "w"}, "r": {"spare": "A"}},
    "trips": [
        _run("Mon-Fri", "1", "A", "06:00", "B", "07:00", "w"),
        _run("Mon-Fri", "2", "B", "18:00", "A", "19:00", "w"),
        _run("Sat", "61", "A", "09:00", "B", "10:00", "s"),
        _run("Sat", "62", "D", "15:00", "A", "16:00", "s"),
    ],
    "layout": {"objectives": "linear"},
}
