"""The front page."""

from dataclasses import dataclass, field

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rentsplit.houses.access import links
from rentsplit.houses.access.owners import houses_by_organiser_tokens, members_by_tokens
from rentsplit.houses.models import House, Member
from rentsplit.money.currency import Currency

from . import demo, memory
from .currencies import local_currency
from .visitors import READ, allow


@dataclass
class YourHouse:
    house: House
    members: list[tuple[Member, str]] = field(default_factory=list)  # each with their personal link
    manage: str = ""


@allow(READ)
def home(request: HttpRequest) -> HttpResponse:
    steps = demo.steps(Currency.of(local_currency()))
    chosen = {str(step): step for step in range(len(steps))}.get(request.GET.get("worth", ""), demo.FIRST)
    context = {"houses": _your_houses(request), "steps": steps, "step": chosen, "script_steps": demo.for_script(steps)}
    return render(request, "home.html", context)


def _your_houses(request: HttpRequest) -> list[YourHouse]:
    found: dict[int, YourHouse] = {}
    for token, member in members_by_tokens(memory.remembered(request, memory.MEMBER)).items():
        found.setdefault(member.house_id, YourHouse(member.house)).members.append((member, links.personal(token)))
    for token, house in houses_by_organiser_tokens(memory.remembered(request, memory.ORGANISER)).items():
        found.setdefault(house.pk, YourHouse(house)).manage = links.manage(token)
    return sorted(found.values(), key=lambda yours: yours.house.active_at, reverse=True)
