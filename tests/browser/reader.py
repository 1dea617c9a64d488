"""A page in the browser, used as a reader uses it."""

from urllib.parse import parse_qs

from playwright.sync_api import expect

SHOWN = ".pane:not([hidden])"

# A point in the window where the pointer is on this line and on nothing else.
POINT_ON_LINE = """(stroke) => {
    const view = stroke.closest(".viewport").getBoundingClientRect();
    for (let length = 0; length < stroke.getTotalLength(); length += 3) {
        const { x, y } = stroke.getPointAtLength(length).matrixTransform(stroke.getScreenCTM());
        if (x < view.left + 110 || x > view.right - 10) continue;
        const near = [-14, 0, 14].flatMap((dx) => document.elementsFromPoint(x + dx, y));
        const onMark = near.some((element) => element.closest("[data-mark]"));
        const level = [-4, 0, 4].every((dx) => document.elementFromPoint(x + dx, y) === stroke);
        if (level && !onMark) return [x, y];
    }
    throw new Error("this line is not in view");
}"""


class Reader:
    """Notes every error, and every request that leaves the site or fails."""

    def __init__(self, page, base):
        self.page, self.base, self.faults = page, base, []
        self.viewport = page.locator(f"{SHOWN} .viewport").first
        self._listeners = {"pageerror": self._failed, "console": self._logged, "request": self._requested}
        for event, listener in self._listeners.items():
            page.on(event, listener)

    def leave(self):
        """The window, blank and ready for another reader."""
        self.page.mouse.move(0, 0)
        self.page.goto("about:blank")
        for event, listener in self._listeners.items():
            self.page.remove_listener(event, listener)
        return self.page

    def _failed(self, error):
        self.faults.append(str(error))

    def _logged(self, message):
        if message.type in ("error", "warning"):
            self.faults.append(message.text)

    def _requested(self, request):
        if not (request.url.startswith(self.base) or request.url.startswith("data:")):
            self.faults.append(f"outside the site: {request.url}")

    def open(self, path):
        self.page.goto(self.base + path)
        return self

    def until(self, condition, argument=None):
        self.page.wait_for_function(condition, arg=argument)

    def next_frame(self):
        """Scroll events and the zoom's pending steps are dealt with by then."""
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def button(self, name):
        return (
            self.page.locator(":is(.explorer, .board) button")
            .filter(visible=True)
            .get_by_text(name, exact=True)
            .first
        )

    def stroke(self, line):
        return self.page.locator(f'{SHOWN} [data-character="{line}"]').first

    def point_on(self, line):
        self.viewport.evaluate("(it) => it.scrollIntoView({ block: 'center' })")
        return self.stroke(line).evaluate(POINT_ON_LINE)

    def middle(self, locator=None):
        box = (locator or self.viewport).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def find(self, text):
        self.page.locator("#find").fill(text)
        self.page.keyboard.press("Enter")

    def measure(self, name):
        return self.viewport.evaluate("(it, name) => it[name]", name)

    def scale(self):
        return self.page.locator(f"{SHOWN} .body").first.evaluate("(it) => it.getScreenCTM().a")

    def scroll_to(self, left, top=0):
        self.viewport.evaluate("(it, [left, top]) => it.scrollTo(left, top)", [left, top])
        self.next_frame()

    def expect_forward(self, *lines, layer="raised"):
        """Exactly these lines stand over the veil, which is drawn only if there are any."""
        wanted = sorted(self.stroke(line).get_attribute("d") for line in lines)
        self.until(
            """([selector, wanted]) => {
                const overlay = document.querySelector(selector);
                const strokes = [...overlay.querySelectorAll(".line > .stroke")];
                const shown = strokes.map((it) => it.getAttribute("d"));
                const veil = Number(getComputedStyle(overlay.previousSibling).opacity);
                return String(shown.sort()) === String(wanted) && (wanted.length ? veil > 0.7 : veil === 0);
            }""",
            [f"{SHOWN} .{layer}", wanted],
        )

    def expect_uncovered(self, locator):
        """Its middle is on the screen, with no card, dock or column of names over it."""
        expect(locator).to_be_in_viewport()
        self.until(
            "([x, y]) => document.elementFromPoint(x, y)?.closest('.layers')", list(self.middle(locator))
        )

    def address(self, having):
        """The fragment's values, once it has the key `having`."""
        self.until("(key) => new URLSearchParams(location.hash.slice(1)).has(key)", having)
        return parse_qs(self.page.evaluate("location.hash.slice(1)"))
