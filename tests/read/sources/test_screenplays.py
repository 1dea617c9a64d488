import random

import pytest

from storygen.read.sources.screenplay.headings import Heading, read_heading
from tests.read.files import casts, note, sample, warning


def load(folder, text, options=None):
    """A bar ends a line."""
    return folder.load(text.replace("|", "\n"), "s.fountain", options)


def test_fountain(folder):
    story = folder.load(sample("script.fountain"), "s.txt")
    assert (story.title, casts(story)) == ("Le Café", ["ZOÉ RENÉ", "McOTTO ZOÉ RENÉ"])
    assert [(s.number, s.title, s.chapter, s.location, s.time, s.flashback) for s in story.scenes] == [
        ("1", "Breakfast", "Morning", "KITCHEN", "DAY", False),
        ("2A", "", "Evening", "STATION", "NIGHT", True),
    ]
    assert (story.location_parents, story.warnings, story.notes) == ((("KITCHEN", "CAFÉ"),), (), ())


@pytest.mark.parametrize("options", ["", "mentions: false"])
def test_fdx_gives_the_same(folder, options):
    story = folder.load(sample("script.fdx"), "s.fdx", options)
    assert story == folder.load(sample("script.fountain"), "s.fountain", options)
    assert casts(story)[1] == ("McOTTO ZOÉ" if options else "McOTTO ZOÉ RENÉ")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("FADE IN:|A pier.||ADA|Hi.||CUT TO:|INT. INN||TOM|Ho.||FADE OUT.|THE END", ["ADA", "TOM"]),
        ("INT. INN|Rain.||ADA|Hi.||.THE ATTIC||TOM|Ho.||...and on.||CY|Ha.", ["ADA", "TOM CY"]),
        ("int. inn||  ADA|  Hi.||!TOM|walks in.||BANG!|A door.||SILENCE||42|No.", ["ADA"]),
        ("ADA|Hi.|  |STILL ME|Yes.||R2D2 (beeping)|Boop.", ["ADA R2D2"]),
        ("ADA|[[louder]]|Hi.||[[TOM|Ho.]]||/*||CY|Ha.||*/||@Ada|Again.", ["ADA"]),
        ("ADA|Hi.||TOM|Ho.||INT. INN||ADA & TOM|Yes.||ALL|No.||R&D|Hm.", ["ADA TOM", "ADA TOM R&D"]),
        (
            "INT. A||MAN|Hi.||OLD MAN|Ho.||INT. B||The Old Man sees a man.||INT. C||> MAN <",
            ["MAN OLD MAN", "OLD MAN"],
        ),
        ("INT. A||DR. VALE|Hi.||INT. B||Dr Vale's hand shakes.||INT. C||Valerie sleeps.", ["DR. VALE"] * 2),
        ("ИНТ. ДОМ - ДЕНЬ||ИВАН|Да.||НАТ. ЛЕС - НОЧЬ||Иван идёт.", ["ИВАН", "ИВАН"]),
        ("INT. 家 - 夜||太郎|はい。||INT. 駅 - 朝||雨の中を太郎が走る。", ["太郎", "太郎"]),
        (
            "ACT TWO|Rain.||A CAR BURNS.|Smoke.||SFX: BOOM|Loud.||ADA|Hi.||ADA'S VOICE|Ho.||TOM JR.|Ha.",
            ["ADA TOM JR."],
        ),
        ("# One||## Dawn||ADA|Hi.||## Dusk||TOM|Ho.", ["ADA", "TOM"]),
        ("INT. A||O'HARE|Hi.||INT. B||O’HARE|Ho.", ["O'HARE", "O'HARE"]),
        ("INT. A||ADA|Hi.||TITLE CARD|Ten years on||INT. B||ADA:|Come in.", ["ADA", "ADA"]),
        ("McCOY|Hi.||Dr. LOWE|Ho.||van DAM|Ha.||She RUNS|Far.||The END|Dark.", ["McCOY Dr. LOWE van DAM"]),
    ],
)
def test_who_is_in_a_scene(folder, text, expected):
    assert casts(load(folder, text)) == expected


