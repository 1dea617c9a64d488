"""The text of an element as a reader of the edition sees it."""

from storygen.read.xml_nodes import Element

ASIDE = ("note", "fw", "del", "rdg", "sic", "figure")  # an editor's additions, which are not the play
_APART = {"l", "p", "ab", "s", "lb", "stage"}
_NAME_PARTS = {"forename", "surname", "addname", "rolename", "genname", "namelink"}
_PREFERRED = ("expan", "reg", "corr")  # within a <choice>, which gives one thing in several ways
_GLUE = "\0"  # stands for a break within a word


def parts_of(element: Element) -> list[Element | str]:
    """Its content, with one reading of a choice."""
    if element.tag == "choice":
        readings = [reading for reading in element.children() if reading.tag not in ASIDE]
        return [*sorted(readings, key=lambda reading: reading.tag not in _PREFERRED)[:1]]
    return element.content


def edge_of(element: Element) -> str:
    """What stands on both sides of its text. Emphasis may begin within a word, but a verse cannot."""
    if element.attributes.get("break") == "no":
        return _GLUE
    return " " if element.tag in _APART else ""


def joined(pieces: list[str]) -> str:
    if _GLUE not in pieces:
        return "".join(pieces).strip()
    return "".join(part.strip().removesuffix("¬") for part in "".join(pieces).split(_GLUE))


def text_of(element: Element, *without: str) -> str:
    """On one line, less that of the editor and of some elements."""

    def pieces(holder: Element) -> list[str]:
        found = []
        for part in parts_of(holder):
            if isinstance(part, str):
                found.append(part)
            elif part.tag not in ASIDE and part.tag not in without:
                follows = part.tag in _NAME_PARTS and "".join(found[-2:])[-1:].isalpha()
                found += [" " if follows else edge_of(part), *pieces(part), edge_of(part)]
        return found

    return " ".join(joined(pieces(element)).split())
