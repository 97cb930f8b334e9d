"""Answering the open proposal, and proposing other rents or a swap. Each is told only how it looks to them."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.events.history import last_decline
from rentsplit.houses.models.timeline import WAIT
from rentsplit.houses.rounds.bids import bid_behind
from rentsplit.houses.rounds.lifecycle import can_check_up
from rentsplit.houses.timeline import splits
from rentsplit.houses.timeline.outlooks import Outlook
from rentsplit.houses.timeline.proposals import answer_proposal, impose_proposal, waiting, withdraw_proposal
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import read_values
from rentsplit.responses.locale import field_text, marks
from rentsplit.splits.claims import gives_budget_away
from rentsplit.tenancy.changes import Origin, Rent
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.schema import DayInput
from rentsplit.wording.summary import about_offer, check_up_answer, guarantee

from ..counting import counted
from ..fairness import fairness
from ..forms import kept
from ..forms.fields import Form
from ..visitors import BOTH, WRITE, AsMember, AsOwner, done, for_member, for_organiser, refused
from .adjust_form import AdjustForm
from .forms import iso
from .outlooks import review


def proposal_context(visitor: AsOwner) -> dict[str, Any]:
    """For ``timeline/proposal.html``: the open proposal as this visitor may see it, or else the last no."""
    state, reader = visitor.state, visitor.reader
    if (now := waiting(state)) is None:
        return {
            "proposal": None,
            "declined": _declined(visitor),
            "found_fair": _found_fair(visitor),
            "can_check_up": visitor.organises and can_check_up(state),
            "can_swap": splits.can_swap(state),
            "closest_ended": splits.ended_closest(state) is not None,
        }
    asked = reader is not None and reader.pk in now.asked
    if not (visitor.inside or (reader and now.concerns(reader))):
        return {"proposal": None}
    seen: dict[str, Any] = {"waiting": now, "asked": asked, "accepted": reader is not None and reader.pk in now.yeses}
    seen["about"] = (
        about_offer(now.outlook.new) if asked and now.proposal.kind in (Origin.CLOSEST, Origin.CHECK_UP) else ""
    )
    return {"proposal": seen | as_seen(visitor, now.outlook, sealed=now.proposal.sealed)}


def as_seen(visitor: AsOwner, outlook: Outlook, *, sealed: bool) -> dict[str, Any]:
    """For ``timeline/for_you.html``."""
    state, reader = visitor.state, visitor.reader
    whole = review(state, outlook, reader)
    seen: dict[str, Any] = {"review": whole, "table": not sealed and visitor.inside, "sealed": sealed}
    if reader is None or (spell := outlook.spell_for(reader.pk)) is None:
        return seen | {"mine": reader and whole.row_of(reader)}
    seen |= {"mine": whole.row_of(reader), "shown": outlook.shown_to(reader.pk)}
    split, known = spell.split, isinstance(visitor, AsMember) and visitor.known
    if known and reader.pk in outlook.moved and (bid := bid_behind(spell, reader)):
        person = split.setup.index_of(reader.pk) or 0
        seen["why"] = fairness(split, person, bid, sealed=not seen["table"])
        seen["gives_budget_away"] = spell.solved and gives_budget_away(split, person, bid)
    return seen


def _found_fair(visitor: AsOwner) -> tuple[str, str] | None:
    """A check-up's yes and its grounds, for a week or until the split has changed."""
    spell = visitor.state.result
    if not visitor.inside or spell is None or spell.origin != Origin.FAIR:
        return None
    is_news = spell.last.at is not None and timezone.now() - spell.last.at < WAIT
    return (check_up_answer(spell.split), guarantee(spell.split)) if is_news else None


def _declined(visitor: AsOwner) -> dict[str, Any] | None:
    state = visitor.state
    if not visitor.inside or not state.standing or (event := last_decline(state)) is None:
        return None
    found: dict[str, Any] = {"text": event.sentence(state.house)}
    if isinstance(change := event.read(), Rent) and event.origin != "take-back":
        day = "" if change.day == START or not state.setup.first_day else iso(change.day)
        found["rise"] = {"rent": field_text(abs(change.rent), state.currency), "first_day": day, "declined": change.how}
    return found


@for_member(WRITE, between=True)
def answer(request: HttpRequest, me: AsMember, proposal: int) -> HttpResponse:
    form = Form(request.POST)
    if (order := form.text("do")) in ("accept", "decline"):
        answer_proposal(me.member, proposal, accept=order == "accept", shown=form.number("shown"))
    if order == "decline":
        return done(request, me, _("You declined, so the proposal has ended."))
    return HttpResponseRedirect(me.url)


