"""Running kernels as the plain Python that they are, which checks every index."""

from contextlib import contextmanager
from unittest.mock import patch

import numpy as np

from storygen.solve.kernels import running
from storygen.solve.kernels.assembly import leaves, mapped


class Guarded(list):
    """A list that refuses the negative index which Python forgives and machine code does not."""

    def __getitem__(self, index):
        return super().__getitem__(index if index >= 0 else len(self))

    def __setitem__(self, index, value):
        super().__setitem__(index if index >= 0 else len(self), value)


def _interpret(function, arguments):
    arrays = [leaf for leaf in leaves(arguments) if isinstance(leaf, np.ndarray)]
    lists = {id(array): Guarded(array.tolist()) for array in arrays}
    result = function(*mapped(lambda leaf: lists.get(id(leaf), leaf), arguments))
    for array in arrays:
        array[:] = list(lists[id(array)])
    return result


@contextmanager
def interpreted():
    with patch.object(running, "_in_machine_code", _interpret):
        yield
