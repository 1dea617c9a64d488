"""A cell's stored value as text. Its format only decides how the value is printed."""

import datetime
import re

from storygen.model.schedule import DAY
from storygen.read import limits
from storygen.read.schedule.dates import WEEKDAYS
from storygen.read.schedule.times import clock_text
from storygen.read.unicode import normalise

_GROUPS = re.compile(r'0+(?:(?:\\?[-: ]|"[-: ]")0+)+')
_LITERAL = r'(?:"[^"]*"|\\.| )*'
_AFFIXED = re.compile(rf"({_LITERAL})([0#]|[0#][^a-z]*?[0#]|General)({_LITERAL})", re.IGNORECASE)
_MEASURE = re.compile(r" ?(?:h|hrs?|uhr|uur|min)\.?", re.IGNORECASE)
_ESCAPE = re.compile("_x000D_\n|_x([0-9A-Fa-f]{4})_")
_WEEKDAY = re.compile(r"(?:\[[^\]]*\])?(?:d{3,4}|n{2,3})", re.IGNORECASE)
_NO_CODES = re.compile(r'"[^"]*"|\\.|\[[^\]]{3,}\]')  # words, colours and locales
# A time past midnight is stored as a day of the epoch. It lies within so many days if its format shows a
# year and an hour, or else within a year.
_DAYS_OF_DATED_TIME = 32


def shown(value: object, shape: str, epoch: datetime.datetime) -> str:
    if isinstance(value, str):
        return normalise(_ESCAPE.sub(_unescaped, value))
    if isinstance(value, bool):
        return str(value).upper()
    shape = shape[:200].removesuffix(";@")
    if isinstance(value, int | float):
        return _number(value, shape)
    if isinstance(value, datetime.timedelta):
        if value.days <= limits.DAYS:
            return clock_text(round(value.total_seconds()))
        value, shape = epoch + value, "yh"  # a date, of which only the time is shown
    if isinstance(value, datetime.time):
        return clock_text(_seconds(value))
    return _moment(value, shape, epoch) if isinstance(value, datetime.datetime) else str(value)


def counts_from(epoch: datetime.datetime, value: datetime.datetime, shape: str) -> bool:
    """Whether a date is really a time past midnight or a weekday, stored as a day of the epoch."""
    codes = _NO_CODES.sub("", shape).lower()
    reach = _DAYS_OF_DATED_TIME * ("h" in codes) if "y" in codes or "mmm" in codes else 367
    return reach > 0 and -1 <= (value - epoch).days < reach


def _moment(value: datetime.datetime, shape: str, epoch: datetime.datetime) -> str:
    if counts_from(epoch, value, shape):
        if _WEEKDAY.fullmatch(shape):  # Excel counts a 29 February 1900, so is a day behind until then
            return WEEKDAYS[value.weekday() - (value < datetime.datetime(1900, 3, 1))].title()
        first = datetime.date(1899, 12, 31) if epoch.year < 1900 else epoch.date()
        return clock_text(max((value.date() - first).days, 0) * DAY + _seconds(value.time()))
    days, seconds = divmod(_seconds(value.time()), DAY)
    date = value.date() + datetime.timedelta(days)
    return f"{date} {clock_text(seconds)}" if seconds or "h" in shape.lower() else str(date)


def _unescaped(escape: re.Match[str]) -> str:
    code = int(escape[1] or "000D", 16)
    return "\n" if code == 0x0D else escape[0] if 0xD800 <= code <= 0xDFFF else chr(code)


def _number(value: float, shape: str) -> str:
    """755 may be formatted as 0755, 6.3 as 6.30, and 7 as ET 007."""
    before = after = ""
    if affixed := _AFFIXED.fullmatch(shape):
        before, after = (re.sub(r'"|\\(.)', r"\1", affixed[part]) for part in (1, 3))
        shape, after = affixed[2], "" if _MEASURE.fullmatch(after) else after
    padded = re.fullmatch(r"(0{1,20})(?:\.(0{1,9}))?", shape)
    if padded and round(value, decimals := len(padded[2] or "")) == value:
        return f"{before}{value:0{len(padded[0])}.{decimals}f}{after}"
    return before + _in_groups(f"{value:.15g}", shape) + after


def _in_groups(number: str, shape: str) -> str:
    """A format of zeros and separators shows 618 as 06:18, or 511001 as 511 001."""
    if not number.isdigit() or not _GROUPS.fullmatch(shape):
        return number
    shape = shape.replace("\\", "").replace('"', "")
    padded = number.zfill(shape.count("0"))
    spare = len(padded) - shape.count("0")
    digits = iter(padded[spare:])
    return padded[:spare] + "".join(next(digits) if mark == "0" else mark for mark in shape)


def _seconds(time: datetime.time) -> int:
    return time.hour * 3600 + time.minute * 60 + time.second + round(time.microsecond / 1e6)