@for_organiser(WRITE)
def withdraw(request: HttpRequest, organiser: AsOwner, proposal: int) -> HttpResponse:
    withdraw_proposal(organiser.state.house, proposal)
    return done(request, organiser, _("The proposal is withdrawn."))


@for_organiser(WRITE)
def impose(request: HttpRequest, organiser: AsOwner, proposal: int) -> HttpResponse:
    impose_proposal(organiser.state.house, proposal)
    return done(request, organiser, _("The change is in effect."))


@for_member(WRITE)
def closest_again(request: HttpRequest, me: AsMember) -> HttpResponse:
    return _proposed(request, me, lambda: splits.propose_closest_again(me.member))


@for_member(WRITE)
@counted("solve")
def swap(request: HttpRequest, me: AsMember) -> HttpResponse:
    return _proposed(request, me, lambda: splits.propose_swap(me.member, me.state))


def _proposed(request: HttpRequest, me: AsMember, propose: Callable[[], object]) -> HttpResponse:
    try:
        propose()
    except BadInput as error:
        return refused(request, me, " ".join(text for texts in error.errors.values() for text in texts))
    return HttpResponseRedirect(me.url)


@for_member(BOTH, between=True)
@counted("check", BOTH)
def adjust(request: HttpRequest, me: AsMember) -> HttpResponse:
    if me.member.ended:
        return HttpResponseRedirect(me.url)
    if request.method == "POST":
        return _adjustment_sent(request, me)
    state, recalled = me.state, kept.recall(request, latest=True)
    first_day = _first_day(me, Form(recalled.typed if recalled else {}))
    try:
        base = splits.split_to_adjust(state, first_day)
    except WrongMoment as error:
        if not state.open_proposal:
            raise
        messages.error(request, error.message)
        return HttpResponseRedirect(me.to("proposal"))
    form = AdjustForm(base, recalled.typed) if recalled else AdjustForm.showing(base)
    form.errors = recalled.errors if recalled else {}
    dated = state.settled and state.setup.first_day is not None and not state.round_is_open
    if dated and not recalled:
        form.typed["first_day"] = iso(state.day_for_new_rents)
    context = me.context | {"form": form, "setup": base.setup, "marks": marks(), "dated": dated}
    context["version"] = _version(me, first_day)
    if recalled and form.text("version") != context["version"]:
        context["warning"] = _("The split has just changed. Check your amounts against the new one.")
    elif recalled and kept.KEY in request.GET and not form.errors and (split := form.split()):
        with form.refusing():
            context["proposal"] = as_seen(me, splits.weigh_shares(state, me.member, split, first_day), sealed=False)
            return kept.page(request, "timeline/adjust_review.html", context, recalled)
    return kept.page(request, "timeline/adjust.html", context, recalled)


def _adjustment_sent(request: HttpRequest, me: AsMember) -> HttpResponse:
    form, pending = Form(request.POST), waiting(me.state)
    if form.text("do") == "send" and pending and pending.proposal.proposer == me.member.name:
        again = AdjustForm(pending.outlook.new, request.POST).split()
        if again and again.shares == pending.outlook.new.shares:  # a second tap
            return HttpResponseRedirect(me.url)
    first_day = _first_day(me, form)
    if form.text("do") != "change" and not form.errors and form.text("version") == _version(me, first_day):
        # While another proposal is open, what was typed is kept, and its page says why it cannot be sent.
        with suppress(WrongMoment):
            form = AdjustForm(splits.split_to_adjust(me.state, first_day), request.POST)
            with form.refusing():
                if (split := form.split()) and form.text("do") == "send":
                    splits.propose_shares(me.member, split, me.state, first_day)
                    kept.forget(request)
                    return HttpResponseRedirect(me.url)
    # Only a review has an address of its own. The form's shows what was typed last, so Back loses nothing.
    to_review = kept.keep(request, form, house=me.state.house)
    return to_review if form.text("do") == "review" and not form.errors else HttpResponseRedirect(request.path)


def _first_day(me: AsMember, form: Form) -> date | None:
    with form.refusing(lambda path: "first_day"):
        day = read_values(DayInput, {"day": form.given("first_day")}).get("day")
        return splits.day_for(me.state, day) if day and me.state.setup.first_day else None
    return None


def _version(me: AsMember, first_day: date | None) -> str:
    """Tells the split that a form was drawn from."""
    state = me.state
    return (
        f"{state.round.pk}-{state.timeline.on(first_day or state.day_for_new_rents).version if state.standing else 0}"
    )
