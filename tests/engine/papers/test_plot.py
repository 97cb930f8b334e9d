"""The picture on the library's page."""

import runpy

from allocation_engine import rent_ranges, solve
from tests.engine.reference import envy
from tests.needs import ROOT

PLOT = runpy.run_path(str(ROOT / "docs/plot_rules.py"))


def test_the_committed_picture_is_what_the_code_draws():
    assert (ROOT / "docs/rules.svg").read_text(encoding="utf-8") == PLOT["picture"]()


def test_the_polygon_is_envy_free_and_reaches_both_ends_of_every_range():
    bids, rent, corners = PLOT["BIDS"], PLOT["RENT"], PLOT["corners"]()
    assert {(sum(prices), envy(bids, solve(bids, rent).assignment, prices)) for prices in corners} == {(rent, 0)}
    assert tuple((min(rents), max(rents)) for rents in zip(*corners, strict=True)) == rent_ranges(bids, rent)
