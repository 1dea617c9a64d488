"""One time, as typed."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from storygen.model.schedule import DAY
from storygen.read.schedule.dates import TypedDate, split_date

_LONGEST = 80  # letters; no time needs more, and the patterns are spared a long text
_CLOCK = re.compile(
    r"""(?: (?P<hour>\d{1,5}) : (?P<minute>\d\d) (?: : (?P<second>\d\d) (?:[.,]\d+)? )?
          | (?P<short_hour>\d\d?) (?: [.,h] (?P<short_minute>\d\d) (?:\.(?P<short_second>\d\d))?
                                    | (?P<packed_minute>\d\d) (?P<packed_second>\d\d)?
                                    | (?=\ ?[ap]) ) )
        \ ? (?: (?P<half>[ap]) \.?\ ?m\.? | h | uhr )?
        \ ? (?P<rest>.*)""",
    re.VERBOSE | re.ASCII,
)
_LATER_DAY = re.compile(r"\(?\+ ?(\d{1,4}) ?(?:d|days?)?\)?", re.ASCII)
_OFFSET = re.compile(r"z|utc|gmt|(?:utc|gmt)? ?([-+−])([01]\d)(?::?([0-5]\d))?", re.ASCII)
_NO_TIME = "is not a time; write one such as 6:18, 06:18:30, 25:10, 01:10+1 or 2026-12-21 06:18"


@dataclass(frozen=True, slots=True)
class TypedTime:
    """A time of day, with whatever else its text says."""

    seconds: int  # since midnight; 25:10 and 01:10+1 are more than a day
    says_day: bool  # by a date, a +1, or an hour past 23
    date: TypedDate | None = None
    offset: int | None = None  # seconds ahead of UTC


def plain(text: str) -> str:
    """Lower case, with full-width digits as ordinary ones."""
    return " ".join(unicodedata.normalize("NFKC", text[: _LONGEST + 1]).lower().split())


@lru_cache(maxsize=8192)  # a table's reader and the timeline ask for the same times
def parse_time(typed: str) -> TypedTime:
    """Raises ValueError with the rest of a sentence about the text."""
    text = plain(typed)
    date, rest = split_date(text)
    if date and not rest:
        if not re.fullmatch(r"\d\d?\.\d\d\.\d\d", text):  # 06.18.30 is a time here
            raise ValueError("has no time of day; write one after the date, as in 2026-12-21 06:18")
        date, rest = None, text
    match = _CLOCK.fullmatch(rest.lstrip(" ,t") if date else rest)
    if not match or len(text) > _LONGEST or (match["packed_second"] and not date):
        raise ValueError(_NO_TIME)
    seconds, rest = _seconds(match), match["rest"]
    if not rest:
        return TypedTime(seconds, bool(date) or seconds >= DAY, date)
    if date and (zone := _OFFSET.fullmatch(rest)):
        offset = int(zone[2] or 0) * 3600 + int(zone[3] or 0) * 60
        return TypedTime(seconds, True, date, offset if zone[1] == "+" else -offset)
    if date:
        raise ValueError(
            f"ends in {rest.upper()}, which is no offset from UTC; write one such as +01:00 or Z"
        )
    if later := _LATER_DAY.fullmatch(rest):
        return TypedTime(seconds + int(later[1]) * DAY, True)
    raise ValueError(
        "has an offset from UTC but no date; write both or neither" if _OFFSET.fullmatch(rest) else _NO_TIME
    )


def clock_text(seconds: int) -> str:
    """HH:MM, with seconds if there are any. The hours run on past 24."""
    text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
    return f"{text}:{seconds % 60:02}" if seconds % 60 else text


def _seconds(match: re.Match[str]) -> int:
    hour = int(match["hour"] or match["short_hour"])
    minute = int(match["minute"] or match["short_minute"] or match["packed_minute"] or 0)
    second = int(match["second"] or match["short_second"] or match["packed_second"] or 0)
    if minute > 59 or second > 59 or (match["short_hour"] and hour > 47):
        raise ValueError(_NO_TIME)
    if match["half"]:
        if not 1 <= hour <= 12:
            raise ValueError("is not a time: with AM or PM, write an hour from 1 to 12")
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    return hour * 3600 + minute * 60 + second
