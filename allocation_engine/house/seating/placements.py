"""The transportation problem and all its best solutions: people into rooms of several beds, or extras onto people."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ...graphs import INFINITY, NoMatching, best_matching, is_finite, shortest_paths, strong_components
from ...inputs import Flags, Ints
from ...nodesets import NOTHING, NodeSet, count, first, members, only, row_sets, set_of, without

Placement = tuple[int, ...]  # a bin per item
Routes = dict[int, tuple[int | None, int]]  # per bin: the item that leaves it (None: its count changes), and for where


def slots(sizes: Ints) -> tuple[Ints, Ints]:
    """For bins of these sizes, each slot's bin and its rank there, from 0."""
    bins = np.repeat(np.arange(len(sizes)), sizes)
    return bins, np.arange(len(bins)) - (sizes.cumsum() - sizes)[bins]


def fill_slots(gains: Ints, compulsory: Flags) -> Ints:
    """A slot for each item, with the greatest sum of gains among the ways that fill every compulsory slot."""
    if not compulsory.any():
        return best_matching(gains)
    # A bonus above what filling a slot can cost: one move, or a chain of them where some are ruled out.
    possible = is_finite(gains)
    bonus = int(np.ptp(gains[possible])) * (1 if possible.all() else len(gains)) + 1 if possible.any() else 0
    chosen = best_matching(gains + compulsory * bonus)
    if compulsory[chosen].sum() < compulsory.sum():
        raise NoMatching
    return chosen


class Placements:
    """The ways to put each item into a bin with the greatest sum of `gains[item, bin]`.

    Bin `b` takes from `least[b]` to `most[b]` items. Two best placements differ by cycles of moves that cost nothing;
    a cycle may pass through the *hub*, an extra node that stands for one bin growing while another shrinks.
    """

    def __init__(self, gains: Ints, least: Sequence[int], most: Sequence[int]) -> None:
        items, bins = gains.shape
        self._hub = bins
        low, high = np.array(least), np.minimum(most, items)

        bin_of_slot, rank = slots(high)
        placement = bin_of_slot[fill_slots(gains[:, bin_of_slot], compulsory=rank < low[bin_of_slot])]

        counts = np.bincount(placement, minlength=bins)
        losses = gains[np.arange(items), placement][:, None] - gains
        arcs = np.full((bins + 1, bins + 1), INFINITY)
        np.minimum.at(arcs[:bins, :bins], placement, losses)
        arcs[bins, :bins][counts > low] = 0
        arcs[:bins, bins][counts < high] = 0
        potentials = shortest_paths(arcs, np.zeros(bins + 1, dtype=np.int64))

        component_of = np.empty(bins + 1, dtype=np.int64)
        for label, component in enumerate(strong_components(row_sets(arcs + potentials[:, None] == potentials))):
            component_of[list(members(component))] = label
        free = losses + potentials[placement, None] == potentials[:bins]
        free &= component_of[placement, None] == component_of[:bins]
        flexible = (component_of[:bins] == component_of[bins]) & (potentials[:bins] == potentials[bins])

        self._least: list[int] = np.where(flexible, low, counts).tolist()
        self._most: list[int] = np.where(flexible, high, counts).tolist()
        self._options, self._takers = row_sets(free), row_sets(free.T)
        self._movable = [item for item in range(items) if count(self._options[item]) > 1]
        self.tied = bool(self._movable)
        self.preferred = self._spread_out(tuple(placement.tolist()))

    def choices(self, distinct: Sequence[int]) -> Iterator[Placement]:
        """One best placement for each way to place the `distinct` items and to fill the bins; `preferred` first."""
        order = [item for item in distinct if count(self._options[item]) > 1]
        settled = set_of(order)
        for placement in self._arrangements(order):
            yield from self._fillings(placement, settled)

    def _spread_out(self, placement: Placement) -> Placement:
        """The tie-break: each item in turn takes the emptiest bin that it can still have, then the first."""
        movable = set(self._movable)
        filled = Counter(place for item, place in enumerate(placement) if item not in movable)
        settled = NOTHING
        for item in self._movable:
            settled |= only(item)
            routes = self._routes(placement, placement[item], settled, through_hub=True)
            _, place = min((filled[place], place) for place in members(self._options[item]) if place in routes)
            placement = _moved(placement, routes, place, item)
            filled[place] += 1
        return placement

    def _arrangements(self, order: list[int]) -> Iterator[Placement]:
        """Each way to place these items, once: every one is found from the first item in which it differs."""
        yield self.preferred
        queue = [(self.preferred, 0)]
        for placement, start in queue:
            settled = set_of(order[:start])
            for position, item in enumerate(order[start:], start):
                settled |= only(item)
                routes = self._routes(placement, placement[item], settled, through_hub=True)
                for place in members(self._options[item]):
                    if place != placement[item] and place in routes:
                        queue.append((_moved(placement, routes, place, item), position + 1))
                        yield queue[-1][0]

    def _fillings(self, start: Placement, settled: NodeSet) -> Iterator[Placement]:
        """Each vector of counts, once. Shifting one item's worth from bin to bin connects them all."""
        yield start
        queue, seen = [start], {tuple(sorted(start))}
        for placement in queue:
            counts = Counter(placement)
            for target in range(self._hub):
                if counts[target] < self._most[target]:
                    routes = self._routes(placement, target, settled, through_hub=False)
                    for source in routes:
                        if counts[source] > self._least[source]:
                            other = _moved(placement, routes, source)
                            if (key := tuple(sorted(other))) not in seen:
                                seen.add(key)
                                queue.append(other)
                                yield other

    def _routes(self, placement: Placement, target: int, settled: NodeSet, *, through_hub: bool) -> Routes:
        """For each bin that can pass an item's worth on to `target` at no cost, its first step."""
        held = [NOTHING] * self._hub
        for item, place in enumerate(placement):
            held[place] |= only(item)
        routes: Routes = {target: (None, target)}
        blocked = settled | held[target]
        queue = [target]
        for node in queue:
            if node == self._hub:
                for place in range(self._hub):
                    if place not in routes and count(held[place]) < self._most[place]:
                        routes[place] = None, node
                        blocked |= held[place]
                        queue.append(place)
                continue
            while movers := without(self._takers[node], blocked):
                item = first(movers)
                routes[placement[item]] = item, node
                blocked |= held[placement[item]]
                queue.append(placement[item])
            if through_hub and self._hub not in routes and count(held[node]) > self._least[node]:
                routes[self._hub] = None, node
                queue.append(self._hub)
        return routes


def _moved(placement: Placement, routes: Routes, node: int, arriving: int | None = None) -> Placement:
    """The placement after `arriving` goes to `node`, and every item on the route from there moves on."""
    moved = list(placement)
    if arriving is not None:
        moved[arriving] = node
    while routes[node][1] != node:
        item, node = routes[node]
        if item is not None:
            moved[item] = node
    return tuple(moved)
