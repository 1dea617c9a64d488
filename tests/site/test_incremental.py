"""What each kind of change makes a build do again."""

import os
import random
import shutil

import pytest

from storygen.site.building import stages
from storygen.site.report import Progress
from tests.site.sites import (
    OTHER_STORY,
    QUICK,
    SCHEDULE,
    STORY,
    WARNED_SCHEDULE,
    RecordingWorkers,
    Site,
    python,
    stamps,
    tree,
)

TABLE = 'scene,with\n1,"Ann, Bob"\n2,"Bob, Cy"\n'


def test_a_document_becomes_a_folder_of_files(site):
    site.write("storygen.yaml", "layout: {effort: draft}")
    site.write("content/rail/coast.yml", SCHEDULE)
    site.write("content/notes.txt", "not published")
    report = site.build()
    assert (report.ok, report.built) == (True, ("a", "more/b", "rail/coast"))
    files = set(tree(site.public))
    drawings = {"index.html", "layout.json", "linear.svg", "count.svg", "quadratic.svg", "centered.svg"}
    assert {f"{address}/{name}" for address in report.built for name in drawings} <= files
    printed = {"a/overview.pdf", "more/b/overview.pdf", "rail/coast/handout.pdf", "rail/coast/stations.pdf"}
    assert {name for name in files if name.endswith(".pdf")} == printed
    assert "notes.txt" not in files
    assert "rail/coast/index.html" in site.page("")


def test_no_change_runs_nothing_and_rewrites_nothing(built):
    before = stamps(built.root)
    report = built.build()
    assert (report.built, report.unchanged, built.stages) == ((), ("a", "more/b"), [])
    assert stamps(built.root) == before


def test_no_change_imports_nothing_heavy(built):
    code = (
        "import sys; from storygen.cli import main; sys.argv[0] = 'storygen'\n"
        "try: main()\n"
        "finally: print(*{name.partition('.')[0] for name in sys.modules})"
    )
    result = python(code, "build", built.root)
    assert "2 unchanged" in result.stdout
    heavy = {
        "numpy",
        "llvmlite",
        "scipy",
        "ortools",
        "clarabel",
        "jinja2",
        "rich",
        "typst",
        "svg",
        "watchdog",
    }
    assert "click" in result.stdout.split()
    assert not heavy & set(result.stdout.split())


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("Three friends", "Four friends", "Four friends"),
        ("They set out.", "They stay.", "They stay."),
        ("ann: Ann", "ann: Annabel", "Annabel"),
        ("ann: Ann", "ann: {name: Ann, color: '#123456'}", "#123456"),
        ("scenes:", "# a comment\nscenes:", "Three friends"),
    ],
)
def test_wording_solves_nothing_again(built, old, new, shown):
    built.edit("content/a.yaml", old, new)
    assert built.build().built == ("a",)
    assert set(built.stages) <= {"read", "draw_page", "print_output", "draw_index"}
    assert shown in built.page("a") + (built.public / "a/centered.svg").read_text(encoding="utf-8")


def test_a_template_solves_nothing_again(built):
    built.write("templates/page.html", "<p>{{ page.title }}</p>")
    assert built.build().built == ("a", "more/b")
    assert not {"order", "place"} & set(built.stages)
    assert built.page("a") == "<p>Three friends</p>"


def test_a_new_scene_redoes_one_story_and_the_index(built):
    before = stamps(built.public)
    built.write("content/a.yaml", STORY + "  - [ann, bob, cy]\n")
    built.build()
    assert built.stages == [
        "read",
        "solve_stage",
        "order",
        "place",
        "draw_page",
        "print_output",
        "draw_index",
    ]
    rewritten = {name for name, stamp in stamps(built.public).items() if stamp != before[name]}
    assert {name.partition("/")[0] for name in rewritten} == {"a", "index.html", ".storygen-manifest.json"}


@pytest.mark.parametrize(
    ("layout", "solved"),
    [
        ("objectives: [centered, linear]", ["place"]),
        ("min_radius: 2", ["place"]),
        ("max_height: 9", ["place"]),
        ("spacing: {together: 1, apart: 2}", ["order", "place"]),
        ("effort: normal", ["order", "place"]),
        ("paper: A4", []),
    ],
)
def test_an_option_redoes_the_stages_that_depend_on_it(built, layout, solved):
    built.write("content/a.yaml", f"{STORY}layout: {{{layout}}}\n")
    built.build()
    assert [stage for stage in built.stages if stage in ("order", "place")] == solved
    assert tree(built.public) == built.clean_build()


def test_a_source_is_followed_by_content_even_at_equal_size_and_time(built):
    built.write("content/c.yaml", "source: ../data/c.csv")
    source = built.write("data/c.csv", TABLE)
    assert built.build().built == ("c",)
    before = source.stat()
    built.edit("data/c.csv", "Cy", "Zo")
    os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert built.build().built == ("c",)
    assert 'data-character="Zo"' in built.page("c")


def test_content_outside_the_site_loads_its_sources_and_is_left_as_it_was(site, tmp_path):
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    (elsewhere / "c.yaml").write_text("source: c.csv")
    (elsewhere / "c.csv").write_text(TABLE)
    before = tree(elsewhere)
    assert site.build(content=elsewhere).built == ("c",)
    assert tree(elsewhere) == before


