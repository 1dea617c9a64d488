"""What a row is for, by the plan's own word for it."""

import re
from functools import lru_cache

from storygen.model.schedule import TRIP_KINDS
from storygen.read import values
from storygen.read.nodes import Text
from storygen.read.report import listing, quote
from storygen.read.sources.source import Source
from storygen.read.sources.table.evidence import YES
from storygen.read.sources.table.records import Record

PLAIN_WORDS = frozenset((*TRIP_KINDS, "deadhead", "dead-head", "ecs"))
# Tried in this order on whole words, so that "empty to depot for cleaning" is an empty run.
_WORDS = {
    "empty": r"empty|dead ?(?:head\w*|run\w*|mileage)|ecs|(?:non ?|out of |not in )(?:revenue|service)"
    r"|materi[ae]l (?:trip|run)|pull ?(?:out|in|back)|(?:re)?positioning|light (?:engine|loco\w*|run\w*)"
    r"|(?:depot|garage) (?:run|trip)|shunt\w*|leer|leer(?:fahrt|zug|reise|material|lauf)\w*|überführung\w*"
    r"|(?:betriebs|aussetz|einsetz|ausrück|einrück|umsetz|dienst)(?:er|fahrt)|rangier\w*"
    r"|(?:materiaal|materieel|mat|remise|garage|lege) ?rit|leeg|(?:ledig|leeg) materieel|uitrukken|inrukken"
    r"|rangeren|haut le pied|hlp|vide|(?:sortie|rentrée|entrée) (?:de |du |au )?dépôt|man(?:œ|oe)uvre",
    "maintenance": r"maint(?:enance)?|(?:re)?charg(?:e|ing)|(?:re)?fuel\w*|clean\w*|wash\w*|servicing"
    r"|inspection|exam|repair|overhaul|workshop|\w*(?:wartung|reinigung|wäsche|ladung)|instandhaltung"
    r"|werkstatt|(?:auf|nach)?laden|(?:be)?tank(?:en|ung)|inspektion|onderhoud|op ?laden|schoonma(?:ak|ken)"
    r"|reinig(?:en|ing)|wassen|entretien|nettoyage|lavage|plein|ravitaillement|révision",
    "standing": r"idle|idling|stand(?:ing|by|zeit)?|layover|wait(?:ing)?|park(?:ed|ing|en|eren)"
    r"|stabl(?:ed|ing)|break|pause|dwell|turnaround|stillstand|abstell\w*|abgestellt|wende(?:zeit)?"
    r"|warte(?:n|zeit)|stilstand|stilstaan|wachten|opstellen|pauze"
    r"|attente|stationnement|battement|remisage",
    "service": r"service|revenue|passenger|trip|fahrt|(?:fahrgast|linien|kunden|nutz|last|zug|fahrplan)fahrt"
    r"|(?:dienst|reizigers|lijn) ?rit|rit|course|commerciale?|voyageurs?|trajet",
}
_SPARE = ("spare", "reserve", "réserve")
_PATTERNS = {kind: re.compile(rf"\b(?:{words})\b") for kind, words in _WORDS.items()}


@lru_cache(maxsize=1024)
def kind_of(word: str) -> str | None:
    """One of the kinds of trip, or `standing`."""
    spaced = " ".join(re.split(r"[\W_]+", word[:100].casefold())).strip()
    return next((kind for kind, pattern in _PATTERNS.items() if pattern.search(spaced)), None)


def named_kinds(source: Source) -> dict[str, str]:
    """The option `kinds`."""
    report = source.report
    given = values.entries(source.options.get("kinds"), report, "{THEIR WORD: empty}")
    return {
        theirs.value.casefold(): values.choice(kind, (*TRIP_KINDS, "skip"), report, "kind") or "skip"
        for theirs, kind in given
    }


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
    return None if kind == "standing" and not _stays(record) else kind


def _stays(record: Record) -> bool:
    return "to" not in record or "from" not in record or record["from"].value == record["to"].value