@pytest.mark.parametrize(
    ("lines", "count"), [("Ada|Again.", 1), ("ADA (V.O.)||Again.", 1), ("Ada (9) runs.", 0)]
)
def test_a_mistyped_cue_gets_a_note(folder, lines, count):
    story = load(folder, f"INT. INN||ADA|Hi.||{lines}")
    assert sum("read as action" in each.message for each in story.notes) == count


def test_the_numbers_of_a_shooting_script_stand_in_its_margins(folder):
    story = load(folder, "1   INT. INN - DAY   1||ADA|Hi.||2A. EXT. PIER 2||2 INTERNS|Ho.")
    assert [(s.number, s.location, s.time) for s in story.scenes] == [
        ("1", "INN", "DAY"),
        ("2A", "PIER 2", ""),
    ]
    assert casts(story) == ["ADA", "2 INTERNS"]


@pytest.mark.parametrize(
    ("text", "place", "time", "flashback"),
    [
        ("INT./EXT. CAR (MOVING) - CONTINUOUS", "CAR", "CONTINUOUS", False),
        ("I/E BARN NIGHT", "BARN", "NIGHT", False),
        ("EXT. INTERSTATE 5 -- LATE AFTERNOON", "INTERSTATE 5", "LATE AFTERNOON", False),
        ("INT - INN - X-RAY ROOM - 3 DAYS LATER", "INN/X-RAY ROOM", "3 DAYS LATER", False),
        ("EXT. SPRING - DAY - FLASHBACK (1944)", "SPRING", "DAY, 1944", True),
        ("FLASHBACK: INT. WASHINGTON D.C.", "WASHINGTON D.C.", "", True),
        ("INT. SHED - ANOTHER DAY", "SHED", "ANOTHER DAY", False),
        ("EXT. MILL - DUSK TO DAWN - RAINING", "MILL", "DUSK TO DAWN", False),
        ("INT. VAN - DAY / DRIVING", "VAN", "DAY", False),
        ("INT. INN - NIGHT - KITCHEN", "INN/KITCHEN", "NIGHT", False),
        ("INT. BAKERY - CLOSEUP - OVEN DOOR - DAY", "BAKERY", "DAY", False),
        ("INT. BAKERY - SHOP - WIDE TRACKING SHOT", "BAKERY/SHOP", "", False),
        ("EXT. AERIAL SHOT - SALTBY, KENT - DAY", "SALTBY, KENT", "DAY", False),
        ("INT. NEW ANGLE - DAY", "NEW ANGLE", "DAY", False),
        ("INT. MONTAGE HOTEL - LOBBY", "MONTAGE HOTEL/LOBBY", "", False),
        ("INNEN. HAUS – KÜCHE – NACHT", "HAUS/KÜCHE", "NACHT", False),
    ],
)
def test_headings(text, place, time, flashback):
    assert read_heading(text) == Heading(tuple(place.split("/")), time, flashback)


def scenes_under(folder, *lines):
    return load(folder, "".join(f"{line}||ADA|Hi.||" for line in lines)).scenes


def test_places(folder):
    scenes = scenes_under(folder, "INT. INN - BAR - DAY", ".LATER", "int. ship - bar - day", "EXT. BAR - DAY")
    assert [scene.location for scene in scenes] == ["INN: BAR", "INN: BAR", "SHIP: BAR", "BAR"]