def test_a_cache_restored_elsewhere_with_new_times_does_all_the_work(built, tmp_path):
    moved = tmp_path / "another checkout"
    shutil.copytree(built.root, moved, copy_function=shutil.copyfile, ignore=shutil.ignore_patterns("public"))
    other = Site(moved, built.workers)
    assert other.build().unchanged == ("a", "more/b")
    assert other.stages == []
    assert tree(other.public) == tree(built.public)


def test_neither_output_nor_cache_holds_an_absolute_path_or_a_pickle(site):
    site.write("content/rail.yaml", WARNED_SCHEDULE)
    assert site.build().diagnostics
    for name, data in (tree(site.public) | tree(site.cache)).items():
        assert os.fsencode(site.root.parent.name) not in (data or b""), name
        assert not (data or b"").startswith(b"\x80"), name


def test_force_solves_again_to_the_same_bytes(built):
    before = tree(built.public)
    assert built.build(force=True).built == ("a", "more/b")
    assert [built.stages.count(stage) for stage in ("order", "place", "draw_index")] == [2, 2, 1]
    assert tree(built.public) == before


def test_warnings_are_repeated_from_the_cache_and_fail_a_strict_build(site):
    site.write("content/rail.yaml", WARNED_SCHEDULE)
    first = site.build()
    assert first.ok
    assert [warning.position.line for warning in first.diagnostics] == [3]
    again = site.build(strict=True)
    assert (again.ok, again.built, again.diagnostics) == (False, (), first.diagnostics)


def test_the_largest_story_starts_first(site):
    site.write("content/z.yaml", "scenes: [" + "[a, b], [b, c], [c, d], " * 5 + "]")
    finished = []

    class Listener(Progress):
        def done(self, address, outcome):
            finished.append(address)

    site.build(progress=Listener())
    assert finished == ["z", "more/b", "a"]


def test_one_large_story_uses_all_cores_and_gives_the_bytes_of_one(site, tmp_path):
    rng = random.Random(3)
    scenes = [rng.sample("abcdefgh", 2) for _ in range(16)]
    site.write("alone/z.yaml", f"scenes: {scenes}\nlayout: {{effort: normal, objectives: [count, linear]}}")
    assert site.build(content=site.root / "alone").ok
    assert site.stages.count("place") == 1

    with RecordingWorkers(2) as pair:
        other = Site(tmp_path / "other", pair)
        other.write("content/z.yaml", (site.root / "alone/z.yaml").read_text())
        assert other.build().ok
    assert [work.args[1] for work, _ in pair.calls if work.func is stages.order] == [2]
    assert [work.args[2] for work, _ in pair.calls if work.func is stages.place] == [2]
    assert tree(other.public) == tree(site.public)


def random_story(rng):
    scenes = [rng.sample("abcde", rng.randint(1, 3)) for _ in range(rng.randint(1, 4))]
    objectives = rng.choice(["[centered]", "[linear, centered]", "[loose]"])
    return f"title: T{rng.randrange(3)}\nscenes: {scenes}\nlayout: {{objectives: {objectives}}}\n"


def random_change(site, rng):
    content = site.root / "content"
    stories = sorted(content.rglob("*.y*ml"))
    name = "content/" + rng.choice(["a", "A", "a/b", "a/linear.svg", "more/b", "More/c", "é ü/物語"])
    name += rng.choice([".yaml", ".yml"])
    match rng.choice(["write", "write", "rename", "delete", "break", "source", "theme", "config", "lose"]):
        case "write":
            site.write(name, random_story(rng))
        case "rename" if stories:
            (site.root / name).parent.mkdir(exist_ok=True)
            rng.choice(stories).replace(site.root / name)
        case "delete" if stories:
            rng.choice(stories).unlink()
        case "break" if stories:
            rng.choice(stories).write_text("scenes: [")
        case "source":
            site.write("content/table.yaml", "source: table.csv")
            site.write("content/table.csv", TABLE + f"3,{rng.choice(['Ann', 'Bob', 'Cy'])}\n")
        case "theme":
            part = rng.choice(["templates/footer.html", "site_src/custom.css", "site_src/x/y.txt"])
            path = site.write(part, str(rng.random()))
            if rng.random() < 0.4:
                path.unlink()
        case "config":
            site.write("storygen.yaml", f"title: Site {rng.randrange(3)}\n{QUICK}")
        case "lose":
            rng.choice([path for path in sorted(site.cache.rglob("*")) if path.is_file()]).unlink()
            rng.choice(sorted(site.public.rglob("*.html"))).unlink()


@pytest.mark.parametrize("seed", range(4))
def test_any_sequence_of_changes_ends_as_a_clean_build_would(built, seed):
    rng = random.Random(seed)
    for _ in range(3):
        for _ in range(8):
            random_change(built, rng)
            if rng.random() < 0.7 or not (built.public / "index.html").exists():
                built.build(allow_empty=True)
        # Mend the content: each error names a file that is broken or in another's place.
        while not (report := built.build(allow_empty=True)).ok:
            (built.root / report.diagnostics[0].position.file).unlink()
        assert tree(built.public) == built.clean_build()


def test_deleting_every_story_leaves_an_empty_gallery(built):
    shutil.rmtree(built.root / "content")
    built.write("content/readme.txt", OTHER_STORY)
    assert built.build(allow_empty=True).ok
    assert not (built.public / "more").exists()
    assert tree(built.public) == built.clean_build()
