import random
import re

import pytest

from storygen.read.sources.tei import divisions
from tests.read.files import casts, sample, warning


def play(body):
    return f"<TEI><text><body>{body}</body></text></TEI>"


def speech(who):
    return f'<sp who="#{who}"><p>Words.</p></sp>'


def test_a_scene_is_a_division_with_speeches(folder):
    story = folder.load(sample("play.xml"), "p.xml")
    assert (story.title, casts(story), story.warnings) == ("Le Café", ["zoe rene", "rene guests"], ())
    assert [character.name for character in story.characters] == ["Zoé", "René Müller", "Guests"]
    assert [(s.chapter, s.title) for s in story.scenes] == [("Act One", "Breakfast"), ("Act 2", "")]


def test_dividing_at_entrances(folder):
    story = folder.load(sample("play.xml"), "p.xml", "divide: entrances")
    assert casts(story) == ["zoe otto", "zoe", "zoe rene", "rene guests"]


def test_a_play_without_entrances_says_so(folder):
    story = folder.load(play(speech("a") + speech("b")), "p.xml", "divide: entrances")
    assert casts(story) == ["a b"]
    assert "marks no entrance or exit" in warning(story)


def test_without_who_the_speakers_labels_count(folder):
    story = folder.load(re.sub(' who=".*?"', "", sample("play.xml")), "p.xml")
    assert casts(story)[0] == "zoe René"
    labels = ("ADA.", "Tom:", "Ada and Tom.", "All.")
    body = "".join(f"<div><sp><speaker>{label}</speaker></sp></div>" for label in labels)
    assert casts(folder.load(play(body), "p.xml")) == ["ADA", "Tom", "ADA Tom"]


def test_prefixes_and_numbered_divisions(folder):
    text = re.sub(r"<(/?)(?=[a-zA-Z])", r"<\1tei:", sample("play.xml").replace("div", "div1"))
    assert folder.load(text, "p.xml") == folder.load(sample("play.xml"), "p.xml")


def test_acts_of_one_name_are_told_apart(folder):
    act = f'<div type="act">{speech("a")}<div>{speech("b")}</div>{speech("c")}</div>'
    story = folder.load(play("".join(f"<div><head>{part}</head>{act}</div>" for part in "XY")), "p.xml")
    assert casts(story) == [*"abcabc"]
    assert [scene.chapter for scene in story.scenes] == ["X, Act 1"] * 3 + ["Y, Act 1"] * 3


def test_a_scene_that_is_divided_further(folder):
    parts = "".join(f'<div type="configuration">{speech(who)}</div>' for who in "ab")
    story = folder.load(play(f'<div type="act"><div><head>Dawn</head>{parts}</div></div>'), "p.xml")
    assert [scene.title for scene in story.scenes] == ["Dawn", ""]


def division(attributes, *content):
    return f"<div {attributes}>{''.join(speech(each) if len(each) == 1 else each for each in content)}</div>"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (division('type="scene"', division('type="reply"', "a"), division("", "b")), ["a b"]),
        (division("", "<head>Erster Auftritt</head>", "a", division("", "b"), "c"), ["a b c"]),
        (division('type="scene"', division('type="scene"', "a"), division('type="scene"', "b")), ["a", "b"]),
        (division('type="act"', "a", division('type="song"', "b"), "c"), ["a b c"]),
        (division('type="act"', "a", '<milestone unit="scene"/>', "b"), ["a", "b"]),
        (
            division('type="textpart" subtype="choral"', *(division('type="part"', who) for who in "ab"))
            + division('type="kommos"', division('type="strophe"', "c"), division('type="antistrophe"', "d")),
            ["a b", "c d"],
        ),
    ],
)
def test_a_scene_is_what_the_edition_calls_one(folder, body, expected):
    assert casts(folder.load(play(body), "p.xml")) == expected


def test_the_header_may_say_what_a_scene_is(folder):
    text = play(division('type="bild"', division("", "a"), division("", "b")))
    scenes = """<citeStructure unit="scene" match="div[@type='bild']"/>"""
    cited = f'<citeStructure unit="act">{scenes}</citeStructure>'
    assert casts(folder.load(text, "p.xml")) == ["a", "b"]
    assert casts(folder.load(text.replace("<text>", f"<teiHeader>{cited}</teiHeader><text>"), "p.xml")) == [
        "a b"
    ]


