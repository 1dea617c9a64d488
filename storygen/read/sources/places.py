"""Places within places, as a source gives them: each is a path, such as (HOUSE, KITCHEN)."""

from collections import Counter
from collections.abc import Iterable

from storygen.read.nodes import Mapping, Node

Place = tuple[str, ...]  # from the outermost inwards; empty for no place


class Places:
    """Gives each path a name of its own, and declares which place lies within which.

    A part in another letter case is the same part, and is spelt as it first was.
    """

    def __init__(self, places: Iterable[Place]) -> None:
        first: dict[str, str] = {}
        spelt = {
            place: tuple(first.setdefault(part.casefold(), part) for part in place)
            for place in dict.fromkeys(places)
        }
        paths = dict.fromkeys(place[: n + 1] for place in spelt.values() for n in range(len(place)))
        uses = Counter(path[-1] for path in paths)
        self.names: dict[Place, str] = {(): ""}
        taken = {path[0] for path in paths}
        for path in paths:
            name = path[-1]
            if path[1:]:
                if uses[name] > 1:  # two houses may each have a kitchen
                    name = f"{self.names[path[:-1]]}: {name}"
                while name in taken:
                    name += "'"
                taken.add(name)
            self.names[path] = name
        self._within = {self.names[path]: self.names[path[:-1]] for path in paths if path[1:]}
        self.names |= {typed: self.names[place] for typed, place in spelt.items()}

    def declared(self, top: Node) -> Mapping:
        """As the `locations` of a story."""
        return top.mapping({name: top.mapping({"within": outer}) for name, outer in self._within.items()})
