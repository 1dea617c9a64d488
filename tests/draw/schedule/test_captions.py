import random
from itertools import groupby

import pytest

from storygen.draw.schedule.captions import Wording
from storygen.draw.schedule.short_names import short_names
from storygen.model.facts import Facts
from tests.draw.schedule.rosters import read

WORDING = Wording(
    Facts(
        read("""
stations: {Nh: North Harbour, Ce: Central}
trips:
  - {train: 5601, from: Nh, dep: 06:18, to: Ce, arr: 07:15, units: [a]}
  - {from: Ce, dep: 08:00, to: Nh, arr: 08:30, units: [a], kind: empty}
""")
    )
)


def forms(trip):
    captions = [(room, WORDING.caption(trip, room)) for room in range(200, 0, -1)]
    assert all(caption.width <= room + 0.01 for room, caption in captions if caption)
    texts = (
        caption and " / ".join(" ".join(filter(None, row)) for row in caption) for _, caption in captions
    )
    return [text for text, _ in groupby(texts)]


def test_a_caption_is_shortened_step_by_step_and_keeps_the_train_number():
    assert forms(0) == [
        "North Harbour 5601 Central / 06:18 07:15",
        "Nh 5601 Ce / 06:18 07:15",
        "5601 / Nh Ce",
        "5601 / Ce",
        None,
    ]


def test_a_trip_without_a_number_keeps_its_stations_longest():
    assert forms(1) == [
        "Central North Harbour / 08:00 empty 08:30",
        "Ce Nh / 08:00 empty 08:30",
        "Ce Nh / 08:00 08:30",
        "Ce Nh / :00 :30",
        "Ce Nh / empty",
        "Nh / :00",
        None,
    ]


def test_a_long_train_name_sends_the_stations_down_to_their_times():
    text = "trips: [{train: NJ 467 Wiener Walzer, from: ZUE, dep: 21:40, to: SZ, arr: 22:58, units: [a]}]"
    caption = Wording(Facts(read(text))).caption(0, 125)
    assert caption == (("", "NJ 467 Wiener Walzer", ""), ("21:40 ZUE", "", "SZ 22:58"))


@pytest.mark.parametrize(
    "forms",
    [
        {"Nh": "Nh", "North Harbour": "North Harbour"},
        {
            "Great Tarn Lakeside Landing Stage East": "Great Tarn East",
            "Great Tarn Lakeside Landing Stage West": "Great Tarn West",
        },
        {
            "London Liverpool Street Station": "London Liverpool",
            "London Fenchurch Street": "London Fenchurch",
        },
        {"6th Ave S & S Harbour St": "6th & Harbour"},
        {"Moorside Interchange (Stand A)": "Moorside A", "Moorside Interchange (Stand B)": "Moorside B"},
    ],
)
def test_short_forms_keep_the_words_that_tell_stations_apart(forms):
    assert short_names(forms) == forms


@pytest.mark.parametrize("seed", range(20))
def test_no_two_stations_share_a_short_form(seed):
    dice, words = random.Random(seed), ("Upper", "Tarnhowe", "Station", "&", "North", "Interchange", "-", "N")
    names = {" ".join(dice.choices(words, k=dice.randint(1, 7))) for _ in range(60)}
    short = short_names(names)
    assert len(set(short.values())) == len(names)
    assert all(set(form.split()) <= set(name.split()) for name, form in short.items())


def test_a_box_has_room_for_its_line_and_its_activity():
    text = """
trips:
  - {line: 14, from: A, dep: 6:00, to: B, arr: 7:00, units: [a], km: 11.5}
  - {train: 2, line: S27, from: B, dep: 7:00, to: A, arr: 8:00, units: [a]}
  - {from: A, dep: 8:00, arr: 9:00, units: [a], kind: maintenance, activity: charging}
"""
    wording = Wording(Facts(read(text)))
    captions = [wording.caption(trip, wording.need(trip) + 50 * (trip == 0)) for trip in range(3)]
    assert [(c.upper[1], c.lower[1]) for c in captions] == [
        ("14", "11.5 km"),
        ("2", "line S27"),
        ("", "charging"),
    ]
