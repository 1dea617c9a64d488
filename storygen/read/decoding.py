"""From a file's bytes to its text, whichever way it was saved."""

import codecs
import re
import stat
from pathlib import Path

from storygen.read import limits
from storygen.read.nodes import Node, Origin
from storygen.read.report import Report
from storygen.read.unicode import UNPRINTABLE, normalise, printable

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Left out: what is also an accent before punctuation in Windows-1252, as in the French `été…»`.
_UTF8_LETTER = re.compile(
    rb"[\xc2-\xc5][\xa1-\xaa\xac-\xba\xbc-\xbf]"
    rb"|[\xe2-\xe9](?![\x85\x92-\x94\xa0\xbb])[\x80-\xbf]{2}[\x00-\x7f]"
)
# What other code pages turn into as Windows-1252: whole words of accents, or symbols inside words.
_NOT_WESTERN = re.compile(
    "[¡-ª¬-º¼-ÿƒ†‡ˆ‰ŠŒŽšœžŸ]{4}|[À-ÿ]{3}(?<![A-Za-z]...)(?![A-Za-z])|[£¤¥¦¨¬¯³¸¹¼½¾ƒ][a-zà-ÿ]{2}|[a-z][¹¿¥Ÿ]"
    "|\ufffd"
)
_EAST_ASIAN_WORD = re.compile("(?<![A-Za-z\u3041-\u9fff])[\u3041-\u9fff]{2,}+(?![A-Za-z])")
_RARE_SIGN = re.compile("[^\x00-\x7fÀ-ÿ‘’“”„–—…«»¡¿°§£€½\xa0]")
_BINARY = re.compile(rb"[\x01-\x08]")  # NUL alone is also how some exports pad their text
UNKNOWN_ENCODING = (
    "the file's encoding is neither UTF-8 nor Windows-1252; save it as UTF-8 "
    "(or, for a source, name its encoding, as in `encoding: cp1251` or `encoding: shift_jis`)"
)
HEAD_BYTES = 400  # that are searched for the zero bytes of UTF-16
# In UTF-16, over one byte in 8 is a zero at an even place or at an odd one, and 4 times fewer at the other.
_ZERO_EVERY, _LOPSIDED = 8, 4


def read_text(path: Path, display: str, most: int, report: Report) -> Origin:
    return decode(read_bytes(path, most, Node(Origin(display)), report, "this file"), display, report)


def read_bytes(path: Path, most: int, place: Node, report: Report, subject: str) -> bytes:
    check_size(path, most, place, report, subject)
    try:
        return path.read_bytes()
    except OSError as error:
        report.stop(place, f"cannot read {subject}: {error.strerror}")


def check_size(path: Path, most: int, place: Node, report: Report, subject: str) -> None:
    try:
        status = path.stat()
    except OSError as error:
        report.stop(place, f"cannot read {subject}: {error.strerror}")
    if not stat.S_ISREG(status.st_mode):
        report.stop(place, f"cannot read {subject}: it is not an ordinary file")
    if status.st_size > most:
        report.stop(place, f"{subject} is larger than the limit of {most // limits.MB:,} MB; split it")


def marked_encoding(head: bytes) -> str:
    """The encoding that a file's first bytes give away, or an empty string."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    head = head[:HEAD_BYTES]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // _ZERO_EVERY, _LOPSIDED * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def decode(data: bytes, name: str, report: Report, encoding: str = "") -> Origin:
    """A byte-order mark outranks `encoding`. With neither, the file is UTF-8 or else Windows-1252."""
    encoding = marked_encoding(data) or encoding
    if not encoding and b"\0" in data and _BINARY.search(data):
        report.stop(Node(Origin(name)), "this is not a text file; save it as UTF-8 text")
    guessed = False
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        if encoding or _UTF8_LETTER.search(data):
            shown = (encoding or "utf-8").removesuffix("-sig")
            readable = Origin(name, normalise(data.decode(shown, "replace")))
            report.stop(
                _place(readable, max(readable.text.find("\ufffd"), 0)),
                f"this line is not valid {shown.upper()} ({getattr(error, 'reason', error)}); "
                "retype it and save the file as UTF-8",
            )
        text, guessed = data.decode("cp1252", "replace"), True
    origin = Origin(name, normalise(text.removesuffix("\x1a")))  # DOS programs end a file with Ctrl-Z
    if guessed and (odd := _NOT_WESTERN.search(origin.text)):
        report.stop(_place(origin, odd.start()), UNKNOWN_ENCODING)
    if guessed and (word := _east_asian_word(data)):
        report.stop(_place(origin, max(origin.text.find(word), 0)), UNKNOWN_ENCODING)
    if control := UNPRINTABLE.search(origin.text):
        warn_of_control(control[0], _place(origin, control.start()), report)
        return Origin(name, printable(origin.text))
    return origin


def as_western(data: bytes) -> str | None:
    """Bytes that are not UTF-8 as Windows-1252, if they can well be that."""
    text = data.decode("cp1252", "replace")
    return None if _UTF8_LETTER.search(data) or _NOT_WESTERN.search(text) or _east_asian_word(data) else text


def _east_asian_word(data: bytes) -> str:
    """How a word looks as Windows-1252, if all the bytes make sense as Shift-JIS or Big5 and it does not.

    Half of the bytes of these code pages may be ASCII letters, which hides them from _NOT_WESTERN.
    """
    for encoding in ("cp932", "cp950"):
        try:
            words: list[str] = _EAST_ASIAN_WORD.findall(data.decode(encoding))
        except UnicodeError:
            continue
        for word in words:
            if _RARE_SIGN.search(western := word.encode(encoding, "replace").decode("cp1252", "replace")):
                return western
    return ""


def warn_of_control(character: str, place: Node, report: Report) -> None:
    report.warn(place, f"control characters, such as U+{ord(character):04X} here, are read as spaces")


def _place(origin: Origin, offset: int) -> Node:
    return Node(origin, origin.text.count("\n", 0, offset) + 1, offset - origin.text.rfind("\n", 0, offset))
