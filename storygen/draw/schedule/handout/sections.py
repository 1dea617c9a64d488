"""The tables that follow the drawing, and the key to its stations."""

from collections.abc import Iterable, Mapping

from storygen.draw.schedule.figures import Values
from storygen.draw.schedule.sections import schedule_sections
from storygen.draw.schedule.short_names import short_names
from storygen.draw.toolkit.tables import Column, Row, Section, Table
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.words.translation import _


def sections(tables: Values, short: Mapping[str, str], pages_of: Mapping[str, str]) -> list[Section]:
    """`short` has the form in which each station is shown, and `pages_of` the pages that draw each unit."""
    *figures, units, duties, couplings = schedule_sections(tables, short.__getitem__, pages_of).values()
    stations = station_section(_explained(short, tables["names"]))
    return [section for section in (*figures, stations, units, duties, couplings) if section.rows]


def station_section(names: Iterable[tuple[str, str]]) -> Section:
    columns = Column(_("Shown as"), "key"), Column(_("Name"), "text")
    return Section(_("Stations"), columns, [Table([*map(Row, names)])])


def station_key(facts: Facts, codes: Iterable[str]) -> list[str]:
    """What the codes and short forms of these stations stand for."""
    short = short_names(facts.codes)
    explained = _explained({code: short[code] for code in codes}, dict(facts.schedule.stations))
    return [f"{form} = {name}" for form, name in explained]


def _explained(short: Mapping[str, str], names: Mapping[str, str]) -> list[tuple[str, str]]:
    pairs = ((form, names.get(code, code)) for code, form in short.items())
    return sorted((pair for pair in pairs if pair[0] != pair[1]), key=lambda pair: natural_order(pair[0]))
