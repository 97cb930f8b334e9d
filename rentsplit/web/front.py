"""The front page."""

from dataclasses import dataclass, field
from functools import cache

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language

from rentsplit.houses.access import links
from rentsplit.houses.access.owners import houses_by_organiser_tokens, members_by_tokens
from rentsplit.houses.models import House
from rentsplit.problem.examples import EXAMPLES
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.splits.split import Split

from . import memory
from .shares import split_table
from .visitors import READ, allow

EXAMPLE = "three-rooms"


@dataclass
class YourHouse:
    house: House
    members: list[tuple[str, str]] = field(default_factory=list)  # a name and its personal link
    manage: str = ""


@allow(READ)
def home(request: HttpRequest) -> HttpResponse:
    context = {
        "houses": _your_houses(request),
        "table": split_table(_example(get_language())),
        "example": EXAMPLE,
    }
    return render(request, "home.html", context)


@cache
def _example(language: str) -> Split:
    """Solved once for each language, in which its rooms are named."""
    return solve(*read_problem(EXAMPLES[EXAMPLE].body))


def _your_houses(request: HttpRequest) -> list[YourHouse]:
    found: dict[int, YourHouse] = {}
    for token, member in members_by_tokens(memory.remembered(request, memory.MEMBER)).items():
        found.setdefault(member.house_id, YourHouse(member.house)).members.append((member.name, links.personal(token)))
    for token, house in houses_by_organiser_tokens(memory.remembered(request, memory.ORGANISER)).items():
        found.setdefault(house.pk, YourHouse(house)).manage = links.manage(token)
    return sorted(found.values(), key=lambda yours: yours.house.active_at, reverse=True)
