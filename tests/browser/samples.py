"""The content that the browser tests read, as the data of YAML files."""

from tests.browser.plans import WEEK, depot

HOSTILE = "</script><b id=x>&amp;\"'{{7*7}}{%x%}</text></noscript></title>]]><!--/*<fonts>*/"
CREW = {
    "ada": ("Ada", "Officers"),
    "ben": ("Ben", "Officers"),
    "cleo": ("Cléo", "Officers"),
    "dov": ("Dov", "Deck"),
    "eve": ("Eve", "Deck"),
    "finn": ("Finn", "Deck"),
    "gus": ("Gus", "Galley"),
}
HARD_NAMES = [
    "Mathilda Angelina Araminta Thomasina Wilhelmina Featherstonehaugh-Cholmondeley the Younger",
    "Ångström Ñúñez-Dvořák Nguyễn",
    "孫悟空と三蔵法師",
    "홍길동",
    "شهرزاد (بنت الوزير)",
    "שלמה המלך, 2",
    "Наташа Ростова",
    "अर्जुन पाण्डव",
    "WWWWWWWW",
    "i",
]


def voyage():
    """Far wider than a window. Ada and Ben meet only in scenes 3 and 33; Zoe comes late and meets Gus."""
    others, places = ["cleo", "dov", "eve", "finn", "gus"], ["Bridge", "Hold", "Mess"]
    scenes = [
        {
            "title": f"Watch number {step + 1}",
            "chapter": f"Leg {step // 12 + 1}",
            "location": places[step % 3],
            "with": [("ada", "ben")[step // 2 % 2], others[step % 5], others[(step + 1 + step // 5 % 4) % 5]],
        }
        for step in range(48)
    ]
    scenes[0]["with"] = ["ada", *others]
    scenes[2] |= {"title": "The quarrel", "with": ["ada", "ben"], "note": "Over a compass."}
    scenes[2]["words"] = {"ada": 1200, "ben": 1}
    scenes[32] |= {"title": "The truce", "with": ["ada", "ben", "dov"], "location": "Island"}
    scenes[44] |= {"with": ["zoe", "gus"]}
    cast = {key: {"name": name, "group": group, "until": "end"} for key, (name, group) in CREW.items()}
    return {
        "title": "The Voyage",
        "description": "Round the cape and back.",
        "tags": ["seafaring"],
        "characters": cast | {"zoe": {"name": "Zoe Stowaway", "group": "Galley"}},
        "scenes": scenes,
    }


def recalled():
    """Told out of order, in two plots."""
    scenes = [
        ("The trial", "1990-05-01", "Crime", ["Judge", "Ann"]),
        ("They meet", "1985-03-03", "Love", ["Ann", "Bob"]),
        ("The witness", "1990-05-02", "Crime", ["Judge", "Cy"]),
        ("The wedding", "1995-06-01", "Love", ["Ann", "Bob"]),
    ]
    return {"scenes": [dict(zip(("title", "date", "plots", "with"), scene, strict=True)) for scene in scenes]}


def wake():
    """Ann and Bob share five scenes under three marks. He dies and is remembered; cy dies offstage."""
    meetings = [{"title": "Outside", "with": ["cy", "dan"]}, ["ann"]]
    return {
        "title": "The wake",
        "description": "\n\n".join(["There is much to say about it."] * 8),
        "characters": {
            "ann": "Ann",
            "bob": {"name": "Mr O’Brien", "also": ["Bobby Joe"]},
            "cy": {},
            "dan": {},
        },
        "scenes": [
            *[{"chapter": "Before", "with": ["ann", "bob"]}] * 3,
            {"id": "fall", "title": "The fall", "with": ["ann", "bob"], "dies": ["bob"]},
            {"chapter": "After", "title": "The wake", "meetings": meetings},
            {"title": "News", "with": ["ann"], "dies": ["cy"]},
            {"title": "Years ago", "flashback": True, "with": ["ann", "bob"]},
        ],
        "layout": {"objectives": "linear"},
    }


def shuttle(units=24, trips=20):
    """Taller than a window, with so many labels that it counts as large. U1 and U2 couple for train 9000."""
    rows = [
        {
            "train": 100 * (unit + 1) + trip,
            "from": "AB"[trip % 2],
            "dep": f"{4 + trip}:05",
            "to": "BA"[trip % 2],
            "arr": f"{4 + trip}:50",
            "units": [f"U{unit + 1}"],
        }
        for unit in range(units)
        for trip in range(trips)
    ]
    last = {"train": 9000, "from": "A", "dep": "24:10", "to": "C", "arr": "24:40", "note": "To the sheds"}
    return {
        "title": "Harbour shuttle",
        "stations": {"A": "Anchor Quay", "B": "Beacon Hill", "C": "Carriage Sheds"},
        "units": {f"U{unit + 1}": {"type": "Short" if unit % 3 else "Long"} for unit in range(units)},
        "trips": [*rows, last | {"units": ["U1", "U2"]}],
        "layout": {"objectives": ["linear", "centered"], "axis": "time"},
    }


def sleeper():
    """Coaches whose numbers differ only at the end, under every objective."""
    coaches = [f"61 85 20-90 20{number}-{number}" for number in range(3)]
    trips = [
        {
            "train": hour,
            "from": "A",
            "dep": f"{hour}:00",
            "to": "A",
            "arr": f"{hour}:50",
            "units": coaches[:count],
        }
        for hour, count in enumerate([3, 2] * 6)
    ]
    objectives = ["linear", "count", "quadratic", "centered", "straight", "loose"]
    units = {coach: {"type": kind} for coach, kind in zip(coaches, ["דו-קומתי", "WL", "WL"], strict=True)}
    return {"units": units, "trips": trips, "layout": {"objectives": objectives}}


def hard_names(spacing):
    count = len(HARD_NAMES)
    return {
        "title": " ".join(HARD_NAMES[1:6]),
        "characters": {f"c{number}": name for number, name in enumerate(HARD_NAMES)},
        "scenes": [
            {
                "with": [f"c{(step * 3 + member * 7) % count}" for member in range(2 + step % 3)],
                "title": HARD_NAMES[step % count],
                "chapter": HARD_NAMES[step // 3 % count],
                "time": HARD_NAMES[(step + 4) % count],
                "location": HARD_NAMES[(step + 7) % count],
            }
            for step in range(24)
        ],
        "layout": {"spacing": spacing},
    }


def hostile(field):
    return f"{field} {HOSTILE}"


def hostile_story():
    one = hostile("id")
    scene = {key: hostile(key) for key in ("title", "chapter", "time", "location", "note")} | {
        "plots": [hostile("plot")]
    }
    meeting = {key: hostile(f"meeting-{key}") for key in ("title", "location", "note")}
    return {
        "title": hostile("heading"),
        "description": hostile("description"),
        "tags": [hostile("tag")],
        "characters": {one: {"name": hostile("name"), "group": hostile("group")}, "__proto__": "constructor"},
        "scenes": [
            scene | {"id": hostile("scene"), "with": [one, "__proto__"]},
            {"title": "Later", "meetings": [meeting | {"with": [one]}, ["__proto__"]], "dies": [one]},
        ],
    }


def hostile_schedule():
    unit, code = hostile("unit"), hostile("code")
    trip = {"train": hostile("train"), "note": hostile("note"), "units": [unit, "2"]}
    return {
        "title": hostile("heading"),
        "description": hostile("description"),
        "valid": hostile("valid"),
        "tags": [hostile("tag")],
        "stations": {code: hostile("station"), "B": "Beacon Hill"},
        "units": {unit: {"type": hostile("type"), "next": "2"}, "2": {"type": "Plain", "next": unit}},
        "trips": [
            trip | {"from": code, "dep": "6:00", "to": "B", "arr": "7:00"},
            {"train": "2", "from": "B", "dep": "8:00", "to": code, "arr": "9:00", "units": [unit]},
            {"train": "3", "from": "B", "dep": "9:00", "to": code, "arr": "10:00", "units": ["2"]},
        ],
    }


def plan(*rows):
    names = ("train", "from", "dep", "to", "arr", "units")
    runs = ("1 A 6:00 B 7:00 x", "3 C 6:30 D 7:30 y", *rows)
    return {
        "layout": {"objectives": "linear"},
        "trips": [dict(zip(names, run.split(), strict=True)) for run in runs],
    }


CONTENT = {
    "odd ones/autumn": plan("2 B 8:00 A 9:00 x"),
    "odd ones/winter": plan("2 B 8:10 A 9:00 x", "4 A 10:00 B 11:00 x"),
    "odd ones/spring": plan("2 B 8:00 A 9:00 x") | {"units": {"x": {}, "y": {"next": "y"}}},
    "odd ones/revised": {"compare": {"before": "winter.yaml", "after": "spring.yaml"}},
    "odd ones/changes": {"compare": {"before": "autumn.yaml", "after": "winter.yaml"}},
    "voyage": voyage() | {"overview": False},
    "odd ones/long": voyage() | {"title": "A long story", "tags": [], "overview": {"cast": 7, "columns": 12}},
    "odd ones/recalled": recalled(),
    "rail/depot": depot(),
    "rail/week": WEEK,
    "odd ones/wake": wake(),
    "rail/shuttle": shuttle(),
    "odd ones/sleeper": sleeper(),
    "odd ones/näme #1": {"title": "One and only", "scenes": [["Solo"]], "layout": {"objectives": ["count"]}},
    "odd ones/names": hard_names({"together": 1, "apart": 1}),
    "odd ones/cramped": hard_names({"together": 0.1, "apart": 1}),
    "hostile/story": hostile_story(),
    "hostile/schedule": hostile_schedule(),
}
