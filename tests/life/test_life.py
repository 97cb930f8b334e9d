"""Random steps of a house's life keep every promise. `steps/__init__.py` says how to add a feature's steps.

For a longer search, which also shrinks what it finds: LIVES=50 LIFE_SEED=2 bin/test tests/life
"""

import os
import pkgutil

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis.stateful import run_state_machine_as_test

from . import steps
from .promises import Promises
from .secrecy import Secrets

STEPS = [pkgutil.resolve_name(f"{steps.__name__}.{one.name}:Steps") for one in pkgutil.iter_modules(steps.__path__)]
SETTINGS = settings(
    max_examples=int(os.environ.get("LIVES", 4)),
    stateful_step_count=25,
    phases=[Phase.generate, Phase.shrink] if "LIVES" in os.environ else [Phase.generate],
    database=None,
    derandomize=False,
    deadline=None,
    report_multiple_bugs=False,
    suppress_health_check=list(HealthCheck),
)


@pytest.mark.django_db
def test_a_house_keeps_its_promises_whatever_happens():
    machine = type("HouseLife", (*STEPS, Promises), {})
    run_state_machine_as_test(seed(int(os.environ.get("LIFE_SEED", 1)))(machine), settings=SETTINGS)


@pytest.mark.parametrize(
    "text", ['"12345678.90"', "<td>$12,345,678.90</td>", 'data-bid="1234567890"', "−12,345,678.90."]
)
def test_a_secret_is_found_however_it_is_written(text):
    secrets = Secrets()
    secrets.show_to(["owner"], ["12345678.90"])
    assert secrets.leaked(text, "stranger")
    assert not secrets.leaked(text, "owner")
