import pytest

from storygen.model.options import OverviewOptions
from storygen.site.commands.single import import_file

STORY = """\
characters: {ann: Ann Lee, bob: Bob, cy: {from: start, until: end}}
scenes:
  - {id: opening, with: [ann]}
  - {title: Rain, with: [ann, bob]}
  - {title: Rain, number: 2A, with: [bob]}
  - {title: 'Yes, at last', with: [ann, bob]}
"""


@pytest.mark.parametrize(
    ("block", "options"),
    [
        ("", OverviewOptions()),
        ("off", OverviewOptions(enabled=False)),
        ("True", OverviewOptions()),
        ("{cast: 2, Columns: 3}", OverviewOptions(cast=2, columns=3)),
        ("{cast: [bob, Ann Lee]}", OverviewOptions(cast=("bob", "ann"))),
        ("{cast: 'ann, bob'}", OverviewOptions(cast=("ann", "bob"))),
        ("{callouts: [opening, 'Yes, at last', 2A, 2]}", OverviewOptions(callouts=(0, 3, 2, 1))),
        ("{callouts: 'Yes, at last'}", OverviewOptions(callouts=(3,))),
        ("{callouts: []}", OverviewOptions(callouts=())),
        ("{callouts: none}", OverviewOptions(callouts=())),
    ],
)
def test_the_block_is_read_and_survives_an_import(folder, block, options):
    text = f"{STORY}overview: {block}\n"
    assert folder.load(text).overview == options
    assert folder.load(import_file(folder.write("a.yaml", text)).text).overview == options


@pytest.mark.parametrize(
    ("block", "error"),
    [
        ("{cast: [ann, bobb]}", '7:24 unknown character "bobb"; did you mean "bob"?'),
        ("{cast: [cy]}", '7:19 "cy" is in no scene'),
        ("{cast: 0}", '7:18 "0" is no number of characters'),
        ("{columns: many}", '7:21 "many" is no number of columns'),
        ("{callouts: [Rain]}", '7:23 "Rain" could mean scenes 2 and 3'),
        ("{callouts: [9]}", '7:23 no scene is called "9"'),
        ("{colums: 3}", '7:12 unknown key "colums"'),
        ("maybe", '7:11 unknown truth value "maybe"'),
    ],
)
def test_a_slip_is_named(folder, block, error):
    assert folder.error(f"{STORY}overview: {block}\n").startswith(error)


def test_a_callout_remembers_the_meeting_whose_title_named_it(folder):
    step = "  - meetings: [{title: Tea, with: [ann]}, {title: Duel, with: [bob]}]\n"
    text = f"{STORY}{step}overview: {{callouts: [Duel, opening]}}\n"
    options = OverviewOptions(callouts=(4, 0), named_meetings=((4, 1),))
    assert folder.load(text).overview == options
    assert folder.load(import_file(folder.write("a.yaml", text)).text).overview == options
