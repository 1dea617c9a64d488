"""The headers of rail and bus planning in English, German, Dutch and French.

Many are everyday words, so one counts only if its column's values bear it out. They come after the plain
headers of `HEADERS`, and within each list the surest stand first.
"""

from itertools import product

_OUT = (
    "start departure dep departing from origin begin first abfahrt abfahrts ab von anfang anfangs vertrek van"
)
_IN = (
    "end arrival arr arriving to destination dest finish last ankunft ankunfts an nach ziel end ende "
    "aankomst eind naar"
)
_PLACES = (
    "location station stop place name stopname stationname stopid stationcode code loc point terminal tiploc "
    "ort bahnhof bf bhf haltestelle halt hst betriebsstelle locatie halte plaats punt"
)
_TIMES = "time zeit uhrzeit tijd"
_TRACKS = "track platform plat gleis bahnsteig steig spoor perron"
_DAYS = "day weekday tag wochentag dag"
_NUMBERS = "id no nr number nummer name code"


def _words(text: str) -> list[str]:
    return text.split()


def _joined(first: str, second: str) -> list[str]:
    """In either order, as in Departure station and Station from."""
    pairs = list(product(first.split(), second.split()))
    return [*map("".join, pairs), *(two + one for one, two in pairs)]


def _french(nouns: str, end: str) -> list[str]:
    links = ("de", "d", "")
    return ["".join(parts) for parts in product(nouns.split(), links, end.split())]


def _numbered(nouns: str) -> list[str]:
    return [*nouns.split(), *_joined(nouns, _NUMBERS), *_french("numéro numero no n", nouns)]


# These head a column of stations as often as one of times.
_STARTS = (
    "start departure departs depart départ dep abfahrt ab von beginn begin anfang vertrek van de from début"
)
_ENDS = (
    "end arrival arrives arrive arrivée arrivee arr ankunft an bis nach ende aankomst naar tot eind "
    "einde à fin to"
)
_LEAVING, _REACHING = "départ depart début debut origine", "arrivée arrivee fin destination"
# Two columns with one of these headers are the two ends of a trip.
EITHER_TIME = ("time", "zeit", "uhrzeit", "tijd", "heure")
EITHER_PLACE = _words("location station stop ort bahnhof haltestelle locatie halte gare lieu")
EITHER_TRACK = _words(f"{_TRACKS} voie quai")

# A plan with these gives alternative days, and not one day after another.
DAY_TYPES = _words(
    "days daytype daytypes daysrun daysofoperation operatingdays runningdays rundays "
    "servicedays weekdays calendar tage verkehrstage verkehrstag tagesart tagtyp wochentage "
    "dagen dagsoort dagtype rijdagen jours typedejour typejour joursdecirculation régime regime"
)
_LENGTHS = "distance tripdistance dist length entfernung distanz strecke länge afstand lengte longueur"
# The headers of distances that are not in kilometres, each with its unit.
DISTANCE_UNITS = {
    **dict.fromkeys(_words("meters metres meter"), "m"),
    **dict.fromkeys(_joined(_LENGTHS, "m inm meter meters inmeters metres inmetres"), "m"),
    **dict.fromkeys([*_words("miles mileage"), *_joined(_LENGTHS, "mi miles inmiles")], "mi"),
    **dict.fromkeys(_joined("distance dist", "ft feet infeet"), "ft"),
}
RIDERS = _words("demand passengers pax ridership load fahrgäste reisende reizigers passagiers voyageurs")
BUSES = _numbered("bus autobus")

HEADERS = {
    "unit": [
        *_numbered("vehicleblock busblock vehicleduty vehicleschedule"),
        *_numbered("umlauf omloop roulement rotation block duty diagram unit vehicle"),
        *_numbered("fahrzeug voertuig véhicule vehicule rame engin treinstel triebzug wagen"),
        *BUSES,
        *_numbered(
            "set tram car loco working runningboard wagenumlauf fahrzeugumlauf wagenomloop dienst kurs"
        ),
        *("servicevoiture", "voiture", "allocation", "fleetnumber"),
    ],
    "units": _words("zugbildung komposition samenstelling rames sets"),
    "from": [
        *_joined(_OUT, _PLACES),
        *_french("gare lieu arrêt arret station", _LEAVING),
        *("origine", "herkomst", "oorsprong", *_STARTS.split()),
    ],
    "dep": [*_joined(_OUT, _TIMES), *_french("heure h", _LEAVING), "abf", "vert", *_STARTS.split()],
    "to": [
        *_joined(_IN, _PLACES),
        *_french("gare lieu arrêt arret station", _REACHING),
        *("ziel", "bestemming", "terminus", "vers", *_ENDS.split()),
    ],
    "arr": [*_joined(f"{_IN} bis", _TIMES), *_french("heure h", _REACHING), "ank", "aank", *_ENDS.split()],
    "from_track": [*_joined(_OUT, _TRACKS), *_french("voie quai", _LEAVING)],
    "to_track": [*_joined(_IN, _TRACKS), *_french("voie quai", _REACHING)],
    "train": [*_numbered("train trein zug"), "reportingnumber", "servicenumber"],
    "trip": [*_joined("trip fahrt rit", _NUMBERS), *_numbered("journey course"), "rit"],
    "line": [*_numbered("line route linie lijn ligne buslijn"), "routeshortname"],
    "km": [
        *_words("km kms"),
        *_joined(_LENGTHS, "km inkm"),
        *_words("kilometres kilometers kilometer kilomètres distance dist"),
        *_words("entfernung distanz laufleistung afstand"),
        *DISTANCE_UNITS,
    ],
    "kind": _words(
        "activitytype eventtype task event movement movementtype servicetype fahrtart fahrttyp art typ "
        "tätigkeit aktivität leistung leistungsart activiteit soort ritsoort rittype activité "
        "activite nature typedecourse category traincategory tripcategory categorie catégorie "
        "kategorie gattung zuggattung type"
    ),
    "empty": _words(
        "empty emptytrip emptyrun isempty deadhead isdeadhead deadrun ecs nonrevenue leer leerfahrt "
        "leeg legerit materiaalrit àvide avide hlp hautlepied"
    ),
    "type": _words(
        "stocktype bustype fleet fahrzeugart materieel materieeltype voertuigtype matériel "
        "typedematériel série"
    ),
    "next": _words("nextdiagram nextblock nextworking volgendeomloop roulementsuivant"),
    "date": [*_joined("abfahrts vertrek start", "datum"), *_french("date", _LEAVING)],
    "arr_date": [
        *_joined("ankunfts aankomst end eind", "datum"),
        *_french("date jour", _REACHING),
        *_joined(_IN, _DAYS),
    ],
    "day": [
        *_joined(_OUT, _DAYS),
        *_french("jour", _LEAVING),
        *_words("dayofweek wochentag dag weekdag jour"),
        *DAY_TYPES,
    ],
    "day_offset": _words("dayoffset startdayoffset daysoffset tagesversatz tagoffset dagoffset"),
    "note": _words("bemerkungen hinweis opmerking opmerkingen remarque remarques observations commentaire"),
}
