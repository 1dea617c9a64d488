"""First orderings."""

from itertools import chain
from random import Random

from storygen.solve.ordering.instance import Instance, Orders

_PULLS = 30  # times that each line is drawn toward the middle of its meetings


def plain_start(instance: Instance, seed: int) -> Orders:
    """Each kind of start suits other stories, so they take turns."""
    return (sweep_start if seed % 3 == 1 else global_start)(instance, seed)


def sweep_start(instance: Instance, seed: int) -> Orders:
    """Carry a random order of one layer to an end of the story, and from there to the other end."""
    random = Random(seed)
    steps = instance.steps if seed % 2 else instance.steps[::-1]
    origin = random.randrange(len(steps))
    order = random.sample(steps[origin].lines, len(steps[origin].lines))
    orders = []
    for step in chain(steps[origin:0:-1], steps):
        order = step.arranged({line: place for place, line in enumerate(order)})
        orders.append(order)
    return orders[origin:] if seed % 2 else orders[origin:][::-1]


def global_start(instance: Instance, seed: int) -> Orders:
    """Follow one order of all lines, in which those who meet stand close. This suits long-lived lines."""
    random = Random(seed)
    meetings = [meeting for step in instance.steps for meeting in step.meetings]
    lines = sorted({line for step in instance.steps for line in step.lines})
    random.shuffle(lines)
    height = {line: float(place) for place, line in enumerate(lines)}
    for _ in range(_PULLS):
        total, count = dict(height), dict.fromkeys(lines, 1)
        for meeting in meetings:
            middle = sum(height[line] for line in meeting) / len(meeting)
            for line in meeting:
                total[line] += middle
                count[line] += 1
        lines.sort(key=lambda line: total[line] / count[line])
        height = {line: float(place) for place, line in enumerate(lines)}
    return [step.arranged(height) for step in instance.steps]
