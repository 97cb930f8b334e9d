"""The deposit: whose it is, what came back, and the furniture after it."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.timeline.deposits import Account, deposit_account, enter_deposit
from rentsplit.houses.timeline.furniture import check_not_begun, divide_furniture
from rentsplit.houses.timeline.stints import Span
from rentsplit.problem import limits
from rentsplit.problem.types import Setup
from rentsplit.responses.locale import field_text
from rentsplit.tenancy.schema import DepositInput, FurnitureInput

from .. import memory
from ..counting import counted
from ..forms import kept
from ..forms.fields import Form
from ..forms.rows import flatten
from ..visitors import BOTH, AsOwner, Visitor, done, for_organiser, for_owner
from .forms import TenancyForm, asked_span


@for_owner()
def account(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    known, span = deposit_account(visitor.state, visitor.reader), asked_span(request, visitor)
    if not visitor.inside:
        span = Span()  # they see only their own buy-outs
    shown = replace(known, buy_outs=[one for one in known.buy_outs if one.day in span])
    older = span.first_day and any(one.day < span.first_day for one in known.buy_outs)
    context = visitor.context | {"account": shown, "span": span, "older": older}
    return render(request, "timeline/deposit.html", context)


@for_organiser(BOTH)
def enter(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    state = organiser.state
    known = deposit_account(state)
    if request.method != "POST":
        context = organiser.context | {"account": known, "most": limits.EXTRAS}
        return kept.form_page(request, "timeline/enter_deposit.html", context, _showing(state.setup, known))
    form = TenancyForm(state.setup, request.POST)
    paid = [
        {"person": one.person.name, "amount": form.given(f"paid.{at}.amount")} for at, one in enumerate(known.first)
    ]
    body = {
        "paid": paid if any(row["amount"] for row in paid) else None,
        "returned": form.given("returned"),
        "deductions": form.listed("deductions", ("amount", "note", "person"), limits.EXTRAS),
    }
    with form.refusing(moment="revision"):
        values = form.values(DepositInput, body)
        if values.get("returned", 0) > max(known.deposit, known.returned or 0) and form.text("do") != "confirm":
            return kept.keep(request, form, house=state.house, more=values["returned"] - known.deposit)
        enter_deposit(state.house, values, form.number("revision"))
        return done(request, organiser, _("Saved."), "deposit")
    return kept.keep(request, form, house=state.house)


@for_organiser(BOTH)
@counted("create")
def furniture(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    state = organiser.state
    check_not_begun(state.house)
    if request.method != "POST":
        return kept.form_page(request, "timeline/furniture.html", organiser.context, Form({}))
    form = TenancyForm(state.setup, request.POST)
    things = [{"name": line} for line in form.text("things").splitlines() if line.strip()]
    with form.refusing(lambda path: "things"):
        made = divide_furniture(state.house, form.values(FurnitureInput, {"extras": things})["extras"])
        return memory.open_link(request, memory.ORGANISER, made.organiser_token)
    return kept.keep(request, form, house=state.house)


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
