"""What a row is for, by the plan's own word for it."""

import re
from collections.abc import Callable
from functools import lru_cache

from storygen.model.schedule import TRIP_KINDS
from storygen.read import values
from storygen.read.nodes import Text
from storygen.read.report import Report, listing, quote
from storygen.read.sources.source import Source
from storygen.read.sources.table.evidence import YES
from storygen.read.sources.table.records import Record, filled
from storygen.read.sources.table.trips.gaps import fill_down_units

PLAIN_WORDS = frozenset((*TRIP_KINDS, "deadhead", "dead-head", "ecs"))
# Tried in this order on whole words, so that "empty to depot for cleaning" is an empty run.
_WORDS = {
    "empty": r"empty|dead ?(?:head\w*|run\w*|mileage)|ecs|(?:non ?|out of |not in )(?:revenue|service)"
    r"|materi[ae]l (?:trip|run)|pull ?(?:out|in|back)|(?:re)?positioning|light (?:engine|loco\w*|run\w*)"
    r"|(?:depot|garage) (?:run|trip)|shunt\w*|leer|leer(?:fahrt|zug|reise|material|lauf)\w*|überführung\w*"
    r"|(?:betriebs|aussetz|einsetz|ausrück|einrück|umsetz|dienst)(?:er|fahrt)|rangier\w*"
    r"|^(?:dead|dh)$"
    r"|(?:materiaal|materieel|mat|remise|garage|lege) ?rit|leeg|(?:ledig|leeg) materieel|uitrukken|inrukken"
    r"|rangeren|haut le pied|hlp|vide|(?:sortie|rentrée|entrée) (?:de |du |au )?dépôt|man(?:œ|oe)uvre",
    "maintenance": r"maint(?:enance)?|(?:re)?charg(?:e|ing)|(?:re)?fuel\w*|clean\w*|wash\w*|servicing"
    r"|inspection|exam|repair|overhaul|workshop|\w*(?:wartung|reinigung|wäsche|ladung)|instandhaltung"
    r"|werkstatt|(?:auf|nach)?laden|(?:be)?tank(?:en|ung)|inspektion|onderhoud|op ?laden|schoonma(?:ak|ken)"
    r"|reinig(?:en|ing)|wassen|entretien|nettoyage|lavage|plein|ravitaillement|révision",
    "crew": r"(?:sign|clock|book)(?:ing)? ?(?:on|off|in|out)|sign ?up|relief (?:car|vehicle|van)"
    r"|(?:public|crew|driver) (?:travel|change\w*|break|relief)|^(?:pre|post) ?trip$|fussweg|fahrerwechsel"
    r"|dienst(?:beginn|antritt|ende|schluss)|(?:vorbereitung|abschluss)s?(?:zeit|dienst)"
    r"|(?:prise|fin) de service|(?:aanvang|einde) dienst|(?:op|af)stap(?:tijd|pen)?",
    "standing": r"idle|idling|stand(?:ing|by|zeit)?|layover|wait(?:ing)?|park(?:ed|ing|en|eren)"
    r"|stabl(?:ed|ing)|break|pause|dwell|turnaround|stillstand|abstell\w*|abgestellt|wende(?:zeit)?"
    r"|warte(?:n|zeit)|stilstand|stilstaan|wachten|opstellen|pauze"
    r"|attente|stationnement|battement|remisage",
    # A vehicle may do these too: a relief train runs, and so does a taxi.
    "crew or trip": r"^(?:relief|changeover|handover|taxi|walk(?:ing)?|travel|report|attendance|split"
    r"|meal|lunch|check ?(?:in|out)|ablösung|aflossing|aflossen|lopen|relève)(?: time)?$",
    "service": r"service|revenue|passenger|trip|fahrt|(?:fahrgast|linien|kunden|nutz|last|zug|fahrplan)fahrt"
    r"|(?:dienst|reizigers|lijn) ?rit|rit|course|commerciale?|voyageurs?|trajet",
}
CREW_KINDS = ("crew", "crew or trip")
_SPARE = ("spare", "reserve", "réserve")
_PATTERNS = {kind: re.compile(rf"\b(?:{words})\b") for kind, words in _WORDS.items()}


@lru_cache(maxsize=1024)
def kind_of(word: str) -> str | None:
    """One of the kinds of trip, `standing`, or one of CREW_KINDS."""
    spaced = _spaced(word)
    return next((kind for kind, pattern in _PATTERNS.items() if pattern.search(spaced)), None)


def _spaced(word: str) -> str:
    return " ".join(re.split(r"[\W_]+", word[:100].casefold())).strip()


def named_kinds(source: Source) -> dict[str, str]:
    """The option `kinds`."""
    report = source.report
    given = values.entries(source.options.get("kinds"), report, "{THEIR WORD: empty}")
    return {
        theirs.value.casefold(): values.choice(kind, (*TRIP_KINDS, "skip"), report, "kind") or "skip"
        for theirs, kind in given
    }


def is_empty_run(word: str) -> bool:
    """Whether it says nothing else, unlike the name of a stop such as Empty Quarter."""
    return bool(_PATTERNS["empty"].fullmatch(_spaced(word)))


