"""The organiser's part in proposals: a change of rent, putting it into effect, and withdrawing."""

import re
import unicodedata
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import DATED, Kind
from rentsplit.houses.timeline.offers import voters
from rentsplit.houses.timeline.proposals import propose_new_rent, split_to_change
from rentsplit.houses.timeline.voting import impose_proposal, withdraw_proposal
from rentsplit.infra import throttle
from rentsplit.money.amounts import read_amount
from rentsplit.money.errors import BadValue
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup
from rentsplit.splits.adjusting import shifted
from rentsplit.splits.errors import NoSplitFits
from rentsplit.wording.obstacles import why_nothing_fits

from ..forms import kept
from ..forms.fields import Form
from ..shares import split_table
from ..visitors import BOTH, WRITE, AsOrganiser, done, for_organiser
from .changes import proposed_change
from .proposals import attempt, to_form_or_review


def manage_context(organiser: AsOrganiser) -> dict[str, Any]:
    """The context of ``manage/proposal.html`` and ``house/gap.html``."""
    state = organiser.state
    context: dict[str, Any] = {}
    if state.result and state.result.split.surplus:
        context["table"] = split_table(state.result.split)
    if proposal := state.open_proposal:
        shown = proposal.kind in (Kind.NEW_RENT, *DATED) and not proposal.sealed
        context["proposed"] = {
            "proposal": proposal,
            "table": split_table(proposal.split) if shown else None,
            "change": proposed_change(proposal) if proposal.kind in DATED else "",
            "acceptances": proposal.votes.count(),
            "people": len(voters(state)),
        }
    return context


@for_organiser(BOTH)
def new_rent(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    if request.method == "POST":
        return _sent(request, organiser, Form(request.POST))
    split = split_to_change(organiser.state).split
    setup, recalled = split.setup, kept.recall(request, latest=True)
    if setup.rooms and setup.first_day and not recalled:  # a house with dates changes its rent from one
        return HttpResponseRedirect(organiser.to("change", "rent"))
    form = recalled.with_errors(Form(recalled.typed)) if recalled else Form({})
    context = {"organiser": organiser, "form": form, "setup": setup}
    if recalled and kept.KEY in request.GET and not form.errors and (rent := _typed_rent(form, setup)) is not None:
        # Worked out without the bids, so that a review tells the organiser nothing off the record.
        context |= {"rent": rent, "table": split_table(shifted(split, replace(setup, rent=rent)))}
        return kept.page(request, "timeline/new_rent_review.html", context, recalled)
    return kept.page(request, "timeline/new_rent.html", context, recalled, status=400 if form.errors else 200)


def _sent(request: HttpRequest, organiser: AsOrganiser, form: Form) -> HttpResponse:
    state = organiser.state
    rent = None if form.text("do") == "change" else _typed_rent(form, state.setup)
    if rent is not None and form.text("do") == "send":
        throttle.spend(request, "solve")
        try:
            if form.text("from") != str(state.setup.rent):
                raise BadInput.at("rent", _("The total has just changed. Check yours against it."))
            propose_new_rent(state, rent)
        except BadInput as error:
            form.errors = {"rent": [message for messages in error.errors.values() for message in messages]}
        except NoSplitFits as error:
            form.complain("rent", why_nothing_fits(error.kind, error.setup))
            form.complain("rent", _("This try is listed in the history."))
        except WrongMoment as error:
            return done(request, organiser, error.message)
        else:
            kept.forget(request)
            return done(request, organiser, _("The new amounts are proposed. Tell the others to look at their pages."))
    return to_form_or_review(request, organiser, form)


def _typed_rent(form: Form, setup: Setup) -> int | None:
    """A sign makes it a rise or a fall. A sum that the house receives is typed without its minus, as it is shown."""
    try:
        amount = read_amount(form.text("rent"), setup.currency, scale=abs(setup.rent) or None, period=setup.period)
    except BadValue as error:
        form.complain("rent", str(error))
        return None
    # A dash after the figure, as in 950,-, stands for no cents.
    signed = amount < 0 or re.match(r"\D*[-+−]", unicodedata.normalize("NFKC", form.text("rent")))
    rent = (setup.rent if signed else 0) + (-amount if setup.rent < 0 else amount)
    if rent == setup.rent:
        form.complain("rent", _("That is the present total. Type the new one."))
    elif setup.rooms and rent <= 0 < setup.rent:
        form.complain("rent", _("That leaves no rent to pay. Type the new total, or a smaller fall."))
    elif abs(rent) > limits.AMOUNT:
        form.complain("rent", _("That is more than the largest amount that we take. Type a smaller one."))
    elif not setup.seekers:
        form.complain("rent", _("Everyone has an agreed rent. Edit the house to change those."))
    return None if form.errors else rent


@for_organiser(WRITE)
def withdraw(request: HttpRequest, organiser: AsOrganiser, proposal: int) -> HttpResponse:
    house = organiser.state.house
    return attempt(request, organiser, lambda: withdraw_proposal(house, proposal), _("The proposal is withdrawn."))


@for_organiser(WRITE)
def impose(request: HttpRequest, organiser: AsOrganiser, proposal: int) -> HttpResponse:
    house = organiser.state.house
    return attempt(request, organiser, lambda: impose_proposal(house, proposal), _("The change is in effect."))
