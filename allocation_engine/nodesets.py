"""Sets of people or rooms, as integers with one bit per member. A thousand are joined or met in one operation.

`a | b` is the union, `a & b` the intersection, and `a - b` the difference if `b` is part of `a`. All else that
depends on the bits is here.

>>> some = only(1) | only(4) | only(6)
>>> first(some), has(some, 5), list(members(without(some, all_below(2))))
(1, False, [4, 6])
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeAlias

import numpy as np

from .inputs import Flags

NodeSet: TypeAlias = int
NOTHING: NodeSet = 0


def only(node: int) -> NodeSet:
    return 1 << node


def set_of(nodes: Iterable[int]) -> NodeSet:
    """These nodes, which must differ."""
    return sum(map(only, nodes))


def all_below(size: int) -> NodeSet:
    """The nodes 0 to `size - 1`."""
    return (1 << size) - 1


def without(nodes: NodeSet, others: NodeSet) -> NodeSet:
    return nodes & ~others


def has(nodes: NodeSet, node: int) -> bool:
    return nodes >> node & 1 == 1


def count(nodes: NodeSet) -> int:
    return nodes.bit_count()


def first(nodes: NodeSet) -> int:
    """The least member. Negating an integer flips every bit above its lowest, so `n & -n` is that bit alone."""
    return (nodes & -nodes).bit_length() - 1


def members(nodes: NodeSet) -> Iterator[int]:
    """From the least up."""
    while nodes:
        yield (node := first(nodes))
        nodes -= only(node)


def row_sets(matrix: Flags) -> list[NodeSet]:
    """For each row, the set of columns in which it is true."""
    packed = np.packbits(matrix, axis=1, bitorder="little")  # column c becomes bit c of its row's bytes
    data, width = packed.tobytes(), packed.shape[1]
    return [int.from_bytes(data[at : at + width], "little") for at in range(0, len(data), width)]
