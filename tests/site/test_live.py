"""`serve` and `build --watch`, as running programs."""

import http.client
import json
import re
import signal
import sys

from storygen.site.files.locks import locked
from tests.site.sites import (
    BROKEN_STORY,
    OTHER_STORY,
    STALLING_TEMPLATE,
    STORY,
    Command,
    is_gone,
    one_that_spins,
    tree,
    until,
)


def assert_stops_cleanly(command):
    workers = command.workers()
    if sys.platform != "win32":
        command.process.send_signal(signal.SIGINT)
        assert command.finish() == 0
        assert all(map(is_gone, workers))
    assert "Traceback" not in command.output


def test_watch_keeps_the_output_current_and_drops_stale_work(built, tmp_path):
    built.write("templates/page.html", STALLING_TEMPLATE)
    built.write("content/more/b.yaml", f"title: Slow\n{OTHER_STORY}")
    with Command(tmp_path / "log", "build", built.root, "--watch", "--poll", "--jobs", 1) as command:
        command.wait_for("] a:")
        stuck = one_that_spins(command.workers())
        built.edit("content/more/b.yaml", "Slow", "Edited in mid-build")
        until(lambda: "Edited in mid-build" in built.page(""))
        assert is_gone(stuck)

        built.save("content/a.yaml", BROKEN_STORY)
        command.wait_for("content/a.yaml:3:11: error")
        for number in range(20):
            built.write("content/a.yaml", STORY.replace("Three", f"Burst {number}"))
        (built.root / "content/more").rename(built.root / "content/moved")
        expected = built.clean_build()
        until(lambda: "moved/b" in built.page("") and "Burst 19" in built.page(""))
        with locked(built.public, bool):  # the build that wrote the index has ended
            pass
        assert_stops_cleanly(command)
    assert tree(built.public) == expected


def test_serve_tells_the_browser_of_edits_and_errors(built, tmp_path):
    with Command(tmp_path / "log", "serve", built.root, "--port", 0, "--jobs", 1) as command:
        command.wait_for("press Ctrl-C")
        port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", command.output)[1])
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        connection.request("GET", "/.storygen/events?page=a/index.html")
        stream = connection.getresponse()
        states = (json.loads(line[5:]) for line in stream if line.startswith(b"data:"))
        first = next(states)

        def await_state(wanted):
            return until(lambda: wanted(state := next(states)) and state)

        built.save("storygen.yaml", "layout: {effort: huge}")
        state = await_state(lambda state: state["errors"])
        assert state["errors"][0]["place"].startswith("storygen.yaml:1:")
        assert state["version"] == first["version"]

        with locked(built.public, bool):  # holds back the configured effort
            built.save("content/a.yaml", STORY + "  - [ann, bob, cy]\n")
            built.save("storygen.yaml", "layout: {objectives: [centered]}")
            assert await_state(lambda state: state["sketch"])["errors"] == []
        await_state(lambda state: not state["sketch"])
        stream.close()
        assert_stops_cleanly(command)
    assert tree(built.public) == built.clean_build()
