"""The graph algorithms under everything else."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .inputs import Ints
from .nodesets import NOTHING, NodeSet, all_below, first, only

# Far above any sum of amounts, yet two of them still add up within int64.
INFINITY = 2**60
# In place of a bid: this person cannot have this. Adding bids to it leaves it far below every real value.
RULED_OUT = -INFINITY


class NoMatching(Exception):
    """Too much is ruled out for every row to have a column."""


def is_finite(amounts: Ints) -> NDArray[np.bool_]:
    """Where an amount is real, and not `INFINITY` or `RULED_OUT` give or take some bids."""
    return np.abs(amounts) < INFINITY // 2


def with_gaps(values: Ints) -> list[list[int | None]]:
    """A table as lists, with None for what is `RULED_OUT`."""
    if values.min() > RULED_OUT // 2:
        return values.tolist()
    return [[value if value > RULED_OUT // 2 else None for value in row] for row in values.tolist()]


def best_matching(gains: NDArray[Any]) -> Ints:
    """A different column for each row, with the greatest total and nothing `RULED_OUT`; else `NoMatching`.

    scipy works in float64. Its running sums stay within a few times the spread of the entries, so they are exact for
    entries below 2**50. Matchings of bids are also proved best afterwards, in integers, by `shortest_paths`.
    """
    from scipy.optimize import linear_sum_assignment  # slow to import, and not everyone who imports us solves

    # Where every column is used, taking out what all rows agree on changes no choice. It spares scipy long searches
    # when people broadly agree on which rooms are better.
    best = gains.max(axis=0) if gains.shape[0] == gains.shape[1] else 0
    costs = np.subtract(best, gains, dtype=np.float64)
    if int(gains.min(initial=0)) < RULED_OUT // 2:
        costs[~is_finite(gains)] = np.inf
    try:
        columns = linear_sum_assignment(costs)[1]
    except ValueError:
        raise NoMatching from None
    if len(columns) < len(gains):
        raise NoMatching
    return columns


def best_matchings(gains: Ints) -> tuple[list[int], Ints]:
    """For a stack of square tables: which have a matching, and `best_matching` of each of those."""
    from scipy.optimize import linear_sum_assignment

    costs = np.where(is_finite(gains), gains.max(axis=2, keepdims=True) - gains, np.inf)
    matchings = {}
    for at, table in enumerate(costs):
        with suppress(ValueError):
            matchings[at] = linear_sum_assignment(table)[1]
    return list(matchings), np.array(list(matchings.values()), dtype=np.int64).reshape(-1, gains.shape[1])


def shortest_paths(lengths: Ints, start: Ints) -> Ints:
    """For each node `b`, the least `start[a]` plus the length of a path from `a` to `b`.

    Bellman and Ford's method, looking only at arcs out of the nodes that improved in the round before.
    """
    size = len(start)
    best, reached = start, (lengths + start[:, None]).min(axis=0)
    for rounds in range(size):
        improved = (reached < best).nonzero()[0]
        if not len(improved):
            return best
        best = np.minimum(best, reached)
        if rounds < 12 or len(improved) < size // 2:
            arcs = lengths.take(improved, axis=0)
            arcs += best.take(improved)[:, None]
            reached = np.minimum.reduce(arcs)
        else:
            # Paths are long. Taking the nodes one by one, up and then down, can follow many arcs in one round.
            reached = best.copy()
            for node in improved[best[improved].argsort()][:: (-1) ** rounds].tolist():
                np.minimum(reached, lengths[node] + reached[node], out=reached)
    raise ArithmeticError("a cycle of negative length: the assignment is not efficient")


def all_shortest_paths(lengths: Ints) -> Ints:
    """Floyd and Warshall's method, for one graph or for a stack of graphs."""
    best = lengths.copy()
    for via in range(best.shape[-1]):
        np.minimum(best, best[..., :, via, None] + best[..., None, via, :], out=best)
    return best


def strong_components(successors: list[NodeSet]) -> list[NodeSet]:
    """The strongly connected components: the largest sets whose nodes all reach each other.

    Each comes after all those that it points to. This is a depth-first search along a path of *groups*, each known to
    be strongly connected. An arc back into the path closes a cycle, so the last two groups merge. A group with no arc
    left to a new node or into the path is a component.
    """
    components = []
    unseen = unfinished = all_below(len(successors))
    path: list[tuple[NodeSet, NodeSet]] = []  # each group, and where its arcs lead
    group, targets = NOTHING, unseen  # an imaginary root that points to every node
    while unfinished:
        if new := targets & unseen:
            path.append((group, targets))
            node = first(new)
            group, targets = only(node), successors[node]
            unseen -= group
        elif targets & (unfinished - group):
            earlier, their_targets = path.pop()
            group, targets = group | earlier, targets | their_targets
        else:
            components.append(group)
            unfinished -= group
            group, targets = path.pop()
    return components
