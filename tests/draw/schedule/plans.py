"""Random plans as YAML, with nights, spares, tracks, jumps and awkward text."""

import json
import random

from tests.draw.schedule.rosters import read

_TEXTS = ("", "", "", "=1+1", "'=a", '="x"', "#N/A", "-", "1E+02", "two\nlines", "a, b; c", "_x0041_", "12.0")


def random_plan(seed):
    """A week for two seeds in three."""
    dice, is_week = random.Random(seed), seed % 3 > 0
    names = dice.sample(["0755", "0758", "a+b", "2 x ICM", "=u", "ICE 401", "7.0"], dice.randint(2, 6))
    codes, trips, spare, at_work = ["A", "B", "007", "C"], [], {}, {}
    for days in ("Mon-Thu", "Fri", "Sat", "Sun")[: dice.randint(3, 4)] if is_week else ("",):
        working = dice.sample(names, dice.randint(max(1, len(names) - 2), len(names)))
        for unit in sorted(set(names) - set(working)):
            if dice.random() < 0.5:
                spare.setdefault(unit, {})[days] = dice.choice(codes)
        at_work[days] = working + [unit for unit in spare if days in spare[unit]]
        place, free = dict.fromkeys(working, "A"), dict.fromkeys(working, 240)
        for first in working + dice.choices(working, k=dice.randint(2, 10)):
            partners = [unit for unit in working if unit != first and place[unit] == place[first]]
            units = [first, *partners[: dice.choice((0, 1, 2))]]
            kind = dice.choice(("service",) * 4 + ("empty", "maintenance"))
            origin = place[first] if dice.random() < 0.9 else dice.choice(codes)
            goal = origin if kind == "maintenance" else dice.choice(codes)
            start = max(map(free.get, units)) + dice.choice((0, 4, 30, 70))
            end = start + dice.choice((5, 20, 40))
            trip = {"train": str(len(trips) + 100), "from": origin, "to": goal, "units": units, "kind": kind}
            trip |= {key: f"{time // 60}:{time % 60:02}" for key, time in (("dep", start), ("arr", end))}
            trip |= {"note": dice.choice(_TEXTS), "km": dice.choice(("", "12.345", "1100"))}
            trip |= {"track": {end: dice.choice(("", "1", "02")) for end in ("from", "to")}}
            trip |= {"activity": dice.choice(("", "", "wash")), "composition": dice.choice(("fixed", "free"))}
            trips.append(trip | ({"days": days} if days else {}))
            place |= dict.fromkeys(units, goal)
            free |= dict.fromkeys(units, end)
    used = [name for name in names if name in spare or any(name in trip["units"] for trip in trips)]
    units = {name: {"type": dice.choice(("", "EMU"))} for name in used}
    for name, stations in spare.items():
        units[name]["spare"] = stations if is_week else stations[""]
    for days, duties in at_work.items() if seed % 4 else ():
        for name, following in zip(duties, dice.sample(duties, len(duties)), strict=True):
            units[name]["next"] = units[name].get("next", {}) | {days: following} if days else following
    plan = {"stations": {"A": "Ash", "B": "Birch", "C": "Birch"}, "rules": {"turnaround": 5}}
    return read(json.dumps(plan | {"day_starts": "00:00", "units": units, "trips": trips}))
