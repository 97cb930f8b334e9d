"""The deposit: whose it is, what came back, and the furniture after it."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.timeline.deposits import Account, deposit_account, enter_deposit
from rentsplit.houses.timeline.furniture import check_not_begun, divide_furniture
from rentsplit.houses.timeline.stints import Span
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup
from rentsplit.responses.locale import field_text
from rentsplit.tenancy.schema import DepositInput, FurnitureInput

from .. import memory
from ..counting import counted
from ..forms import kept
from ..forms.rows import flatten
from ..visitors import BOTH, AsOwner, Visitor, for_organiser
from .forms import TenancyForm, asked_span


def account(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    known, span = deposit_account(visitor.state, visitor.reader), asked_span(request, visitor)
    if not visitor.inside:
        span = Span()  # they see only their own buy-outs
    shown = replace(known, buy_outs=[one for one in known.buy_outs if one.day in span])
    older = span.first_day and any(one.day < span.first_day for one in known.buy_outs)
    context = {"visitor": visitor, "state": visitor.state, "account": shown, "span": span, "older": older}
    return render(request, "timeline/deposit.html", context)


@for_organiser(BOTH)
def enter(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    state = organiser.state
    known = deposit_account(state)
    if request.method != "POST":
        sent = kept.recall(request)
        form = sent.with_errors(TenancyForm(state.setup, sent.typed)) if sent else _showing(state.setup, known)
        context = {"organiser": organiser, "state": state, "form": form, "account": known, "most": limits.EXTRAS}
        context["more"] = sent and sent.notes.get("more")
        return kept.page(request, "timeline/enter_deposit.html", context, sent, 400 if form.errors else 200)
    form = TenancyForm(state.setup, request.POST)
    paid = [
        {"person": one.person.name, "amount": form.given(f"paid.{at}.amount")} for at, one in enumerate(known.first)
    ]
    body = {
        "paid": paid if any(row["amount"] for row in paid) else None,
        "returned": form.given("returned"),
        "deductions": form.listed("deductions", ("amount", "note", "person"), limits.EXTRAS),
    }
    try:
        values = form.values(DepositInput, body)
        if values.get("returned", 0) > max(known.deposit, known.returned or 0) and form.text("do") != "confirm":
            return kept.keep(request, form, house=state.house, more=values["returned"] - known.deposit)
        enter_deposit(state.house, values, form.number("revision"))
    except BadInput as error:
        form.refuse(error)
        return kept.keep(request, form, house=state.house)
    except WrongMoment as error:
        form.complain("revision", error.message)
        return kept.keep(request, form, house=state.house)
    messages.success(request, _("Saved."))
    return HttpResponseRedirect(organiser.to("deposit"))


@for_organiser(BOTH)
@counted("create")
def furniture(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    state = organiser.state
    check_not_begun(state.house)
    if request.method != "POST":
        sent = kept.recall(request)
        form = sent.with_errors(TenancyForm(state.setup, sent.typed)) if sent else TenancyForm(state.setup, {})
        context = {"organiser": organiser, "state": state, "form": form}
        return kept.page(request, "timeline/furniture.html", context, sent, 400 if form.errors else 200)
    form = TenancyForm(state.setup, request.POST)
    things = [{"name": line} for line in form.text("things").splitlines() if line.strip()]
    try:
        made = divide_furniture(state.house, form.values(FurnitureInput, {"extras": things})["extras"])
    except BadInput as error:
        form.errors = {"things": [message for found in error.errors.values() for message in found]}
        return kept.keep(request, form, house=state.house)
    response = HttpResponseRedirect(links.manage(made.organiser_token))
    return memory.remember(request, response, memory.ORGANISER, made.organiser_token)


def _showing(setup: Setup, known: Account) -> TenancyForm:
    def text(amount: int | None) -> str:
        return field_text(amount, setup.currency)

    deductions = [
        {"amount": text(one.amount), "note": one.note, "person": person.name if person else ""}
        for one, person in known.deductions
    ]
    paid = [{"amount": text(stake.amount)} for stake in known.first if known.as_paid]
    typed = {"returned": text(known.returned)} | flatten("deductions", deductions) | flatten("paid", paid)
    return TenancyForm(setup, typed)