@pytest.mark.parametrize(
    ("headings", "options", "inside"),
    [
        (
            "KITCHEN - FLAT - SALTBY|CAR PARK - HOTEL - SALTBY",
            None,
            "KITCHEN<FLAT FLAT<SALTBY CAR PARK<HOTEL HOTEL<SALTBY",
        ),
        ("PIER - SALTBY|INN - SALTBY|MILL - SALTBY", None, "PIER<SALTBY INN<SALTBY MILL<SALTBY"),
        (
            "PIER - SALTBY|INN - SALTBY|MILL - SALTBY",
            "inside_out: false",
            "PIER: SALTBY<PIER INN: SALTBY<INN MILL: SALTBY<MILL",
        ),
        ("PIER - SALTBY", "inside_out: true", "PIER<SALTBY"),
        ("INN - ATTIC|MILL - ATTIC|HUT - ATTIC", None, "INN: ATTIC<INN MILL: ATTIC<MILL HUT: ATTIC<HUT"),
        ("INN - ATTIC|INN - BAR|KITCHEN - INN", None, "ATTIC<INN BAR<INN KITCHEN<INN"),
        ("KITCHEN - PANTRY|INN - ADA", None, "PANTRY<KITCHEN"),
    ],
)
def test_which_place_lies_within_which(folder, headings, options, inside):
    story = load(folder, "".join(f"INT. {line} - DAY||ADA|Hi.||" for line in headings.split("|")), options)
    assert " ".join(map("<".join, story.location_parents)) == inside


def test_times_of_day_in_an_unknown_language(folder):
    scenes = scenes_under(folder, "INT. TALO - YÖ", "EXT. PIHA - YÖ", "INT. TALO - SAUNA - YÖ")
    assert [(s.location, s.time) for s in scenes] == [("TALO", "YÖ"), ("PIHA", "YÖ"), ("SAUNA", "YÖ")]


def test_a_run_of_flashbacks(folder):
    lines = (
        "INT. A",
        "FLASHBACK TO:||INT. B",
        "INT. C",
        "BEGIN FLASHBACK:||INT. D",
        "INT. E",
        "END FLASHBACK.||INT. F",
    )
    assert [scene.location for scene in scenes_under(folder, *lines) if scene.flashback] == ["B", "D", "E"]


def test_a_lone_section_is_no_chapter(folder):
    scenes = scenes_under(folder, "# All||## One|= Of the act||INT. A", "## Two||### Part||INT. B")
    assert [(scene.chapter, scene.title) for scene in scenes] == [("One", ""), ("Two", "")]


TWO_TALKS = "INT. MILL||{0}|The wheel has stopped.||BRAM|So it has.||INT. WEIR||{0}|A lamp.||CY|Here."


@pytest.mark.parametrize(
    "name", ["IRIS", "ALLEN", "TUTTI", "BOTH", "HARBOUR CAPT.", "ANGLE", "TEASER", "CUT"]
)
def test_no_word_removes_one_who_behaves_like_a_person(folder, name):
    assert casts(load(folder, TWO_TALKS.format(name))) == [f"{name} BRAM", f"{name} CY"]


@pytest.mark.parametrize(
    "direction",
    [
        "ADA'S POV|Fog rolls in.",
        "CLOSEUP - COMPASS|It spins.",
        "ANGLE|The hull grinds.",
        "REVERSE ANGLE|Fog.",
        "BACK TO ADA|She steers.",
        "BACK AT THE|JETTY",
        "WHY THE LAMP? NOW THEY|can see us.",
        "DOOR OPENS.|Ada turns.",
        "ALL|Aye!",
        "EVERYONE BUT ADA|Aye!",
        "ALLE|Ja!",
    ],
)
def test_what_is_no_speaker_is_dropped_with_a_note_unless_it_is_listed(folder, direction):
    name, text = direction.partition("|")[0], f"INT. FERRY||ADA|Hi.||TOM|Ho.||{direction}||CY|Ha."
    story = load(folder, text)
    assert (casts(story), story.warnings) == (["ADA TOM CY"], ())
    assert note(story).startswith("9:1 left out as ")
    assert note(story).endswith(f': "{name}"')
    assert casts(folder.load(f'source: s.fountain\ncharacters: ["{name}"]')) == [f"ADA TOM {name} CY"]
    left_out = load(folder, text, f'leave_out: ["{name}"]')
    assert (casts(left_out), left_out.warnings) == (["ADA TOM CY"], ())


