"""A reader's actions and what the screen shows, in the same words for Chromium and Firefox."""

import json
from contextlib import suppress

from playwright.sync_api import Error

from tests.browser.reader import SHOWN
from tests.site.sites import until

_FIND = (
    """[...document.querySelectorAll(%s)].find((it) => it.checkVisibility() && it.textContent.includes(%s))"""
)
_MIDDLE = """((it) => {
    it?.scrollIntoView({ block: "nearest", inline: "center" });
    const box = it?.getBoundingClientRect();
    return box && [box.x + box.width / 2, box.y + box.height / 2];
})(%s)"""
# Whether some point of the open mark, or else of a pinned line, has nothing over it.
_IN_SIGHT = """storygen.shownPanes().some((pane) => {
    const { mark, pins } = storygen.state;
    const box = mark !== null && pane.markBox(mark);
    const shares = Array.from({ length: 200 }, (_, index) => index / 200);
    const along = (path) => shares.map((share) => path.getPointAtLength(path.getTotalLength() * share));
    const points = box
        ? [0.2, 0.5, 0.8].map((share) => new DOMPoint(box.x + 5, box.y + share * box.height))
        : pins.flatMap((pin) => along(pane.lineElements[pin].querySelector("[data-character]")));
    return points.map(({ x, y }) => new DOMPoint(x, y).matrixTransform(pane.body.getScreenCTM()))
        .some(({ x, y }) => document.elementFromPoint(x, y)?.closest(".layers"));
})"""


class ChromiumTab:
    """As much of `Firefox` as a journey needs."""

    def __init__(self, page):
        self._page = page

    def open(self, url, width, height):
        self._page.goto("about:blank")
        self._page.set_viewport_size({"width": width, "height": height})
        self._page.goto(url)

    def value(self, expression):
        return self._page.evaluate(f"({expression})")

    def drag(self, start, end):
        self._page.mouse.move(*start)
        self._page.mouse.down()
        self._page.mouse.move(*end)
        self._page.mouse.up()

    def press(self, *keys):
        for key in keys:
            self._page.keyboard.press(key)


class Journey:
    def __init__(self, tab, size):
        self._tab, self.size = tab, size
        self.value, self.press, self.drag = tab.value, tab.press, tab.drag

    def open(self, url):
        self._tab.open(url, *self.size)
        self.wait("document.querySelector('.live') && document.fonts.status === 'loaded'")
        self.settle()
        return self

    def wait(self, expression):
        return until(lambda: self.value(expression), 30)

    def wait_for_reload(self, title):
        def has_come():
            with suppress(AssertionError, Error):  # the old page may go while it is being asked
                return self.value(
                    f"document.title.startsWith('{title}') && !!document.querySelector('.live')"
                )

        until(has_come)

    def settle(self):
        self.value("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def click(self, selector, text=""):
        point = self.wait(_MIDDLE % (_FIND % (json.dumps(selector), json.dumps(text))))
        self.drag(point, point)
        self.settle()

    def _type(self, selector, text, event):
        field = f"Object.assign(document.querySelector('{selector}'), {{ value: {json.dumps(text)} }})"
        self.value(f"{field}.dispatchEvent(new Event('{event}'))")

    def find(self, text):
        self.value("document.getElementById('find').focus()")
        self._type("#find", text, "input")
        self.press("Enter")

    def choose_chapter(self, number):
        self._type("#chapter", str(number - 1), "change")

    def each(self, selector, expression="it.textContent"):
        return self.value(f"[...document.querySelectorAll({json.dumps(selector)})].map((it) => {expression})")

    def box(self, selector):
        return self.each(selector, "it.getBoundingClientRect().toJSON()")[0]

    def card(self):
        """Its title, and who is in it."""
        return "".join(self.each(".details .detail-title")), sorted(self.each(".details .chip"))

    def status(self):
        return self.each("#selection")[0]

    def pictures(self):
        return self.each(SHOWN, "it.dataset.figure ?? it.dataset.objective")

    def in_sight(self):
        return self.value(_IN_SIGHT)

    def address(self):
        self.value("dispatchEvent(new Event('storygen:reload'))")
        return self.value("location.href")