def test_a_name_that_is_an_id_or_shared_gives_way(folder):
    cast = [  # an id, its name in the list, its labels, and the name to draw
        ("Ione", "Ione", ["IO."], "Ione"),
        ("Duke_W", "Duke_W", ["DUKE"], "Duke of Weir"),
        ("MEN.1_W", "MEN.1_W", ["MAN", "FIRST MAN", "FIRST MAN"], "First Man"),
        ("Cook_W", "Servants", ["COOK"], "Cook"),
        ("Cook2_W", "Servants", ["COOK"], "Cook (2)"),
        ("GUARDS.0_W", "Servants", ["ALL"], "Guards"),
        ("oda", "<forename>Oda</forename><surname>Verrin</surname>", [""], "Oda Verrin"),
        ("bram", "<choice><abbr>Capt.</abbr> <expan>Captain</expan></choice> Bram", [""], "Captain Bram"),
        ("cy", 'Co\n<lb break="no"/>rin', [""], "Corin"),
    ]
    listed = "".join(
        f'<person xml:id="{line}"><persName>{name}</persName></person>' for line, name, *_ in cast
    )
    listed += '<castItem sameAs="#Duke_W"><role>Duke of Weir</role></castItem>'
    body = "".join(f'<sp who="#{c[0]}"><speaker>{label}</speaker></sp>' for c in cast for label in c[2])
    assert [c.name for c in folder.load(play(listed + body), "p.xml").characters] == [c[3] for c in cast]
    story = folder.load(play(listed + body), "p.xml", "leave_out: [Servants]")
    assert (len(story.characters), story.warnings) == (6, ())


def test_the_words_of_a_speech(folder):
    body = """<sp><speaker>Ione.</speaker><speaker>Daxos.</speaker>
        <l>One</l><l>t<hi>w</hi>o<stage>Aside.</stage>three<note>No word.</note>
        </l><p><choice><orig>foure</orig><reg>four</reg></choice> fi<lb break="no"/>
        ve<lb/>(six)<note/>seven —</p></sp>"""
    assert folder.load(play(body), "p.xml").scenes[0].words == (("Ione", 7), ("Daxos", 7))


def test_many_scenes_under_one_division_look_for_its_heading_only_twice(folder, monkeypatch):
    looked, head = [], divisions._head
    monkeypatch.setattr(divisions, "_head", lambda division: looked.append(division) or head(division))
    folder.load(play(division("", *[division("", "a")] * 50)), "p.xml")
    assert looked.count(max(looked, key=lambda each: len(each.content))) <= 2


def test_faults(folder):
    story = folder.load(sample("play.xml").replace('<sp who="#zoe"', '<sp who="#zoee"'), "p.xml")
    assert warning(story).startswith('19:9 "zoee" is not in the play\'s cast list; did you mean "zoe"?')
    assert "nobody speaks" in folder.error(play("<p>A novel.</p>"), "p.xml")
    assert "a second play begins here" in folder.error(f"<teiCorpus>{play('') * 2}</teiCorpus>", "p.xml")


def test_an_outside_dtd_is_not_read(folder):
    folder.write("d.dtd", '<!ENTITY secret "Zed">')
    text = '<!DOCTYPE TEI SYSTEM "d.dtd">' + play("<sp><speaker>Ada&secret;</speaker></sp>")
    assert casts(folder.load(text, "p.xml")) == ["Ada"]


@pytest.mark.parametrize("seed", range(25))
def test_each_step_is_the_company_on_stage(folder, seed):
    chance = random.Random(seed)
    body, stage, expected = '<move type="entrance" who="#a"/>' + speech("a"), {"a"}, [{"a"}]
    speeches = [1]
    for _ in range(40):
        who = chance.choice("abcde")
        if who in stage and chance.random() < 0.6:
            body += speech(who)
            if stage != expected[-1]:
                expected.append(set(stage))
                speeches.append(0)
            speeches[-1] += 1
        else:
            body += f'<stage type="{"exit" if who in stage else "entrance"}" who="#{who}"/>'
            stage ^= {who}
    story = folder.load(play(body), "p.xml", "divide: entrances")
    assert [set(scene.meetings[0].members) for scene in story.scenes] == expected
    assert [sum(dict(scene.words).values()) for scene in story.scenes] == speeches
