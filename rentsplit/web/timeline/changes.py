"""Entering a change, and taking one back. What was typed goes to the review in its address, and is kept for Back.

The organiser may enter any kind, and a member their own. Each kind's fields are in ``timeline/kinds/``.
"""

from contextlib import suppress
from datetime import date

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline import changes
from rentsplit.houses.timeline.proposals import Submitted
from rentsplit.houses.timeline.vacancies import vacancies_of
from rentsplit.infra.throttle import Throttled
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import listed
from rentsplit.problem.types import Setup
from rentsplit.responses.locale import field_text
from rentsplit.tenancy.changes import BillList, Weights
from rentsplit.tenancy.periods import nearest_day, next_due, next_start
from rentsplit.tenancy.schema import ENTERED, ChangeInput
from rentsplit.tenancy.timeline import Spell

from ..counting import counted
from ..forms import kept
from ..visitors import BOTH, AsOwner, for_owner
from . import incomes
from .forms import ChangeForm, iso
from .outlooks import review, told


@for_owner(BOTH)
@counted("check", BOTH)
def change(request: HttpRequest, visitor: AsOwner, kind: str) -> HttpResponse:
    state, posted, reader = visitor.state, request.method == "POST", visitor.reader
    if kind not in ENTERED or kind == BillList.kind:
        raise Http404
    state.require_standing()
    if (of_incomes := kind == Weights.kind) and not posted:
        incomes.require_a_way_on(visitor)
    if state.setup.first_day is None and ENTERED[kind].needs_dates() and visitor.organises:
        return HttpResponseRedirect(f"{visitor.to('terms')}?then={kind}")
    fixed = {} if visitor.organises or reader is None else {"person": reader.name, "payer": reader.name}
    typed = {**(request.POST if posted else request.GET).dict(), **fixed}
    form = ChangeForm(state.setup, typed if "do" in typed else _starting_texts(visitor, kind, typed) | typed)
    if sent := None if posted else kept.recall(request, form, latest=form.text("do") != "review"):
        form.typed["do"] = "edit"
    spell = _spell_for(state, form)
    if posted and form.text("do") == "review":
        if of_incomes:
            return _incomes_sent(request, visitor, form, spell.split.setup)
        with suppress(Throttled):
            kept.keep(request, form, house=state.house)
        return _to_review(request)
    context = visitor.context | {"kind": kind, "form": form, "fixed": fixed}
    if posted or form.text("do") == "review":
        try:
            values = form.values(ChangeInput, form.body(ENTERED[kind], spell.split.setup))
            if posted:
                made = changes.make_change(visitor.owner, values, shown=form.number("shown"))
                kept.forget(request)
                return _after(request, visitor, made)
            outlook = changes.weigh_change(state, values, visitor.owner)
        except (BadInput, WrongMoment) as error:
            if posted:  # the house changed since the review, which will now say how
                messages.error(request, _("The house has just been changed. Look at it again."))
                return _to_review(request)
            if of_incomes:  # they are kept at the form's own address
                return HttpResponseRedirect(request.path)
            form.refuse(error if isinstance(error, BadInput) else BadInput.at("kind", error.message))
        else:
            context["carried"] = [(name, text) for name, text in request.GET.items() if name not in ("do", "shown")]
            context["comes_back"] = (
                kind == "arrive" and not outlook.change.replaces and state.timeline.has_left(outlook.change.member)
            )
            return render(request, "timeline/review.html", context | {"review": review(state, outlook, reader)})
    context |= {"people": _people(state), "rooms": _rooms_on_offer(visitor), "household": spell.household}
    context["incomes"] = incomes.rows(form, spell.split.setup)
    return kept.page(request, f"timeline/kinds/{kind}.html", context, sent)


@for_owner(BOTH)
@counted("check")
def take_back(request: HttpRequest, visitor: AsOwner, change: int) -> HttpResponse:
    if request.method == "POST":
        return _after(request, visitor, changes.take_back(visitor.owner, change))
    outlook = changes.weigh_taking_back(visitor.state, change, visitor.owner)
    goes = outlook.change.member is not None and not outlook.after.has_share(outlook.change.member)
    context = {"review": review(visitor.state, outlook, visitor.reader), "link_ends": goes}
    return render(request, "timeline/take_back.html", visitor.context | context)


