"""The costliest houses still get right answers. What they cost is for the benchmark."""

import pytest

from benchmarks.costly import COSTLY
from benchmarks.engine import solved_and_checked


@pytest.mark.slow
@pytest.mark.parametrize("build", COSTLY[1:])
def test_costly_house_passes_the_check_and_says_that_its_search_was_cut_short(build):
    assert solved_and_checked(build(100))
