"""A program written against the released docs of `allocation_engine` keeps working."""

import pytest

from . import surfaces

RELEASED = surfaces.recorded("engine.json")


@pytest.mark.parametrize("name", RELEASED)
def test_a_public_name_keeps_its_arguments_defaults_and_fields(name):
    old = RELEASED[name]
    new = surfaces.public(name, old.get("attributes", []))
    if isinstance(old.get("value"), int):
        assert new["value"] >= old["value"]
    for key in ("value", "bases", "attributes"):
        if isinstance(old.get(key), list):
            assert set(old[key]) <= set(new[key])
    if "positional" in old:
        assert new["positional"][: len(old["positional"])] == old["positional"]
        assert set(new["required"]) <= set(old["required"]) <= {*new["required"], *new["defaults"]}
        assert old["defaults"].items() <= new["defaults"].items()
