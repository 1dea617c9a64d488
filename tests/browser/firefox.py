"""The system's Firefox, driven by WebDriver BiDi. Playwright needs a patched build, which Debian lacks."""

import contextlib
import json
import subprocess
from itertools import count

from websockets.sync.client import connect

from tests.site.sites import until

NAMES = ("firefox-esr", "firefox")
KEYS = {"Enter": "\ue006", "Escape": "\ue00c", "Tab": "\ue004", "ArrowRight": "\ue014"}
_MIDDLE = """(() => {
    const all = [...document.querySelectorAll(%s)];
    const it = all.find((it) => it.checkVisibility() && it.textContent.includes(%s));
    it?.scrollIntoView({ block: "center", inline: "center" });
    const box = it?.getBoundingClientRect();
    return box && [box.x + box.width / 2, box.y + box.height / 2];
})()"""


@contextlib.contextmanager
def running(program, profile):
    (profile / "user.js").write_text('user_pref("ui.prefersReducedMotion", 1);')
    command = [program, "--headless", "--profile", profile, "--remote-debugging-port", "0", "about:blank"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            file = profile / "WebDriverBiDiServer.json"
            port = json.loads(until(lambda: file.exists() and file.read_text()))["ws_port"]
            with connect(f"ws://127.0.0.1:{port}/session", max_size=None, proxy=None) as socket:
                yield Firefox(socket)
        finally:
            process.terminate()


class Firefox:
    def __init__(self, socket):
        self._socket, self._ids, self.faults = socket, count(), []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = None

    def send(self, method, **params):
        self._socket.send(json.dumps({"id": (number := next(self._ids)), "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv(60))).get("id") != number:
            if reply.get("params", {}).get("level") == "error":
                self.faults.append(reply["params"]["text"])
        assert reply["type"] == "success", reply
        return reply["result"]

    def open(self, url, width, height=800):
        """In a new tab, since the last page may yet rewrite its address, which would stall a navigation."""
        if self.context:
            self.send("browsingContext.close", context=self.context)
        self.context = self.send("browsingContext.create", type="tab")["context"]
        self.send(
            "browsingContext.setViewport", context=self.context, viewport={"width": width, "height": height}
        )
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def value(self, expression):
        code = f"(async () => JSON.stringify((await ({expression})) ?? null))()"
        found = self.send(
            "script.evaluate", expression=code, target={"context": self.context}, awaitPromise=True
        )
        assert found["type"] == "success", found["exceptionDetails"]["text"]
        return json.loads(found["result"]["value"])

    def wait(self, expression):
        return until(lambda: self.value(expression), 20)

    def shows(self, selector, text=""):
        """Waits for such an element, and gives its middle."""
        return self.wait(_MIDDLE % (json.dumps(selector), json.dumps(text)))

    def click(self, selector, text=""):
        self.drag(*[self.shows(selector, text)] * 2)

    def drag(self, start, end):
        first, last = ({"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in (start, end))
        self._act(
            "pointer", [first, {"type": "pointerDown", "button": 0}, last, {"type": "pointerUp", "button": 0}]
        )

    def press(self, *keys):
        self._act(
            "key",
            [{"type": way, "value": KEYS.get(key, key)} for key in keys for way in ("keyDown", "keyUp")],
        )

    def _act(self, device, actions):
        self.send(
            "input.performActions",
            context=self.context,
            actions=[{"type": device, "id": device, "actions": actions}],
        )
