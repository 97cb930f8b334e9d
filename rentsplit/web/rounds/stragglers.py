"""Ending a round without every bid: reminders, going ahead, rents by size, and whoever comes afterwards."""

from collections.abc import Callable
from functools import partial

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Status
from rentsplit.houses.rounds import latecomers
from rentsplit.houses.rounds.going_ahead import agree_to_go_ahead, keep_waiting, remind, stop_waiting
from rentsplit.houses.rounds.latecomers import name_newcomer, pick_room
from rentsplit.houses.rounds.lifecycle import take_rents_by_size
from rentsplit.houses.rounds.stragglers import going_ahead, open_choice
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import read_values
from rentsplit.problem.schema import NewcomerInput

from ..counting import counted
from ..forms import kept
from ..forms.fields import Form
from ..visitors import BOTH, WRITE, AsMember, AsOrganiser, Visitor, done, for_member, for_organiser, for_owner, refused
from .progress import size_list


@for_owner(WRITE, between=False)
@counted("mail")
def send_reminders(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    remind(visitor.state.house)
    return done(request, visitor, _("We are writing to those who have not bid, if they left an address."))


@for_member(BOTH)
def go_ahead(request: HttpRequest, me: AsMember) -> HttpResponse:
    if request.method == "POST":
        return _answer(request, me)
    ahead = going_ahead(me.state)
    if ahead is None or ahead.since or me.member.pk not in ahead.bidders:
        return HttpResponseRedirect(me.url)
    return render(request, "rounds/go_ahead.html", me.context | {"ahead": ahead})


def _answer(request: HttpRequest, me: AsMember) -> HttpResponse:
    seen = request.POST.get("without", "").split()
    without = [member.pk for member in me.state.members if str(member.pk) in seen]
    steps: dict[str, Callable[[], object]] = {
        "yes": partial(agree_to_go_ahead, me.member, without),
        "no": partial(keep_waiting, me.member),
        "now": partial(stop_waiting, me.member),
    }
    if step := steps.get(request.POST.get("do", "")):
        step()
    return HttpResponseRedirect(me.url)


@for_member(WRITE)
def pick(request: HttpRequest, me: AsMember) -> HttpResponse:
    choice = open_choice(me.state)
    ids = {str(room.id): room.id for room, _rent in choice.rents} if choice else {}
    try:
        pick_room(me.member, ids.get(request.POST.get("room", "")) or 0)
    except BadInput as error:
        return refused(request, me, error.errors["room"][0])
    return HttpResponseRedirect(me.url)


@for_organiser(WRITE)
def close_choice(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    latecomers.close_choice(organiser.state.house)
    return done(request, organiser, _("Everyone’s room is settled."))


@for_organiser(BOTH)
def newcomer(request: HttpRequest, organiser: AsOrganiser, member_id: int) -> HttpResponse:
    state = organiser.state
    place = next((one for one in state.setup.people if one.id == member_id), None)
    if place is None:
        raise Http404
    if not place.vacant:
        return HttpResponseRedirect(organiser.url)
    if request.method != "POST":
        context = organiser.context | {"dated": state.setup.first_day is not None}
        return kept.form_page(request, "rounds/newcomer.html", context, Form({}))
    form = Form(request.POST)
    with form.refusing():
        values = read_values(NewcomerInput, {"name": form.text("name"), "first_day": form.given("first_day")})
        name_newcomer(state.house, place.name, values["name"], values.get("first_day"))
        return done(request, organiser, _("Send %(name)s the join link.") % values)
    return kept.keep(request, form, house=state.house)


@for_organiser(BOTH)
@counted("check")
def by_size(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    state = organiser.state
    if state.round.status != Status.COLLECTING or not state.setup.has_sizes:
        return HttpResponseRedirect(organiser.url)
    if request.method == "POST":
        return _rooms_sent(request, organiser, Form(request.POST))
    context = organiser.context | {"by_size": size_list(state.setup)}
    return kept.form_page(request, "rounds/by_size.html", context, Form({}))


def _rooms_sent(request: HttpRequest, organiser: AsOrganiser, form: Form) -> HttpResponse:
    state, setup = organiser.state, organiser.state.setup
    fields = {person: f"room-{setup.people[person].id}" for person in setup.seekers}
    indices = {str(room.id): index for index, room in enumerate(setup.rooms)}
    rooms = {person: indices[form.text(field)] for person, field in fields.items() if form.text(field) in indices}
    try:
        if form.text("revision") != str(state.house.bid_revision):
            raise BadInput.at("rooms", _("The house has just been changed. Look at the rents again."))
        take_rents_by_size(state, rooms)
    except BadInput as error:
        at_fields = {f"people.{person}.room": field for person, field in fields.items()}
        form.refuse(error, lambda path: at_fields.get(path, "rooms"))
        return kept.keep(request, form, house=state.house)
    except WrongMoment as error:
        return refused(request, organiser, error.message)
    return done(request, organiser, _("Ask everyone to agree on their own page."))
