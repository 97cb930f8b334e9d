"""Starting a shortlist, answering for its flats, and their order. A form with a fault comes back as it was typed."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit import wording
from rentsplit.houses.access import links
from rentsplit.houses.members.organiser import claim_as_organiser
from rentsplit.houses.rounds.bids import own_answers
from rentsplit.houses.shortlist import looking
from rentsplit.houses.shortlist.progress import progress
from rentsplit.houses.shortlist.taking import take_flat
from rentsplit.infra import throttle
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import read_values
from rentsplit.problem.shortlist import GroupInput, group_of, read_flat, read_people
from rentsplit.responses.context import absolute
from rentsplit.responses.locale import writer
from rentsplit.wording import shortlist as words

from .. import memory
from ..counting import counted
from ..currencies import currency_options, local_currency
from ..forms import kept
from ..forms.rows import flatten, resize
from ..rounds.progress import history_context
from ..visitors import BOTH, WRITE, AsMember, AsOwner, Visitor, allow, done, for_member, for_organiser, for_owner
from .forms import AnswerForm, ListForm

_BLANK = [{"name": ""}] * 3


@allow(BOTH)
@counted("check")
def start(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        rows = flatten("people", _BLANK) | flatten("flats", _BLANK[:2])
        found = kept.recall(request, form := ListForm({"currency": local_currency(), "even_out": "on"} | rows))
        context = {"form": form, "currencies": currency_options(form.text("currency"))}
        return kept.page(request, "shortlist/start.html", context, found)
    form = ListForm(request.POST)
    if resize(form):
        return kept.keep(request, form)
    try:
        flats = form.flats(Currency.of(form.text("currency")))
    except BadValue:
        form.complain("currency", _("Choose a currency."))
        return kept.keep(request, form)
    body = {"currency": form.text("currency"), "flats": flats, "people": form.people(), "prefer_whole": True}
    if not any(row.text("name") for row in form.rows("people")[:1]):
        form.complain("people", _("Type your own name first."))
    with form.refusing():
        read = group_of(read_values(GroupInput, body))
        if not form.errors:
            throttle.spend(request, "create")
            made = looking.start_looking(*read, even_out=bool(form.text("even_out")), time_zone=form.time_zone)
            token = claim_as_organiser(made.house, read[0].people[0].name)[1]
            kept.forget(request)
            return memory.open_link(request, memory.MEMBER, token)
    return kept.keep(request, form)


def overview(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    """The front page of every link but the join link. A member sees their own room and rent in each flat."""
    state, member = visitor.state, visitor.reader
    if not state.setup.looking:
        return HttpResponseRedirect(visitor.url)
    found, write = progress(state), writer(state.currency)
    if member and found.open_for(member):
        return HttpResponseRedirect(visitor.to("answers"))
    person, best = state.members.index(member) if member else None, found.best and found.best.split
    context = {
        "shortlist": found,
        "person": person,
        "all_out": words.all_out(),
        "promise": best and wording.guarantee(best),
        "evening_out": best and person is not None and words.evening_out(best.shares[person].personal_part, write),
        "join_url": visitor.inside and absolute(request, links.join(state.house.join_token)),
        "history": history_context(visitor),
    }
    return render(request, "shortlist/overview.html", visitor.context | context)


@for_member(BOTH)
@counted("solve")
def answers(request: HttpRequest, me: AsMember) -> HttpResponse:
    """New flats are asked for by themselves: that is on record with a name, and a change to the others is not."""
    found, (said, budget) = progress(me.state), own_answers(me.member)
    new = found.open_for(me.member)
    flats, person = new or [listed.flat for listed in found.flats], me.state.members.index(me.member)
    if request.method != "POST":
        recalled = kept.recall(request, form := AnswerForm({}, me.state.setup, person, flats))
        context = {"form": form.fill(said, budget), "asks_budget": not (new and said), "must_answer": bool(new)}
        context |= {"even_out": found.even_out, "overstating": words.overstating()}
        return kept.page(request, "shortlist/answers.html", me.context | context, recalled)
    form = AnswerForm(request.POST.dict(), me.state.setup, person, flats)
    given, typed_budget = form.answers()
    if not form.errors:
        with form.refusing():
            looking.answer(me.member, given, typed_budget if "budget" in form.typed else budget)
            kept.forget(request)
            return HttpResponseRedirect(me.to("hand-over") if me.in_turn else me.to("flats"))
    return kept.keep(request, form, house=me.state.house)


@for_owner(BOTH, between=False)
@counted("solve")
def add(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    state = visitor.state
    if request.method != "POST":
        progress(state)
        return kept.form_page(request, "shortlist/add.html", visitor.context, ListForm(flatten("flats", _BLANK[:1])))
    form = ListForm(request.POST)
    if not (bodies := form.flats(state.currency)):
        form.complain("flats.0.name", _("Add at least one flat."))
    else:
        with form.refusing(lambda path: form.field_for(f"flats.0.{path}"), moment="flats"):
            flat = read_flat(state.setup, bodies[0])
            if not form.errors:
                looking.add_flat(visitor.owner, flat)
    return kept.keep(request, form, house=state.house) if form.errors else HttpResponseRedirect(visitor.to("flats"))


@for_owner(WRITE, between=False)
@counted("solve")
def gone(request: HttpRequest, visitor: AsOwner, flat: int) -> HttpResponse:
    try:
        looking.set_gone(visitor.owner, flat, request.POST.get("do") != "back")
    except BadInput as error:
        messages.error(request, " ".join(*error.errors.values()))
    return HttpResponseRedirect(visitor.to("flats"))


@for_organiser(BOTH)
@counted("solve")
def take(request: HttpRequest, organiser: AsOwner, flat: int) -> HttpResponse:
    if request.method != "POST":
        listed = progress(organiser.state).find(flat)
        return render(request, "shortlist/take.html", organiser.context | {"listed": listed})
    take_flat(organiser.owner, flat)
    return done(request, organiser, _("Congratulations! Everyone’s link now opens your new home."))


@for_organiser(BOTH)
@counted("solve")
def people(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    state = organiser.state
    if request.method != "POST":
        progress(state)
        rows = ({"id": str(one.id), "name": one.name, "heads": str(one.heads)} for one in state.setup.people)
        return kept.form_page(request, "shortlist/people.html", organiser.context, ListForm(flatten("people", rows)))
    form = ListForm(request.POST)
    if not resize(form):
        ids = (row.count("id") for row in form.filled("people"))
        body = {"people": [person | {"id": id_} for person, id_ in zip(form.people(), ids, strict=True)]}
        with form.refusing():
            looking.set_people(organiser.owner, read_people(body))
            return done(request, organiser, _("Saved."))
    return kept.keep(request, form, house=state.house)
