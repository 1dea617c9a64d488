import json
import threading
from collections import defaultdict
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect, sync_playwright

import storygen
from tests.browser.chromium import QUIET, find_browser
from tests.browser.firefox import NAMES, running
from tests.browser.journey import ChromiumTab, Journey
from tests.browser.reader import Reader
from tests.browser.samples import CONTENT, hostile

SUB_PATH = "intranet/team one"
SCREENS = {
    1440: {"viewport": {"width": 1440, "height": 900}},
    375: {"viewport": {"width": 375, "height": 740}, "has_touch": True},
}


# Not for the whole session: Playwright keeps an event loop running, which other tests should not meet.
@pytest.fixture(scope="package")
def browser():
    path = find_browser()
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path, args=QUIET) as it:
        yield it


@pytest.fixture(scope="package")
def firefox(tmp_path_factory):
    with running(find_browser(NAMES), tmp_path_factory.mktemp("profile")) as it:
        yield it


@pytest.fixture(scope="session")
def served(tmp_path_factory, run_folder):
    """A web server's folder, which holds the samples' gallery under SUB_PATH."""
    find_browser()
    site, root = tmp_path_factory.mktemp("samples"), tmp_path_factory.mktemp("served")
    config = {"title": hostile("site"), "description": hostile("about")}
    for name, data in [("storygen", config), *((f"content/{name}", it) for name, it in CONTENT.items())]:
        file = site / f"{name}.yaml"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(data, ensure_ascii=False), encoding="utf-8")
    cache = run_folder / "samples-cache"
    report = storygen.build(site, output=root / SUB_PATH, cache=cache, effort="draft", jobs=1)
    assert report.ok, report.diagnostics
    return root


@pytest.fixture(scope="session")
def gallery(served):
    return served / SUB_PATH


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def origins(served, gallery):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=served)) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        http = f"http://127.0.0.1:{server.server_port}/{SUB_PATH.replace(' ', '%20')}/"
        yield {"file": f"{gallery.as_uri()}/", "sub-path": http}
        server.shutdown()


@pytest.fixture(scope="package")
def idle_windows():
    """By width and scripts. The tests share them, since opening one costs more than most tests do."""
    return defaultdict(list)


def _window(browser, idle, width, scripts):
    return idle.pop() if idle else browser.new_page(**SCREENS[width], java_script_enabled=scripts)


@pytest.fixture
def visit(browser, idle_windows, origins):
    """Opens pages, and fails the test if any of them logs an error or asks for something outside the site."""
    readers = []

    def visit(path, origin="file", width=1440, *, scripts=True, base=None, **media):
        idle = idle_windows[width, scripts]
        page = _window(browser, idle, width, scripts)
        page.set_viewport_size(SCREENS[width]["viewport"])
        page.emulate_media(**{"reduced_motion": "reduce", "color_scheme": "light", **media})
        reader = Reader(page, base or origins[origin])
        readers.append((reader, idle))
        reader.open(path)
        if scripts and ".html" in path:
            # On a busy machine the first frame comes long after the load, and the mouse needs one.
            reader.until("performance.getEntriesByName('first-contentful-paint').length")
        return reader

    yield visit
    for reader, idle in readers:
        idle.append(reader.leave())
    assert [fault for reader, _ in readers for fault in reader.faults] == []


@pytest.fixture(params=[("file", 1440), ("sub-path", 375)], ids=["file-1440", "sub-path-375"])
def read(request, visit):
    """`visit`, once on a desktop from a file and once on a phone from a server."""
    origin, width = request.param
    return partial(visit, origin=origin, width=width)


@pytest.fixture(params=["chromium-laptop", "chromium-phone", "firefox-laptop"])
def journey(request, browser, idle_windows):
    """A reader in each browser. The test fails if a script does."""
    size = (390, 720) if "phone" in request.param else (1280, 800)
    if "firefox" in request.param:
        tab = request.getfixturevalue("firefox")
        yield Journey(tab, size)
        faults, tab.faults = tab.faults, []
    else:
        idle = idle_windows[1440, True]
        page = _window(browser, idle, 1440, True)
        reader = Reader(page, ("file:", "http://127.0.0.1:"))
        page.emulate_media(reduced_motion="reduce")
        yield Journey(ChromiumTab(page), size)
        idle.append(reader.leave())
        faults = reader.faults
    assert faults == []


@pytest.fixture
def voyage(read):
    return read("voyage/index.html")


@pytest.fixture
def shuttle(read):
    return read("rail/shuttle/index.html#view=full")