def _people(state: HouseState) -> list[str]:
    """Whom a change can concern: those of the set-up, then those who leave or have left."""
    leavers = state.house.members.exclude(leaves_on=None).order_by("-leaves_on").values_list("name", flat=True)
    return list(dict.fromkeys([*(person.name for person in state.setup.people if not person.vacant), *leavers]))


def _rooms_on_offer(visitor: AsOwner) -> list[str]:
    """The free ones first. For the organiser the others follow, as one may have been free on an earlier day."""
    state, free = visitor.state, [one.room for one in vacancies_of(visitor.state)]
    if visitor.organises or visitor.reader is None:
        return list(dict.fromkeys([*free, *(room.name for room in state.setup.rooms)]))
    return [name for name in dict.fromkeys(free) if name not in ruled_out(state, visitor.reader.pk)]


def ruled_out(state: HouseState, member_id: int) -> set[str]:
    person = state.setup.index_of(member_id)
    return {state.setup.rooms[room].name for room in (() if person is None else state.setup.people[person].cannot_take)}


def _starting_texts(visitor: AsOwner, kind: str, asked: dict[str, str]) -> dict[str, str]:
    state, setup, today = visitor.state, visitor.state.setup, visitor.state.house.today
    day = {"payer": next_due, "away": nearest_day}.get(kind, next_start)(setup, today)
    texts = {"first_day": iso(day) if setup.first_day else ""}
    household = state.timeline.on(day).household
    if kind in ("away", "payer") and visitor.reader:
        texts["person"] = visitor.reader.name
    if kind == "leave" and visitor.reader and (not visitor.organises or asked.get("person") == visitor.reader.name):
        texts["last_day"] = iso(visitor.reader.leaves_on)
    if kind == "weights":
        texts |= incomes.starting_texts(household.split.setup)
    if kind == "rent" and setup.needs_no_bids:  # so that partners keep their proportions
        texts["how"] = "percent"
    if kind == "heads":  # without a common part a partner would change nothing, so a third of the rent is suggested
        then, whole = household.split.setup, setup.currency.whole
        texts |= {
            "heads": "2",
            "common_rent": field_text(then.common_rent or then.rent // 3 // whole * whole, setup.currency),
        }
    if kind in ("arrive", "move") and (vacancies := vacancies_of(state)):
        texts |= {
            "room": vacancies[0].room,
            "first_day": iso(max(vacancies[0].first_day, today) if kind == "move" else vacancies[0].first_day),
        }
    if kind == "bill" and (bill := next((one for one in household.bills if one.name == asked.get("name")), None)):
        texts |= {"amount": field_text(bill.amount, setup.currency), "by": bill.by, "payer": bill.payer}
    return texts


def _spell_for(state: HouseState, form: ChangeForm) -> Spell:
    with suppress(ValueError):
        return state.timeline.on(date.fromisoformat(form.text("first_day")))
    return state.timeline.on(state.day_for_new_rents)


def _incomes_sent(request: HttpRequest, visitor: AsOwner, form: ChangeForm, setup: Setup) -> HttpResponse:
    """They are weighed here already, so that a fault is shown beside the incomes, which the review does not get."""
    with form.refusing(moment="kind"):
        changes.weigh_change(visitor.state, form.values(ChangeInput, form.body(Weights, setup)), visitor.owner)
    again = kept.keep(request, form, house=visitor.state.house)
    return again if form.errors else incomes.on_to_review(request, form, setup)


def _to_review(request: HttpRequest) -> HttpResponse:
    query = request.POST.copy()
    query.pop("csrfmiddlewaretoken", None)
    query["do"] = "review"
    return HttpResponseRedirect(f"{request.path}?{query.urlencode()}")


def _after(request: HttpRequest, visitor: AsOwner, submitted: Submitted) -> HttpResponse:
    outlook, invitation, state = submitted.outlook, submitted.invitation, visitor.state
    if submitted.proposal:
        others = state.house.members.filter(pk__in=outlook.asked).exclude(pk=visitor.reader.pk if visitor.reader else 0)
        names = listed(others.values_list("name", flat=True))
        said = _("Proposed. It stands once these have said yes on their own pages: %(names)s.") % {"names": names}
    else:
        said = _("The change is taken back.") if outlook.takes_back else told(state.setup, outlook.change)
    messages.success(request, said)
    return HttpResponseRedirect(visitor.to("invitation", invitation) if invitation else visitor.url)
