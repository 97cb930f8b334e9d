"""The graph algorithms, at sizes that brute force over houses cannot reach."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import connected_components

from allocation_engine import solve
from allocation_engine.graphs import all_shortest_paths, shortest_paths, strong_components
from allocation_engine.lattice import EnvyFreePrices
from allocation_engine.nodesets import members, row_sets


def test_strong_components_come_after_those_they_point_to():
    rng = np.random.default_rng(1)
    for size in range(1, 90):
        arcs = rng.random((size, size)) < rng.choice([1, 1.5, 3]) / size
        found = [list(members(component)) for component in strong_components(row_sets(arcs))]
        count, labels = connected_components(arcs, connection="strong")
        assert sorted(found) == sorted(np.flatnonzero(labels == label).tolist() for label in range(count))
        position = {node: at for at, component in enumerate(found) for node in component}
        assert all(position[a] >= position[b] for a, b in np.argwhere(arcs))


def test_long_shortest_paths_agree_with_all_pairs():
    rng = np.random.default_rng(2)
    for noise in (1, 2, 5, 50):
        values = np.outer(rng.permutation(90), rng.permutation(90)) + rng.integers(0, noise, (90, 90))
        margins = EnvyFreePrices(values).margins
        for lengths in (margins, margins.T):
            start = rng.integers(0, noise, 90)
            assert (shortest_paths(lengths, start) == (all_shortest_paths(lengths) + start[:, None]).min(axis=0)).all()


def test_inefficient_assignment_is_never_priced():
    with pytest.raises(ArithmeticError):
        EnvyFreePrices(np.array([[2, 1], [1, 2]]), [1, 0])


def test_tie_break_in_a_large_house_is_the_definition_room_by_room():
    def most(table):
        return table[linear_sum_assignment(table, maximize=True)].sum()

    rng = np.random.default_rng(3)
    for spread in (2, 8, 20):
        values = rng.integers(0, spread, (40, 40)) + rng.integers(0, 3, (40, 1))
        waiting, assignment = list(range(40)), solve(values, 0).assignment
        for room in range(40):
            rest, total = values[waiting, room + 1 :], most(values[waiting, room:])
            bids = [(values[person, room], person, at) for at, person in enumerate(waiting)]
            winner = next(person for bid, person, at in sorted(bids) if bid + most(np.delete(rest, at, 0)) == total)
            assert assignment[winner] == room
            waiting.remove(winner)