def test_a_shot_stays_one_however_often_somebody_speaks_after_it(folder):
    assert casts(load(folder, "INT. A||" + "ANGLE|Waves break.||ADA|Hi.||" * 9)) == ["ADA"]


def test_one_line_is_enough_for_a_person_whom_the_script_names(folder):
    talk = "ADA|Hi.||TOM|Ho.||TUTTI|Ha."
    assert casts(load(folder, f"INT. A||{talk}")) == ["ADA TOM"]
    assert casts(load(folder, f"INT. A||TUTTI, a clerk, nods.||{talk}")) == ["ADA TOM TUTTI"]


def test_a_common_name_is_a_crowd_only_if_it_keeps_joining_in(folder):
    scene = "INT. A||ADA|Dag.||TOM|Hoi.||ALLEN|Hoera!||"
    assert casts(load(folder, scene)) == ["ADA TOM ALLEN"]
    assert casts(load(folder, scene * 2)) == ["ADA TOM"] * 2


def test_a_forced_cue_is_only_doubted(folder):
    story = load(folder, "INT. A||ADA|Hi.||@WIDE SHOT|Fog.")
    assert casts(story) == ["ADA WIDE SHOT"]
    assert note(story).startswith("6:1 doubted as characters")


@pytest.mark.parametrize(
    "cue",
    [
        *(r"ADA\*\*", "ADA †", "ADA (V.O.) *", "ADA VOICEOVER", "ADA VOICE OVER", "ADA - V.O.", "ADA VO"),
        *("ADA VOICE", "ADA'S THOUGHTS (V.O.)", "ADA ON PHONE", "ADA’S VOICE", "ADA & ALL"),
    ],
)
def test_marks_and_suffixes_make_no_new_character(folder, cue):
    story = load(folder, f"INT. A||ADA|Hi.||INT. B||{cue}|Ho, you.")
    assert (casts(story), story.scenes[1].words) == (["ADA", "ADA"], (("ADA", 2),))


def test_joint_speakers_and_suffixes_that_are_names(folder):
    cues = ("ADA", "MRS. VALE", "ADA & COOKS", "MR. AND MRS. VALE", "INNER VOICE", "KICK OFF")
    story = load(folder, "".join(f"{cue}|Hi.||" for cue in cues))
    assert dict(story.scenes[0].words) == {"ADA": 2, "COOKS": 1} | dict.fromkeys((cues[1], *cues[3:]), 1)


def test_those_who_are_only_heard_can_be_left_out(folder):
    text = "INT. A||ADA (O.S.)|A boy.||SON (V.O.)|My birth.||INT. B||SON (V.O.)|Later on.||SON|Hi."
    assert casts(load(folder, text)) == ["ADA SON", "SON"]
    story = load(folder, text, "voice_overs: false")
    assert [scene.words for scene in story.scenes] == [(("ADA", 2),), (("SON", 3),)]
    assert casts(story) == ["ADA", "SON"]


def test_people_who_never_speak(folder):
    text = "INT. A||NELL, a courier, drops a BOX.||INT. B||ORRIN (40) finds it. Nell runs after a dog."
    assert casts(load(folder, text)) == ["NELL", "ORRIN NELL"]
    assert casts(folder.load("source: s.fountain\ncharacters: [Nell]")) == ["Nell", "Nell"]


def test_a_heading_that_is_marked_as_something_else(folder):
    assert casts(load(folder, "ADA|Hi.||@EXT. RIDGE - CONTINUOUS|(with Tom)||TOM|Ho.")) == ["ADA", "TOM"]
    typed = [
        *(("Character", "ADA"), ("Action", "EXT/INT. SMITHY - DAY"), ("Character", "TOM")),
        *(("Insert Heading", "EXT. WEIR - NIGHT"), ("Character", "CY"), ("Jotting", "Ada again?")),
    ]
    fdx = "".join(f'<Paragraph Type="{kind}"><Text>{text}</Text></Paragraph>' for kind, text in typed)
    story = folder.load(f"<FinalDraft><Content>{fdx}</Content></FinalDraft>", "s.fdx")
    assert casts(story) == ["ADA", "TOM", "CY"]
    assert '"Insert Heading"' in story.notes[0].message
    assert story.notes[1].message == 'left out as paragraphs of an unknown type: "Jotting"'


