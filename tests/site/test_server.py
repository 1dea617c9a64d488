"""The preview and its server, fed by hand."""

import http.client
import json
import re
import socket
from random import Random

import pytest

from storygen import BuildError
from storygen.site.building.builder import Builder
from storygen.site.files.folders import Folders
from storygen.site.preview.server import serving
from storygen.site.preview.view import Preview
from tests.site.sites import BROKEN_STORY, SCHEDULE, STORY, tree


class Served:
    def __init__(self, site, server):
        self.site, self.preview, self.port = site, server.preview, server.server_address[1]
        self.builder = Builder(Folders.of(site.root), site.workers)

    def sketch(self):
        self.site.workers.stages.clear()
        self.preview.show(self.builder.sketch(self.preview))

    def publish(self):
        self.preview.show(self.builder.publish())

    def state(self, page="a/index.html"):
        return self.preview.view().state(page)

    def get(self, path, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response


@pytest.fixture
def served(built):
    with serving(Preview(Folders.of(built.root)), "127.0.0.1", 0) as server:
        served = Served(built, server)
        served.sketch()
        yield served


def test_pages_get_the_reload_script_and_other_files_are_as_published(served):
    page = served.get("/a/?x=1")
    assert page.headers["Content-Type"] == "text/html; charset=utf-8"
    assert page.body.count(b"/.storygen/reload.js") == 1
    assert served.get("/.storygen/reload.js").status == 200
    drawing = served.get("/a/centered.svg")
    assert drawing.headers["Content-Type"] == "image/svg+xml"
    assert drawing.body == (served.site.public / "a/centered.svg").read_bytes()
    assert served.get("/more/b").headers["Location"] == "/more/b/"


def test_a_browser_may_keep_a_style_sheet_exactly_as_long_as_it_is_unchanged(served):
    def link():
        return (
            "/" + re.search(r'href="\.\./\.\./(custom\.css[^"]*)"', served.get("/more/b/").body.decode())[1]
        )

    old = link()
    assert "immutable" in served.get(old).headers["Cache-Control"]
    served.site.write("site_src/custom.css", "body { color: red }")
    served.sketch()
    assert link() != old
    assert served.get(link()).body == b"body { color: red }"
    assert {served.get(path).headers["Cache-Control"] for path in (old, "/custom.css")} == {"no-store"}


def test_names_in_any_script_are_served(served):
    served.site.write("content/é 物.yaml", STORY)
    served.sketch()
    assert b"Three friends" in served.get("/e%CC%81%20%E7%89%A9/").body


def test_only_the_site_is_served(served):
    served.site.write("public/private.txt", "not ours")
    for path in (
        "/private.txt",
        "/.storygen-manifest.json",
        "/../storygen.yaml",
        "/%2e%2e/content/a.yaml",
        "/a/../../storygen.yaml",
        "/content/a.yaml",
        f"/{served.site.root.as_posix()}/storygen.yaml".replace(" ", "%20"),
        "/more/",
        "/%00",
    ):
        assert served.get(path).status == 404, path


def test_on_loopback_another_host_name_is_refused(served):
    assert served.get("/", Host=f"localhost:{served.port}").status == 200
    assert served.get("/", Host="elsewhere.invalid").status == 403


def test_a_port_in_use_is_explained(built):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with (
            pytest.raises(BuildError, match=f"port {port} is already in use.*--port"),
            serving(Preview(Folders.of(built.root)), "127.0.0.1", port),
        ):
            pass


def test_a_sketch_is_shown_first_and_never_published(served):
    site, before = served.site, tree(served.site.public)
    site.write("content/a.yaml", STORY + "  - [ann, bob, cy]\nlayout: {effort: normal}")
    served.sketch()
    assert served.state()["sketch"]
    assert len(json.loads(served.get("/a/layout.json").body)["layers"]) == 4
    assert tree(site.public) == before
    served.publish()
    assert not served.state()["sketch"]
    assert tree(site.public) == site.clean_build()

    site.edit("content/a.yaml", "Three", "Old")
    served.sketch()
    assert not served.state()["sketch"]
    assert "order" not in site.workers.stages


def test_only_the_pages_that_changed_reload(served):
    def versions():
        return [served.state(page)["version"] for page in ("a/index.html", "more/b/index.html", "index.html")]

    def changes(name, text):
        before = versions()
        served.site.write(name, text)
        served.sketch()
        return [old != new for old, new in zip(before, versions(), strict=True)]

    assert changes("content/a.yaml", STORY.replace("Three", "Old")) == [True, False, True]
    assert changes("site_src/custom.css", "body { color: red }") == [True, True, True]


def test_an_error_stands_over_the_last_good_page_until_it_is_mended(served):
    version = served.state()["version"]
    served.site.write("content/a.yaml", BROKEN_STORY)
    served.sketch()
    (error,) = served.state()["errors"]
    assert (error["place"], error["excerpt"]) == ("content/a.yaml:3:11", "  - [ann, zed]")
    assert b"Three friends" in served.get("/a/").body
    served.site.write("content/a.yaml", STORY)
    served.sketch()
    assert served.state() == {"version": version, "sketch": False, "errors": []}


def test_a_file_that_is_broken_at_the_start_shows_its_published_page(built):
    built.write("content/a.yaml", BROKEN_STORY)
    with serving(Preview(Folders.of(built.root)), "127.0.0.1", 0) as server:
        served = Served(built, server)
        served.sketch()
        assert b"Three friends" in served.get("/a/").body


def test_a_sketch_skips_the_handout_and_keeps_the_last_one(served):
    served.site.write("content/rail.yaml", SCHEDULE)
    served.publish()
    served.site.edit("content/rail.yaml", "560", "561")
    served.sketch()
    assert "print_output" not in served.site.workers.stages
    assert served.get("/rail/handout.pdf").body.startswith(b"%PDF")


def test_a_sketched_overview_keeps_to_the_one_on_screen(served):
    def sketched(meeting):
        scenes = [{"with": scene} for scene in series(24, 160)]
        scenes[-1]["with"] += meeting
        served.site.write("content/long.yaml", f"scenes: {scenes}\noverview: {{columns: 24}}")
        served.sketch()
        return json.loads(served.get("/long/overview.json").body)["columns"]

    before, after = sketched([]), sketched(["c0"])
    assert before != after
    assert before[:16] == after[:16]


def series(cast, scenes):
    """Three plots in turn. The last scene is without c0."""
    random = Random(1)
    return [[f"c{n}" for n in random.sample(range((scenes - k) % 3, cast, 3), 3)] for k in range(scenes)]


def long_story(site, meeting):
    random = Random(0)
    scenes = [random.sample("abcdefgh", 3) for _ in range(40)]
    scenes[20] = list(meeting)
    site.write("content/long.yaml", f"scenes: {scenes}\nlayout: {{objectives: [linear, centered]}}")


def test_a_sketch_starts_from_the_layout_on_screen_and_the_output_never_does(served):
    def layout():
        return json.loads(served.get("/long/layout.json").body)

    long_story(served.site, "ab")
    served.publish()
    before = layout()["layers"]
    long_story(served.site, "cdh")
    served.sketch()
    after = layout()["layers"]
    assert served.state("long/index.html")["sketch"]
    assert after != before
    assert (after[:15], after[-15:]) == (before[:15], before[-15:])
    assert layout()["crossings"]["bound"] == 0

    served.publish()
    assert not served.state("long/index.html")["sketch"]
    assert tree(served.site.public) == served.site.clean_build()


def test_a_long_story_is_sketched_under_its_first_objective_alone(served):
    scenes = [
        [f"c{n}" for n in range(60)],
        *(["c0", f"c{n}"] for n in range(1, 60)),
        [f"c{n}" for n in range(60)],
    ]
    served.site.write("content/long.yaml", f"scenes: {scenes}\nlayout: {{objectives: [centered, linear]}}")
    served.sketch()
    assert list(json.loads(served.get("/long/layout.json").body)["layouts"]) == ["centered"]
    served.publish()
    assert list(json.loads(served.get("/long/layout.json").body)["layouts"]) == ["centered", "linear"]
