import random

import pytest

from storygen.draw.toolkit.axis import Axis, Band, Flag, Tick
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.picture import figure_picture
from storygen.draw.toolkit.stylesheet import Styles, file_css
from tests.draw.schedule.reading import Picture


def drawn(axis):
    view = Box(0, 0, axis.right, axis.height)
    return Picture(str(figure_picture(view, axis.draw(), file_css(Styles()), "").as_element()))


@pytest.mark.parametrize("seed", range(10))
def test_each_label_stands_at_its_own_x_and_none_covers_another(seed):
    dice = random.Random(seed)
    xs = sorted(dice.sample(range(900), 40))
    bands = [Band(x, f"Chapter {x}", [f"Chapter {x}", str(x)]) for x in xs[::4]]
    ruler = drawn(Axis(0, 900, bands, [Tick(x, str(x)) for x in xs], ruled=(0, 900)))
    flagged = drawn(Axis(0, 900, bands, flags=[Flag(x, [str(x)], [f"{x} title"]) for x in xs]))
    for picture in (ruler, flagged):
        assert (picture.overlaps(), picture.cut_off()) == ([], [])
        assert len(picture.labels) > 20
        for label in picture.labels:
            x = int(next(word for word in label.text.split() if word.isdecimal()))
            assert label.left - 6 <= x <= label.right


def test_a_name_is_cut_but_never_into_another_number():
    def shown(name):
        return [drawn(Axis(0, width, [Band(0, name)])).texts() for width in range(10, 120)]

    assert {text for texts in shown("Day 1234") for text in texts if "1" in text} == {"Day 1234"}
    assert ["The Re…"] in shown("The Return")
