"""Which lines in capitals are speakers, and who they are. The whole script decides that."""

import re
from collections.abc import Sequence
from functools import cached_property, lru_cache

from storygen.read import limits, speakers
from storygen.read.nodes import Text, first_of_each
from storygen.read.report import quote
from storygen.read.sources.screenplay.headings import read_heading
from storygen.read.sources.screenplay.mentions import Mentions
from storygen.read.sources.screenplay.paragraphs import Paragraph
from storygen.read.sources.screenplay.shots import CUTTING, SHOT
from storygen.read.sources.source import Source

# The forms that tell against a cue, each with the points of evidence that it takes to outweigh it.
_FORMS = (
    (re.compile(r".*(?:[!?！？。…]|--|\.\.\.|: | (?:THE|OF|AND|INTO|WITH)$).*|.* .* [^\W\d]{4,}\."), 4),
    (re.compile(r".*[:：]|.* [-–—] .*"), 3),
    (re.compile(r".* [^\W\d]{4,}\."), 2),  # a short sentence, or an abbreviation
    (re.compile(r"(?:\S+ ){4}.*"), 1),
)
_CAMERA_WORD, _CAMERA_PHRASE = 3, 4
_DOUBTED = -1  # with fewer points a cue is a direction, and with more it is a speaker beyond doubt
_FEW_TURNS = 2  # a plain name with more is not weighed
_ADDRESSES = re.compile(r"[?？]|\b(?:I|[Mm]e|[Mm]y|[Yy]our?)\b")
_MID_SENTENCE = re.compile(r"(?<=[^\WA-Z\d] |, )[^\W\d_a-z]\w+")
_INTRODUCED = re.compile(r"\b(?:[^\W\d_a-z]{2,}+\.? ){0,3}[^\W\d_a-z]{2,}+(?=, | \()")


@lru_cache(maxsize=4096)
def bare_name(cue: str) -> str:
    return speakers.without_extension(speakers.without_asides(speakers.without_extension(cue)))


@lru_cache(maxsize=4096)
def suspicion(name: str) -> int:
    """How much a cue's own form says that it is a direction, or a sentence in capitals."""
    if len(name) > limits.NAME_LENGTH:  # which the story's reader refuses
        return 0
    words = name.rstrip(".:")
    if name.isupper() and (SHOT.fullmatch(words) or CUTTING.fullmatch(words) or CUTTING.fullmatch(name)):
        return _CAMERA_PHRASE if " " in name else _CAMERA_WORD
    return next((points for form, points in _FORMS if form.fullmatch(name)), 0)


