"""Settling up: the transfers, how to make one, reminders, and one's own payment details."""

from typing import Any
from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _
from markupsafe import Markup
from stdnum import iban

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.ledger import deposits, paying
from rentsplit.houses.ledger.balances import balances
from rentsplit.houses.ledger.entries import add_payment, latest_id
from rentsplit.houses.models import PayDetails
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import Input
from rentsplit.problem.reading import read_values
from rentsplit.responses.bank_codes import bank_code
from rentsplit.responses.locale import money
from rentsplit.tenancy.entries import DebtorInput, PayDetailsInput, PaymentInput, TickInput
from rentsplit.tenancy.settling import Transfer
from rentsplit.wording.tenancy import names_in

from ..forms import kept
from ..forms.fields import Form
from ..timeline.forms import TenancyForm
from ..visitors import BOTH, WRITE, AsMember, AsOwner, done, for_member, for_owner
from .due import JUST, money_context, rent_in


@for_owner(BOTH)
def settle(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    if request.method == "POST":
        return _act(request, visitor)
    state, found = visitor.state, balances(visitor.state, reader=visitor.owner)
    known = paying.details_for(state, visitor.owner)
    context = {
        "transfers": [(one, _reminder(visitor, one, known.get(one.payee))) for one in found.transfers],
        "due_soon": next((due.day for due in found.dues if due.day > state.house.today), None),
        "seen": latest_id(state.house),
        "reachable": paying.reachable(state),
        "has_details": visitor.reader and visitor.reader.pk in known,
    }
    return render(request, "ledger/settle.html", money_context(request, visitor) | context)


@for_member(between=True)
def how_to_pay(request: HttpRequest, me: AsMember, payee: int) -> HttpResponse:
    state, found = me.state, balances(me.state, reader=me.member)
    transfer = next((one for one in found.transfers if (one.payer, one.payee) == (me.member.pk, payee)), None)
    if transfer is None:
        return HttpResponseRedirect(me.to("settle"))
    known, pay_to = paying.details_for(state, me.member).get(payee), state.setup.pay_to
    code = bank_code(known, transfer.amount, state.setup)
    context = {
        "transfer": transfer,
        "rent": rent_in(found, me.member.pk, state),
        "details": known,
        "text": known.text if known else pay_to if _says_how(pay_to, state.names[payee]) and me.inside else "",
        "iban": known and iban.format(known.iban),
        "site": known and urlsplit(known.link).hostname,
        "code": code and Markup(code.svg_inline(light="#fff", omitsize=True, svgclass="qr")),
        "seen": latest_id(state.house),
    }
    return render(request, "ledger/how_to_pay.html", money_context(request, me) | context)


@for_member(BOTH, between=True)
def details(request: HttpRequest, me: AsMember) -> HttpResponse:
    state = me.state
    if request.method != "POST":
        known = paying.details_for(state, me.member).get(me.member.pk, PayDetails())
        typed = {name: getattr(known, name) for name in paying.FIELDS} | {"iban": iban.format(known.iban)}
        return kept.form_page(request, "ledger/details.html", money_context(request, me), Form(typed))
    form = TenancyForm(state.setup, request.POST)
    with form.refusing():
        paying.save_details(me.member, form.values(PayDetailsInput, {name: form.text(name) for name in paying.FIELDS}))
        kept.forget(request)
        return done(request, me, _("Saved."), "money")
    return kept.keep(request, form, house=state.house)


@for_owner(WRITE)
def tick(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    form = Form(request.POST)
    body = {"from": form.given("from"), "to": form.text("to"), "paid": form.text("do") == "paid"}
    try:
        deposits.tick(visitor.owner, _sent(visitor, TickInput, body))
    except BadInput:
        raise _stale() from None
    return HttpResponseRedirect(visitor.to("deposit"))


def _act(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    """The buttons of one transfer, here or on Me."""
    form = Form(request.POST)
    back = visitor.url if form.text("back") == "me" else visitor.to("settle")
    try:
        if form.text("do") == "remind":
            paying.remind(visitor.owner, name := _sent(visitor, DebtorInput, {"person": form.text("from")})["person"])
            messages.success(request, _("A reminder is on its way to %(name)s.") % {"name": name})
            return HttpResponseRedirect(back)
        values = _sent(visitor, PaymentInput, {name: form.text(name) for name in ("from", "to", "amount")})
        made = add_payment(visitor.owner, values, seen=form.number("seen"))
    except BadInput:
        raise _stale() from None
    return HttpResponseRedirect(f"{back}?{JUST}={made.pk}")


def _sent(visitor: AsOwner, shape: type[Input], body: dict[str, Any]) -> dict[str, Any]:
    """From hidden fields, which hold what the API would be sent."""
    return read_values(shape, body, setup=visitor.state.setup)


def _stale() -> WrongMoment:
    return WrongMoment("changed", _("The house has just been changed. Look at it again."))


def _says_how(pay_to: str, name: str) -> bool:
    """Whether the house's own line on where the rent goes has more about them than their name."""
    return names_in(pay_to, [name]) and len(pay_to) > len(name)


def _reminder(visitor: AsOwner, transfer: Transfer, known: PayDetails | None) -> str:
    """For a chat, so it holds payment details only if they are the writer's own."""
    state, own = visitor.state, visitor.reader and visitor.reader.pk == transfer.payee
    words = {"name": state.names[transfer.payer], "whom": state.names[transfer.payee]}
    words["amount"] = money(transfer.amount, state.currency)
    if not own:
        return _("%(name)s, could you pay %(whom)s %(amount)s? That settles it. Thanks!") % words
    how = [known.text, known.link, known.holder, iban.format(known.iban)] if known else []
    return "\n".join(filter(None, [_("%(name)s, could you pay me %(amount)s? That settles it. Thanks!") % words, *how]))
