"""A feed counts time from twelve hours before its agency's noon. Planners read the clock at the stop."""

import datetime
from collections.abc import Iterable
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from storygen.model.schedule import DAY
from storygen.read.schedule.times import clock_text
from storygen.read.sources.gtfs.feed import Feed

Time = tuple[int, str]  # seconds of the service day, and the stop's time zone if it names one

_YEARS = range(1900, 2100)  # for which time zones are looked up


def local_times(feed: Feed, day: datetime.date | None, times: Iterable[Time]) -> dict[Time, str]:
    """As the feed has them, unless the clocks change or differ. Then each has its date and its offset."""
    plain = {time: clock_text(time[0]) for time in times}
    agencies = (row.trimmed()[0] for row in feed.rows("agency", (), ("agency_timezone",)))
    if not day or day.year not in _YEARS or not (agency := next(filter(None, agencies), "")):
        return plain
    zones = {name: _zone(name, feed) for name in sorted({agency, *(name for _, name in plain if name)})}
    if not (home := zones[agency]):
        return plain
    noon = datetime.datetime.combine(day, datetime.time(12), home)
    start = noon.timestamp() - DAY // 2
    local = {
        time: datetime.datetime.fromtimestamp(start + time[0], zones.get(time[1]) or home) for time in plain
    }
    if all(moment.utcoffset() == noon.utcoffset() for moment in local.values()):
        return plain
    return {time: moment.isoformat(" ") for time, moment in local.items()}


def _zone(name: str, feed: Feed) -> ZoneInfo | None:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError, ImportError, TypeError):
        message = f"the time zone {name[:60]!r} is unknown, so its times are shown as the feed writes them"
        feed.source.report.note(feed.source.named_at, message)
        return None
