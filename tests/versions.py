"""Seeded plans and drafts, and seeded edits of them with the changes that each must give."""

import copy
import json

from storygen.kinds.registry import kind_of
from storygen.site.commands.single import compare_files


def compared(folder, before, after, match=None, suffix=".yaml"):
    """The differences between two files, each given as its text or as its data."""
    paths = [folder / f"{name}{suffix}" for name in ("before", "after")]
    for path, data in zip(paths, (before, after), strict=True):
        path.write_text(data if isinstance(data, str) else json.dumps(data), encoding="utf-8")
    return kind_of(compare_files(*paths, match, None)).differences


def listed(differences):
    return [entry.text for entry in differences.ledger.entries]


def clock(minutes):
    return f"{minutes // 60:02}:{minutes % 60:02}"


def plan(rng, units=6, numbered=True):
    """Trips with times in minutes. Each unit has long stops, so that edits make no clash."""
    trips = []
    for unit in range(units):
        time, here = 300 + 7 * unit, rng.choice("ABCD")
        for _ in range(rng.randint(5, 7)):
            there = rng.choice([station for station in "ABCDE" if station != here])
            trip = {"from": here, "dep": time, "to": there, "arr": time + rng.randint(25, 50)}
            trips.append(trip | {"train": str(100 + len(trips)) * numbered, "units": [f"u{unit}"]})
            time, here = time + 170, there
    return trips


def as_file(trips):
    timed = [trip | {"dep": clock(trip["dep"]), "arr": clock(trip["arr"])} for trip in trips]
    return {"rules": {"jumps": "allow", "overlaps": "warn"}, "day_starts": "00:00", "trips": timed}


def edited_plan(rng, trips):
    """The new trips in a new order, {(before, after): changes} and {old name: new name}."""
    units = sorted({trip["units"][0] for trip in trips})
    news = [(index, copy.deepcopy(trip), []) for index, trip in enumerate(trips)]
    # One edit to a duty, which therefore keeps most of its work.
    for unit in units:
        place = rng.choice([i for i, (old, _, _) in enumerate(news) if trips[old]["units"] == [unit]])
        _, trip, changes = news[place]
        edit = rng.choice(["time", "train", "stations", "units", "removed", "kind", "none"])
        if edit == "time":
            delay = rng.choice([-20, -3, 1, 15])
            trip.update(dep=trip["dep"] + delay, arr=trip["arr"] + delay)
        elif edit == "train" and trip["train"]:
            trip["train"] += "9"
        elif edit == "stations":
            trip.update(to="Halt", arr=trip["arr"] - 10)
            changes.append("time")
        elif edit == "units":
            trip["units"] = [rng.choice([other for other in units if other != unit])]
        elif edit == "kind":
            trip["kind"] = "empty"
        elif edit == "removed":
            del news[place]
        else:
            continue
        changes.append(edit)
    extra = {"from": "Yard", "dep": 200, "to": "Shed", "arr": 220, "train": "9999" * bool(trips[0]["train"])}
    news += [(None, extra | {"units": [rng.choice(units)]}, ["added"])] * rng.randint(0, 1)
    names = dict(zip(units, rng.sample(units, len(units)), strict=True))
    rng.shuffle(news)
    expected = {(old, new): changes for new, (old, _, changes) in enumerate(news)}
    kept = {old for old, _ in expected}
    expected |= {(old, None): ["removed"] for old in range(len(trips)) if old not in kept}
    return [trip | {"units": [names[trip["units"][0]]]} for _, trip, _ in news], expected, names


def draft(rng, scenes=30, titled=True):
    """No two of its scenes have the same cast."""
    casts = set()
    while len(casts) < scenes:
        casts.add(tuple(sorted(rng.sample("abcdefghijkl", rng.randint(2, 5)))))
    order = rng.sample(sorted(casts), scenes)
    return [{"title": f"Scene {n}" * titled, "with": [*cast]} for n, cast in enumerate(order)]


def edited_draft(rng, scenes):
    """The new scenes, and {(before, after): changes}. The edits lie well apart."""
    news = [(index, copy.deepcopy(scene), []) for index, scene in enumerate(scenes)]
    cut, recast, moved, goal, added = (news[place] for place in rng.sample(range(1, len(news), 6), 5))
    recast[1]["with"].append("walk-on")
    recast[2].append("cast")
    moved[2].append("moved")
    news = [each for each in news if each is not cut and each is not moved]
    news.insert(news.index(goal), moved)
    news.insert(
        news.index(added), (None, {"title": "New" * bool(scenes[0]["title"]), "with": ["x", "y"]}, ["added"])
    )
    expected = {(old, new): changes for new, (old, _, changes) in enumerate(news)}
    return [scene for _, scene, _ in news], expected | {(cut[0], None): ["removed"]}