def rows_of_vehicles(rows: list[Record], source: Source) -> list[Record]:
    """Without a crew's events, and with the units that are named only once."""
    report, named = source.report, named_kinds(source)
    words = ((row, row["kind"].value) for row in rows if "kind" in row)
    kinds = {id(row): kind_of(word) for row, word in words if word.casefold() not in named}

    def without(is_event: Callable[[Record], bool], rows: list[Record]) -> list[Record]:
        events = {id(row): row["kind"] for row in rows if "kind" in row and is_event(row)}
        for cell in events.values():
            report.summary.add("Left out as a crew's events", quote(cell.value), cell)
        return [row for row in rows if id(row) not in events]

    def is_event(row: Record) -> bool:
        kind = kinds.get(id(row))
        return kind == "crew" or (_stays(row) and (kind in CREW_KINDS or not _has_unit(row)))

    if set(CREW_KINDS).isdisjoint(kinds.values()):
        return fill_down_units(rows, report)
    # Those without a unit go first, so that they are not taken for rows of the unit above.
    rows = without(lambda row: kinds.get(id(row)) in CREW_KINDS and not _has_unit(row), rows)
    return without(is_event, fill_down_units(rows, report))


def is_spare_row(record: Record, source: Source, is_guessed: bool) -> bool:
    """Whether it says that its unit stands, which needs no times."""
    word = record.text("kind").casefold()
    stands = kind_of(word) == "standing" or (word in _SPARE and not is_guessed)
    return stands and _has_unit(record) and word not in named_kinds(source)


def _has_unit(record: Record) -> bool:
    return "unit" in record or "units" in record


def find_runs_without_line(rows: list[Record], report: Report) -> None:
    """Where nothing else tells kinds apart, an export may leave out the line of an empty run."""
    bare = [record for record in rows if "line" not in record and "kind" not in record]
    if not bare or 2 * len(bare) > len(rows) or any(map(_stays, bare)):
        return
    served = {cell.value for cell in filled((row for row in rows if "line" in row), "from", "to")}
    off_lines = sum(not served >= {record.text("from"), record.text("to")} for record in bare)
    if 2 * off_lines > len(bare) and not filled(bare, "train"):
        for record in bare:
            record["kind"] = record.place.text("empty")
        outcome = "are read as empty runs, since most go where no line does; if they are services"
        advice = 'write `columns: {empty: ""}` in the source'
    else:
        outcome = "are read as services; if they are empty runs"
        advice = 'add a column Kind that says so, and if not, write `columns: {empty: ""}` in the source'
    report.note(
        bare[0].place, f"the trips without a line, {len(bare):,} from this one on, {outcome}, {advice}"
    )


def with_our_kinds(rows: list[Record], source: Source, is_guessed: bool) -> tuple[list[Record], list[Record]]:
    """The rows of trips, and those of standing. In a column that `is_guessed`, other words are service."""
    report, named = source.report, named_kinds(source)
    if named and not any("kind" in record for record in rows):
        message = "the table has no column of kinds; name it, as in `columns: {kind: ...}`"
        report.error(source.options["kinds"], message)
    kept, standing, assumed = [], [], dict[str, Text]()
    for record in rows:
        if cell := record.get("kind"):
            word = values.text(cell, report)
            kind = named.get(word.casefold()) or _fitting_kind(word, record)
            if kind is None and not is_guessed and word.casefold() in _SPARE and _stays(record):
                kind = "standing"
            if kind is None and is_guessed:
                assumed.setdefault(word, cell)
            elif kind is None:
                kind = named[word.casefold()] = "skip"  # one message for each word is enough
                likely = "maintenance" if "from" in record and _stays(record) else "service"
                others = listing(each for each in (*TRIP_KINDS, "skip") if each != likely)
                advice = f"write `kinds: {{{word[:60]}: {likely}}}` in the source, or {others}"
                report.error(cell, f"unknown kind {quote(word)}; {advice}")
            if kind in ("skip", "standing"):
                report.summary.add(
                    f"Left out as {'standing' if kind == 'standing' else 'no trip'}", quote(word)
                )
                standing += [record] * (kind == "standing" and "from" in record)
                continue
            if kind == "maintenance" and word.casefold() != kind:
                record["activity"] = cell.text(word)
            cell.value = kind or "service"
        if (flag := record.get("empty")) and flag.value.casefold() in YES:
            record["kind"] = record["kind"] if "activity" in record else flag.text("empty")
        elif "kind" not in record and "line" in record and kind_of(record["line"].value) == "empty":
            record["kind"] = record.pop("line").text("empty")
        kept.append(record)
    if assumed:
        report.note(
            next(iter(assumed.values())),
            f"rows with {listing(map(quote, assumed), 'and', 8)} are read as service; for another kind, "
            f"write `kinds: {{{next(iter(assumed))[:60]}: empty}}` or the like in the source",
        )
    return kept, standing


def _fitting_kind(word: str, record: Record) -> str | None:
    """A vehicle that moves is not standing, whatever the row calls it."""
    kind = kind_of(word)
    return None if kind in CREW_KINDS or (kind == "standing" and not _stays(record)) else kind


def _stays(record: Record) -> bool:
    return "to" not in record or "from" not in record or record["from"].value == record["to"].value
