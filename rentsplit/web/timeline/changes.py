"""Entering a dated change. The form and its review are read with GET, as neither holds a secret or stores anything."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import date
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.access.owners import member_by_token
from rentsplit.houses.models import Proposal
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline import changes, statements
from rentsplit.houses.timeline.changes import Made, check_no_round, make_change, take_room, weigh_change
from rentsplit.houses.timeline.vacancies import vacancies_of
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup
from rentsplit.responses.context import absolute
from rentsplit.responses.locale import day, field_text, writer
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import Change, ChangeKind
from rentsplit.tenancy.schema import CHANGE_FIELDS, ChangeInput
from rentsplit.wording import bundle_name
from rentsplit.wording import tenancy as words

from ..counting import counted
from ..visitors import BOTH, AsMember, AsOrganiser, Visitor, done, for_member, for_organiser
from .forms import ChangeForm, bill_texts, iso


@for_organiser(BOTH)
@counted("check", BOTH)
def change(request: HttpRequest, organiser: AsOrganiser, kind: str) -> HttpResponse:
    state = organiser.state
    if kind not in CHANGE_FIELDS:
        raise Http404
    if state.setup.first_day is None:
        return HttpResponseRedirect(f"{organiser.to('terms')}?then={kind}")

    def make(values: Mapping[str, Any]) -> HttpResponse:
        return _after(request, organiser, make_change(state.house, values))

    return _form_or_review(request, organiser, kind, make, back=organiser.to("tenancy"))


@for_member(BOTH)
@counted("check", BOTH)
def own_move(request: HttpRequest, me: AsMember) -> HttpResponse:
    def make(values: Mapping[str, Any]) -> HttpResponse:
        made = take_room(me.member, values)
        return done(request, me, _told(made))

    return _form_or_review(request, me, ChangeKind.MOVE, make, back=me.url, person=me.member.name)


@for_organiser(BOTH)
@counted("check")
def take_back(request: HttpRequest, organiser: AsOrganiser, change: int) -> HttpResponse:
    state = organiser.state
    if request.method == "POST":
        changes.take_back(state.house, change)
        messages.success(request, _("The change is taken back."))
    if not (found := statements.changes_of(state, pk=change, stands=True)):
        return HttpResponseRedirect(organiser.to("tenancy"))
    row, room = found[0]
    newcomer = row.member if row.kind == ChangeKind.ARRIVE else None
    with_it = statements.changes_of(state, member=newcomer) if newcomer else []
    context = {
        "organiser": organiser,
        "text": told(state.setup, row.read(), room),
        "newcomer": newcomer and newcomer.name,
        "with_it": [told(state.setup, other.read(), its_room) for other, its_room in with_it if other != row],
        "alters_from": statements.alters_from(state, row.day),
    }
    return render(request, "timeline/take_back.html", context)


@for_organiser()
def newcomer(request: HttpRequest, organiser: AsOrganiser, token: str) -> HttpResponse:
    """Only the address of this page holds the newcomer's link."""
    member = member_by_token(token)
    if member is None or member.house_id != organiser.state.house.pk:
        return HttpResponseRedirect(organiser.to("tenancy"))
    link = absolute(request, links.personal(token))
    context = {"organiser": organiser, "state": organiser.state, "member": member, "personal_url": link}
    return render(request, "timeline/newcomer.html", context)


def told(setup: Setup, change: Change, room: str | None) -> str:
    return words.told(change, room, words.with_period(setup, writer(setup.currency)), day)


def proposed_change(proposal: Proposal) -> str:
    """What a dated proposal would change, and from when."""
    change, setup = proposal.change.read(), proposal.split.setup
    return told(setup, change, statements.room_named(setup, change.room))


def compared(before: Split, after: Split) -> list[dict[str, Any]]:
    """What ``timeline/before_and_after.html`` draws: a row for each place."""
    old_shares = [*before.shares, *[None] * (len(after.shares) - len(before.shares))]
    return [
        {
            "person": person,
            "room": bundle_name(after.setup, new),
            "before": None if old is None or (person.vacant and old.room != new.room) else old.rent,
            "after": new.rent,
        }
        for person, old, new in zip(after.setup.people, old_shares, after.shares, strict=False)
    ]