def test_a_title_page_in_capitals(folder):
    assert load(folder, "DRAFT DATE: 1 May|TITLE: The Weir||INT. A||ADA|Hi.").title == "The Weir"
    assert load(folder, "FADE IN:|TITLE: 1944||INT. A||ADA|Hi.").title == "S"


@pytest.mark.parametrize(
    ("speech", "count"),
    [
        ("(sadly)|I'll see a well-known *man* -- at 10:30.|(a long|beat)|Go...now—go!", 10),
        ("Yes. [[a note]] /* no */|  |Still me - & you.", 4),
        ("はい、OK。", 3),
        ("...", 0),
    ],
)
def test_words_are_counted(folder, speech, count):
    assert dict(load(folder, f"INT. A||ADA|{speech}||Rain falls.").scenes[0].words).get("ADA", 0) == count


def test_faults(folder):
    assert warning(load(folder, "ADA|Hi.||/* TOM|Ho.")).startswith("4:1 this /* is never closed")
    assert "nobody speaks" in folder.error("INT. INN\n\nRain.", "s.fountain")
    assert "longer than the limit" in folder.errors(f"@{'A A. - ' * 9999}\nHi.", "s.fountain")[0].message
    assert "has no <Content>" in folder.error("<FinalDraft/>", "s.fdx")
    assert folder.error("<FinalDraft>\n<Content>&</Content>", "s.fdx").startswith(
        "2:11 this is not valid XML"
    )


@pytest.mark.parametrize("seed", range(25))
def test_a_random_script_reads_back_from_both_formats(folder, seed):
    chance = random.Random(seed)
    cast = ["ADA", "DR. VALE", "ÉMILE", "GUARD #2", "O'HARA", "ИВАН", "EXTRA", "INTERN"]
    scenes = [(f"ROOM {n}", chance.sample(cast, chance.randint(1, 4))) for n in range(chance.randint(1, 12))]
    noise = ["", "[[ZED\nsays]]\n\n", "/*\nZED\nHi.\n*/\n\n", "CUT TO:\n\n", "===\n\n", "Rain falls.\n\n"]
    fountain, fdx = "", ""
    for place, names in scenes:
        heading = f"{chance.choice(['INT.', 'EXT.', 'I/E'])} {place} - {chance.choice(['DAY', 'DUSK'])}"
        fountain += f"{heading}\n\n"
        fdx += f'<Paragraph Type="Scene Heading"><Text>{heading}</Text></Paragraph>'
        for name in names * 2:
            cue = name + chance.choice(["", " (V.O.)", " (O.S.) (CONT’D)", " (into phone)"])
            fountain += (
                f"{chance.choice(noise)}{chance.choice(['', '@', '   '])}{cue}\nINT. IS NO HEADING.\n\n"
            )
            fdx += f'<Paragraph Type="Character"><Text>{cue}</Text></Paragraph>'
            fdx += '<Paragraph Type="Parenthetical"><Text>(to no one)</Text></Paragraph>'
            fdx += '<Paragraph Type="Dialogue"><Text>INT. IS NO HEAD</Text><Text>ING.</Text></Paragraph>'
    story = folder.load(fountain, "s.fountain")
    assert [(scene.location, list(scene.meetings[0].members)) for scene in story.scenes] == scenes
    assert [scene.words for scene in story.scenes] == [tuple((n, 8) for n in names) for _, names in scenes]
    assert folder.load(f"<FinalDraft><Content>{fdx}</Content></FinalDraft>", "s.fdx") == story
