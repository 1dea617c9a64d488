"""Our columns, and the headers that they usually have, the surest first."""

import unicodedata
from functools import lru_cache

from storygen.read.raw_document import Kind

_TRIPS = {
    "unit": "unit unitid unitno unitnumber vehicle vehicleid trainset "
    "duty diagram block blockid fahrzeug umlauf",
    "units": "units vehicles composition formation consist fahrzeuge",
    "trip": "trip tripid fahrt fahrtid",
    "position": "position pos unitposition",
    "type": "unittype vehicletype type class fahrzeugtyp baureihe",
    "next": "next nextduty folgeumlauf",
    "train": "train trainnumber trainno trainnr trainid headcode zug zugnummer zugnr",
    "from": "from fromstation origin originstation departurestation depstation startstation von",
    "dep": "dep departuretime deptime starttime departure departs depart start abfahrt ab",
    "to": "to tostation destination destinationstation dest arrivalstation arrstation endstation nach",
    "arr": "arr arrivaltime arrtime endtime arrival arrives arrive end ankunft an",
    "date": "date servicedate operatingdate operatingday depdate departuredate startdate datum",
    "arr_date": "arrdate arrivaldate enddate",
    "day": "day dayno daynumber weekday tag",
    "day_offset": "",
    "kind": "kind tripkind triptype activity",
    "from_track": "",
    "to_track": "",
    "line": "",
    "km": "",
    "empty": "",
    "note": "note notes remark remarks comment comments bemerkung",
}
# Those after a bar often mean something else, so a fault in such a column is no fault of the table.
_SCENES = {
    "scene": "scene sceneid sceneno scenenumber step | scenenr scenenum sc szene scène escena scena",
    "character": "character charactername person speaker role "
    "| speakername player figur sprecher personnage locuteur personaje personaggio spreker",
    "with": "with characters cast who people participants | participant castmembers castids "
    "castlist characterlist characterspresent charactersinscene "
    "figuren personen personnages personajes personaggi personages",
    "pov": "| pov povcharacter viewpoint viewpointcharacter pointofview perspektive",
    "title": "title scenetitle scenename | label titel titre título titolo file filename name",
    "chapter": "chapter | chapterno chapternumber chapternum kapitel chapitre capítulo capitolo hoofdstuk",
    "act": "act | actno actnumber actnum akt acte acto atto",
    "episode": "episode | episodeno episodenumber episodenum episodeid ep folge épisode episodio",
    "part": "| part partno partnumber teil partie parte deel",
    "book": "| book bookno booknumber volume buch band livre tome libro boek",
    "season": "| season seasonno seasonnumber seasonnum seasonid series staffel saison temporada seizoen",
    "location": "location place setting where | locations places ort schauplatz lieu lugar luogo locatie",
    "sublocation": "| sublocation subplace sublocations",
    "heading": "| sceneheading slugline set",
    "time": "time when | storytime timeofday dn daynight zeit uhrzeit heure",
    "date": "date | storydate startdate storyday scriptday datum fecha day",
    "flashback": "| flashback isflashback rückblende",
    "plots": "| plots plot plotline plotlines subplot subplots thread threads storyline storylines storyarc "
    "storyarcs arc arcs",
    "note": "note notes summary description synopsis comment comments | beschreibung résumé",
    "speech": "",
    "type": "| h headinglevel type itemtype level class",
    "position": "| narrativeposition narrativeorder",
}
HEADERS: dict[Kind, dict[str, list[str]]] = {
    "schedule": {column: headers.split() for column, headers in _TRIPS.items()},
    "story": {column: headers.replace("|", "").split() for column, headers in _SCENES.items()},
}
UNSURE = frozenset(header for headers in _SCENES.values() for header in headers.partition("|")[2].split())
# These head a column of speeches only beside one of speakers, and above words.
SPEECHES = (
    "text",
    "line",
    "lines",
    "dialogue",
    "dialog",
    "speech",
    "spokenwords",
    "utterance",
    "quote",
    "sentence",
)
LEVELS = ("season", "book", "part", "episode", "act", "chapter")  # in their usual order, from the outermost
REQUIRED: dict[Kind, tuple[tuple[str, ...], ...]] = {
    "schedule": (("unit", "units"), ("from",), ("dep",), ("to",), ("arr",)),
    "story": (("with", "character"),),
}
_LONGEST = 200  # letters of a cell that count; any cell of the first rows is tried as a header


@lru_cache(maxsize=1024)  # the first rows are tried as a header for each separator and kind
def header_form(header: str) -> str:
    """`Train No.` and `train_no` are the same header."""
    folded = unicodedata.normalize("NFKC", header[:_LONGEST]).casefold()
    return "".join(filter(str.isalnum, folded)) or folded.strip()