def _form_or_review(
    request: HttpRequest,
    visitor: Visitor,
    kind: str,
    make: Callable[[Mapping[str, Any]], HttpResponse],
    back: str,
    **fixed: str,
) -> HttpResponse:
    state, posted = visitor.state, request.method == "POST"
    statements.first_day_of(state)
    check_no_round(state)
    typed = {**(request.POST if posted else request.GET).dict(), **fixed}
    sent = "do" in typed
    form = ChangeForm(state.setup, typed if sent else _starting_texts(state, kind) | typed)
    context = {"visitor": visitor, "state": state, "kind": kind, "form": form, "back": back, "fixed": fixed}
    if posted or form.text("do") == "review":
        try:
            values = form.values(ChangeInput, form.body(kind, _rent_before(state, form)))
            if posted:
                return make(values)
            outlook = weigh_change(state, values, visitor.reader)
        except BadInput as error:
            if posted:  # the house changed since the review, which will now say how
                return HttpResponseRedirect(f"{request.path}?{_query(request)}")
            form.refuse(error)
        else:
            context |= {
                "outlook": outlook,
                "text": told(state.setup, outlook.change, outlook.room),
                "rows": compared(outlook.before, outlook.after),
                "carried": [(name, text) for name, text in request.GET.items() if name != "do"],
            }
            return render(request, "timeline/review.html", context)
    context |= {"people": statements.residents(state), "rooms": _rooms_on_offer(visitor)}
    return render(request, "timeline/change.html", context, status=400 if form.errors else 200)


def _rooms_on_offer(visitor: Visitor) -> list[str]:
    """The free ones first. For the organiser the others follow, as one may have been free on an earlier day."""
    state, free = visitor.state, [one.room for one in vacancies_of(visitor.state)]
    if visitor.reader:
        ruled_out = {state.setup.rooms[room].name for room in statements.ruled_out_for(state, visitor.reader)}
        return [name for name in dict.fromkeys(free) if name not in ruled_out]
    return list(dict.fromkeys([*free, *(room.name for room in state.setup.rooms)]))


def _starting_texts(state: HouseState, kind: str) -> dict[str, str]:
    setup = state.setup
    if kind == ChangeKind.BILLS:
        return bill_texts(setup, statements.bills_on(state.house, date.max))
    if kind == ChangeKind.HEADS:
        # Without a common part a partner would change nothing, so a third of the rent is suggested.
        whole = setup.currency.whole
        return {
            "heads": "2",
            "common_rent": field_text(setup.common_rent or setup.rent // 3 // whole * whole, setup.currency),
        }
    if kind in (ChangeKind.ARRIVE, ChangeKind.MOVE) and (vacancies := vacancies_of(state)):
        return {"room": vacancies[0].room, "first_day": iso(vacancies[0].first_day)}
    return {}


def _rent_before(state: HouseState, form: ChangeForm) -> int:
    with suppress(ValueError):
        return statements.split_on(state.house, date.fromisoformat(form.text("first_day"))).setup.rent
    return state.setup.rent


def _query(request: HttpRequest) -> str:
    query = request.POST.copy()
    query.pop("csrfmiddlewaretoken", None)
    query["do"] = "review"
    return query.urlencode()


def _told(made: Made) -> str:
    outlook = made.outlook
    return told(outlook.after.setup, outlook.change, outlook.room)


def _after(request: HttpRequest, organiser: AsOrganiser, made: Made) -> HttpResponse:
    proposed = made.row.proposal_id is not None
    messages.success(request, _("Proposed. Ask the others to answer on their own pages.") if proposed else _told(made))
    return HttpResponseRedirect(organiser.to("newcomer-link", made.token) if made.token else organiser.to("tenancy"))