class Cues:
    """The evidence of a whole script on its cues."""

    def __init__(self, paragraphs: list[Paragraph], source: Source) -> None:
        self._paragraphs, self._source = paragraphs, source
        self._turns: dict[str, list[int]] = {}
        for index, paragraph in enumerate(paragraphs):
            if paragraph.kind == "cue":
                self._turns.setdefault(bare_name(paragraph.text.value), []).append(index)

    def sifted(self) -> list[Paragraph]:
        """The paragraphs, with action in the place of each cue that is a direction."""
        summary, directions = self._source.report.summary, set()
        for name, turns in self._turns.items():
            if (len(turns) > _FEW_TURNS and not suspicion(name)) or self._source.spells_out(name):
                continue
            if (plain := name.rstrip(":")) != name and plain in self._turns and not suspicion(plain):
                continue  # ADA: is Ada, who speaks elsewhere
            points, first = self._points(name, turns), self._paragraphs[turns[0]].text
            if points < _DOUBTED and not any(self._paragraphs[turn].forced for turn in turns):
                directions.update(turns)
                summary.add("Left out as directions, unless `characters` lists them", quote(name), first)
            elif points <= _DOUBTED:
                summary.add("Doubted as characters, which `leave_out` removes", quote(name), first)
        found = []
        for index, paragraph in enumerate(self._paragraphs):
            if index in directions:
                lines = (paragraph.text.value, paragraph.speech)
                found += [Paragraph("action", paragraph.text.text(line)) for line in lines]
            else:
                found.append(paragraph)
        self._doubt_lone_names({p.text.value for p in found if p.kind == "cue" and not p.forced})
        return found

    def _doubt_lone_names(self, cues: set[str]) -> None:
        """A cue is action if it is not in capitals, or if a blank line parts it from its speech."""
        cast = {bare_name(cue).upper() for cue in cues}
        remark = "Doubted, and read as action, since a cue is in capitals with its speech straight under it"
        for line in (p.text for p in self._paragraphs if p.kind == "action"):
            if line.value.partition("(")[0].strip().upper() in cast and bare_name(line.value).upper() in cast:
                self._source.report.summary.add(remark, quote(line.value), line)

    def _points(self, name: str, turns: list[int]) -> int:
        """For a speaker, less those for a direction."""
        cues = [self._paragraphs[turn] for turn in turns]
        answered = sum(self._is_answered(name, turn) for turn in turns)
        marked = sum(cue.text.value != name or cue.speech.startswith("(") for cue in cues)
        addresses = 3 * sum(bool(_ADDRESSES.search(cue.speech)) for cue in cues) >= len(cues)
        points = 2 * (2 * marked > len(cues)) + addresses - suspicion(name)
        points += min(answered, 2) if 2 * answered >= len(cues) else 0
        if points > 0:
            return points
        describes = len(cues) > _FEW_TURNS or any(
            cue.speech[:1].islower() or any(self._plain_cast.find(cue.speech)) for cue in cues
        )
        points -= (describes and not addresses) + (name in self._places)
        return points + 2 * (points < 0 and self._is_named(name, in_capitals=not suspicion(name)))

    def _is_answered(self, name: str, turn: int) -> bool:
        following = self._paragraphs[turn + 1 : turn + 2]
        others = (bare_name(each.text.value) for each in following if each.kind == "cue")
        return any(other != name and not suspicion(other) for other in others)

    def _is_named(self, name: str, in_capitals: bool) -> bool:
        """By the action or a speech. The capitals with which a person is introduced are a shot's too."""
        return all(
            word.title() in self._proper_words or (in_capitals and word.upper() in self._proper_words)
            for word in re.findall(r"\w\w+", name) or [name]
        )

    @cached_property
    def _proper_words(self) -> set[str]:
        prose = "\n".join(p.text.value if p.kind == "action" else p.speech for p in self._paragraphs)
        return {*_MID_SENTENCE.findall(prose), *" ".join(_INTRODUCED.findall(prose)).split()}

    @cached_property
    def _plain_cast(self) -> Mentions:
        return Mentions({name: name for name in self._turns if not suspicion(name)})

    @cached_property
    def _places(self) -> set[str]:
        headings = {p.text.value.upper() for p in self._paragraphs if p.kind == "heading"}
        return {part for heading in headings for part in read_heading(heading).place}

    def speakers(self, scenes: Sequence[Sequence[Paragraph]]) -> dict[str, list[Text]]:
        """For each distinct cue of these scenes, those who speak. Letter case makes no new character."""
        source, summary = self._source, self._source.report.summary
        first = first_of_each(cue.text for cues in scenes for cue in cues)
        listed = {name.casefold(): line for name, line in source.vouched.items()}
        spelt = {speakers.folded(name): line for name, line in listed.items()}
        bare = {cue: cue if source.spells_out(cue) else bare_name(cue).rstrip(":") or cue for cue in first}
        known = {*bare.values(), *source.vouched}
        crowds = {name for name in known if speakers.is_nobody(name) and not source.spells_out(name)}
        turns = [[bare[cue.text.value] for cue in cues] for cues in scenes] if crowds else []
        crowds = {
            n for n in crowds if not speakers.is_a_person(n, turns, self._is_named(n, in_capitals=True))
        }
        found: dict[str, list[Text]] = {}
        for typed, name in bare.items():
            names = [name]
            if name in crowds:
                summary.add("Left out as no characters", quote(name), first[typed])
                names = []
            elif not source.spells_out(name):
                parts = speakers.joint_speakers(speakers.without_suffix(name, known), known)
                names = [part for part in parts if part not in crowds]
                if names != [name]:
                    summary.add("Names read otherwise than typed", f"{quote(name)} as {' and '.join(names)}")
            lines = (listed.get(n.casefold()) or spelt.setdefault(speakers.folded(n), n) for n in names)
            found[typed] = [first[typed].text(line) for line in lines]
        return found

    def introduced(self) -> dict[str, Text]:
        """Those whom the action presents in capitals, as in `NELL, a courier` and `ORRIN (40)`."""
        action = (p.text for p in self._paragraphs if p.kind == "action")
        found = first_of_each(
            line.text(name)
            for line in action
            for name in _INTRODUCED.findall(line.value)
            if name.isupper() and not (suspicion(name) or speakers.is_nobody(name))
        )
        for name, line in found.items():
            self._source.report.summary.add("Doubted as characters, since nobody speaks", quote(name), line)
        return found
