"""What a release stored opens in every later one. `released/` holds each release's rows; never edit a file there."""

import json
from pathlib import Path

import pytest
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from rentsplit.houses import selectors
from rentsplit.houses.state import HouseState
from tests.web.reader import Browser


def restore(release):
    """Write a release's rows into its own tables, then migrate them to today's."""
    stored = json.loads((Path(__file__).parent / "released" / f"{release}.json").read_text(encoding="utf-8"))
    call_command("migrate", "houses", stored["migration"], verbosity=0)
    try:
        models = MigrationLoader(connection).project_state(("houses", stored["migration"])).apps
        for name, rows in stored["rows"].items():
            model = models.get_model("houses", name)
            model.objects.bulk_create(model(**row) for row in rows)
    finally:
        call_command("migrate", verbosity=0)
    return stored["links"]


@pytest.mark.parametrize("release", ["1.0"])
def test_a_stored_house_opens_whole_by_its_old_links(release):
    links = restore(release)
    state = HouseState(selectors.house_by_id(links["result"].split("/")[2]))
    splits = [split for round in state.rounds for split in state.splits_of(round)]
    assert [(standing.kind, [share.rent for share in standing.split.shares]) for standing in splits] == [
        ("closest", [109862, 95069, 95069]),
        ("result", [124525, 87737, 87738]),
        ("new-rent", [134525, 97738, 97737]),
    ]
    assert "reset the seat of Chloe" in Browser().get(links["result"]).text
    assert "Elm Street" in Browser().get(links["join"]).text
    assert "€3,300.00" in Browser().get(links["manage"]).text
    own = Browser().get(links["Ana"]).press().text
    assert "Ben proposes a change" in own
    assert "€1,023.29" in own
