"""The preview's HTTP server. The reload script is added here, so it never reaches the output folder."""

import contextlib
import errno
import ipaddress
import json
import mimetypes
import posixpath
import re
import socket
import socketserver
import sys
import threading
import unicodedata
from collections.abc import Iterator
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from urllib.parse import parse_qs, quote, unquote, urlencode, urlsplit

from storygen.model.diagnostics import BuildError
from storygen.site.cache.fingerprints import digest
from storygen.site.files.names import INDEX, OWN_PREFIX, parent
from storygen.site.preview.view import Preview, View
from storygen.site.report import cause

_SCRIPT = f"{OWN_PREFIX}/reload.js"
_SCRIPT_PARTS = ("resume.js", "reload.js")
_EVENTS = f"{OWN_PREFIX}/events"
_HEARTBEAT_SECONDS = 10  # only by writing does the server learn that a tab is closed
_LINK = re.compile(rb'<(?:script|link)\s[^<>]*?\b(?:src|href)="([^"?#<>]+)(?=")')
_FOR_EVER = {"Cache-Control": "max-age=31536000, immutable"}
_NOT_FOUND = (
    b'<!doctype html><html lang="en"><meta charset="utf-8"><title>No such page</title>'
    b'<body style="font: 1rem system-ui; margin: 3rem"><h1>No such page</h1>'
    b'<p>It will appear here if its file builds. <a href="/">Go to the gallery</a>.</p></body></html>'
)
# Python's own table alone: the system's differs from one machine to the next.
_TYPES = mimetypes.MimeTypes()
for _suffix, _type in {".js": "text/javascript", ".woff2": "font/woff2", ".webp": "image/webp"}.items():
    _TYPES.add_type(_type, _suffix)


class Server(socketserver.ThreadingTCPServer):
    """Serves a preview, with a thread for each connection."""

    allow_reuse_address = sys.platform != "win32"  # there it would take a port that is in use
    daemon_threads = True
    request_queue_size = 64

    def __init__(self, preview: Preview, host: str, port: int) -> None:
        self.preview, self.host = preview, host
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        super().__init__((host, port), _Handler)

    @property
    def url(self) -> str:
        host = {"0.0.0.0": "127.0.0.1", "": "127.0.0.1", "::": "::1"}.get(self.host, self.host)
        return f"http://{f'[{host}]' if ':' in host else host}:{self.server_address[1]}/"

    def answers_to(self, host_header: str) -> bool:
        """On loopback, refuse other sites' names: a web page could point its own at this address."""
        if not ipaddress.ip_address(str(self.server_address[0])).is_loopback:
            return True
        try:
            name = urlsplit(f"//{host_header}").hostname or "localhost"
            if name not in ("localhost", self.host.lower()) and not name.endswith(".localhost"):
                ipaddress.ip_address(name)
        except ValueError:
            return False
        return True


@contextlib.contextmanager
def serving(preview: Preview, host: str, port: int) -> Iterator[Server]:
    try:
        server = Server(preview, host, port)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"port {port} is already in use; stop what is using it, or choose another with --port"
            raise BuildError(message) from error
        raise BuildError(f"cannot serve on {host}, port {port}: {cause(error)}") from error
    with server:
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class _Handler(BaseHTTPRequestHandler):
    """Answers with a file of the site, the reload script, or the news that it listens to."""

    server: Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # the browser has moved on
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        pass

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        name = unicodedata.normalize("NFC", unquote(path)).removeprefix("/")
        if not self.server.answers_to(self.headers.get("Host", "")):
            text = b"This preview answers to localhost only; start it with --host to share it.\n"
            self._reply(HTTPStatus.FORBIDDEN, "text/plain", text)
        elif name == _SCRIPT:
            script = b"".join(Path(__file__).with_name(part).read_bytes() for part in _SCRIPT_PARTS)
            self._reply(HTTPStatus.OK, "text/javascript", script)
        elif name == _EVENTS and self.command == "GET":
            self._stream(parse_qs(query).get("page", [INDEX])[0])
        else:
            self._send_file(self.server.preview.view(), name + INDEX if path.endswith("/") else name, query)

    do_HEAD = do_GET

    def _send_file(self, view: View, name: str, query: str) -> None:
        data = self.server.preview.read(view, name)
        if data is None and f"{name}/{INDEX}" in view.files:
            self._reply(HTTPStatus.FOUND, "text/plain", b"", {"Location": f"/{quote(name)}/"})
        elif data is None:
            self._reply(HTTPStatus.NOT_FOUND, "text/html", _with_script(_NOT_FOUND, view, name))
        else:
            kind = _TYPES.guess_type(f"/{name}")[0] or "application/octet-stream"
            if kind == "text/html":
                self._reply(HTTPStatus.OK, kind, _with_script(_with_digests(data, view, name), view, name))
            else:
                self._reply(HTTPStatus.OK, kind, data, _FOR_EVER if query == digest(data) else None)

    def _stream(self, name: str) -> None:
        self._begin(HTTPStatus.OK, "text/event-stream", {"Connection": "close"})
        view = None
        while True:
            view = self.server.preview.view(view, _HEARTBEAT_SECONDS)
            self.wfile.write(f"retry: 500\ndata: {json.dumps(view.state(name))}\n\n".encode())

    def _reply(
        self, status: HTTPStatus, kind: str, body: bytes, headers: dict[str, str] | None = None
    ) -> None:
        self._begin(status, kind, {"Content-Length": str(len(body)), **(headers or {})})
        if self.command != "HEAD":
            self.wfile.write(body)

    def _begin(self, status: HTTPStatus, kind: str, headers: dict[str, str]) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8" if kind.startswith("text/") else kind)
        for name, value in {"Cache-Control": "no-store", **headers}.items():
            self.send_header(name, value)
        self.end_headers()


def _with_digests(page: bytes, view: View, name: str) -> bytes:
    """Name each script and style sheet by its digest, so that a reload asks only for those that changed."""

    def stamped(link: re.Match[bytes]) -> bytes:
        target = posixpath.normpath(posixpath.join(parent(name), unquote(link[1])))
        return link[0] + f"?{view.files[target]}".encode() if view.files.get(target) else link[0]

    return _LINK.sub(stamped, page)


def _with_script(page: bytes, view: View, name: str) -> bytes:
    events = f"/{_EVENTS}?{urlencode({'page': name})}"
    tag = (
        f'<script src="/{_SCRIPT}" data-events="{events}" data-version="{view.version(name)}" defer></script>'
    )
    end = page.lower().rfind(b"</body>")
    return page + tag.encode() if end < 0 else page[:end] + tag.encode() + page[end:]
