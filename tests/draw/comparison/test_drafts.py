"""What is said of two drafts, held against the edits that were made to the file."""

import random

import pytest

from tests.versions import compared, draft, listed

NAMES = ("ADA", "TOM", "EVE", "MAX")


def script(rng, scenes=10):
    """Each scene has its place, its action and its speeches. The cook speaks once, and is seen throughout."""

    def words(count):
        return " ".join("".join(rng.choices("aeilmnorst", k=6)) for _ in range(count)).capitalize() + "."

    found = []
    for index in range(scenes):
        speeches = [(name, words(rng.randint(8, 30))) for name in rng.sample(NAMES, 2) * 2]
        speeches += [(name, words(6)) for name in ("COOK", "ADA")] * 3 * (index == 3)
        place = rng.choice(
            ["SHED - DAY", "MILL - LOFT - NIGHT", "INN - LOFT - DAY", *["LATER"] * bool(index)]
        )
        found.append((place, f"The COOK goes by. {words(9)}", speeches))
    return found


def fountain(scenes):
    parts = (
        [f"INT. {place}", action, *(f"{name}\n{text}" for name, text in speeches)]
        for place, action, speeches in scenes
    )
    return "\n\n".join(paragraph for part in parts for paragraph in part) + "\n"


def fdx(scenes):
    def typed(place, action, speeches):
        yield from (("Scene Heading", f"INT. {place}"), ("Action", action))
        for name, text in speeches:
            yield from (("Character", name), ("Dialogue", text))

    body = "".join(
        f'<Paragraph Type="{k}"><Text>{t}</Text></Paragraph>' for s in scenes for k, t in typed(*s)
    )
    return f"<FinalDraft><Content>{body}</Content></FinalDraft>"


def tei(scenes):
    """Its headings count the scenes."""
    divisions = (
        f'<div type="scene"><head>Scene {n + 1}</head><stage>{action}</stage>'
        + "".join(f'<sp who="#{name}"><p>{text}</p></sp>' for name, text in speeches)
        + "</div>"
        for n, (_place, action, speeches) in enumerate(scenes)
    )
    return f'<TEI><text><body><div type="act">{"".join(divisions)}</div></body></text></TEI>'


FORMATS = pytest.mark.parametrize(
    ("write", "suffix"), [(fountain, ".fountain"), (fdx, ".fdx"), (tei, ".xml")]
)


def changed_scenes(found):
    return [(row.cells[0], row.cells[2]) for row in found.lists["scenes"].rows]


@FORMATS
@pytest.mark.parametrize("cut", range(10))
def test_cutting_one_scene_changes_no_other(tmp_path, write, suffix, cut):
    scenes = script(random.Random(cut))
    longer, shorter = write(scenes), write(scenes[:cut] + scenes[cut + 1 :])
    assert changed_scenes(compared(tmp_path, longer, shorter, suffix=suffix)) == [(f"({cut + 1})", "Cut")]
    assert changed_scenes(compared(tmp_path, shorter, longer, suffix=suffix)) == [(f"{cut + 1}", "Added")]


@FORMATS
@pytest.mark.parametrize("seed", range(6))
def test_a_rewritten_scene_says_how_much(tmp_path, write, suffix, seed):
    rng = random.Random(seed)
    scenes, index = script(rng), rng.randrange(10)
    place, action, ((name, old), *rest) = scenes[index]
    new = " ".join(f"fresh{n}" for n in range(rng.randint(1, 40)))
    after = [*scenes[:index], (place, action, [(name, new), *rest]), *scenes[index + 1 :]]
    found = compared(tmp_path, write(scenes), write(after), suffix=suffix)
    assert (found.headline, changed_scenes(found)) == ("1 scene rewritten.", [(str(index + 1), "Rewritten")])
    kept = len(action.split()) + sum(len(text.split()) for _name, text in rest)
    label, was, now, _told = found.ledger.entries[0].difference
    assert (was.value, now.value) == (kept + len(old.split()), kept + len(new.split()))
    share = 100 - 100 * kept / max(was.value, now.value)
    assert int(label.split()[1][:-1]) == pytest.approx(share, abs=4)  # one word in 256 passes for another


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("stay.", "stay!", "Rewritten in its punctuation"),
        ("She waits.", "She shoots him.", "About 29% rewritten: words cut 1, new 2, kept 5"),
        ("TOM\nDo.", "TOM (O.S.)\nDo.", "rewritten"),
        ("ADA\nI stay.\n\nTOM\nDo.", "TOM\nI stay.\n\nADA\nDo.", "who speaks"),
        ("Long ago.", "Last week.", "Text outside the scenes 2 words → 2 words · Rewritten"),
        ("INT.", "EXT.", "Its heading has changed"),
        ("She waits.", "She\nwaits.", ""),
        ("ADA\nNow.", "ADA (CONT'D)\nNow.", ""),
    ],
)
def test_what_counts_as_other_words(tmp_path, old, new, told):
    text = "Long ago.\n\nINT. SHED - DAY\n\nShe waits.\n\nADA\nI stay.\n\nTOM\nDo.\n\nADA\nNow.\n"
    found = compared(tmp_path, text, text.replace(old, new), suffix=".fountain")
    assert [told in each for each in listed(found)] == [True] * bool(told)
    assert (found.headline == "The two drafts are the same.") == (not told)


def test_a_play_s_directions_count_within_its_scenes_and_outside_them(tmp_path):
    text = tei(script(random.Random(0), 2)).replace("<body>", "<body><div><stage>A dumb show.</stage></div>")
    for old, headline in (("dumb", "Changed: text outside the scenes."), ("goes", "2 scenes rewritten.")):
        assert compared(tmp_path, text, text.replace(old, "runs"), suffix=".xml").headline == headline


def test_chapters_are_compared(tmp_path):
    scenes = draft(random.Random(0), 6)

    def book(**starts):
        chapters = {index: {"chapter": name} for name, index in starts.items()}
        return {"scenes": [scene | chapters.get(index, {}) for index, scene in enumerate(scenes)]}

    moved = compared(tmp_path, book(Thaw=0, Frost=3), book(Thaw=0, Frost=4))
    assert listed(moved) == ["Scene 4 Scene 3 · Chapter Frost → Thaw"]
    renamed = compared(tmp_path, book(Thaw=0, Frost=3), book(Thaw=0, Snow=3))
    assert (renamed.headline, listed(renamed)) == ("Changed: chapter.", ["Chapter Frost → Snow"])


@pytest.mark.parametrize("cut", range(5))
def test_numbers_and_absences_that_follow_from_a_cut_change_no_scene(tmp_path, cut):
    casts = [{"with": "a, b"}, {"with": "b, c", "dies": "c"}, {"with": "a, d"}, {"with": "d, b"}]
    casts.append({"with": "c, a", "flashback": True})

    def story(scenes):
        numbered = (scene | {"title": f"Scene {n}", "number": n} for n, scene in enumerate(scenes, 1))
        return {"characters": {"a": {"until": "end"}, "b": {}, "c": {}, "d": {}}, "scenes": [*numbered]}

    found = compared(tmp_path, story(casts), story(casts[:cut] + casts[cut + 1 :]))
    assert changed_scenes(found) == [(f"({cut + 1})", "Cut")]
    assert found.headline.startswith("1 scene cut.")


def test_a_scene_without_a_character_is_compared_and_so_is_not_called_unread(tmp_path):
    script = "INT. HALL - DAY\n\nANN\nHello.\n\nEXT. MOOR - DAY\n\nIt rains.\n"
    found = compared(tmp_path, script, script.replace("rains", "snows"), suffix=".fountain")
    assert found.headline == "Changed: text outside the scenes."
    assert found.omissions == []
