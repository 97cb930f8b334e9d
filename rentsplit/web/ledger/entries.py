"""Adding an expense or a payment, and the page of each, with its working and what was done to it."""

from datetime import datetime

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.access.roles import name_of
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.ledger import entries, listing
from rentsplit.houses.ledger.paying import dealt_with
from rentsplit.houses.models import Entry
from rentsplit.houses.tokens import new_token
from rentsplit.problem.errors import BadInput

from ..forms import kept
from ..forms.fields import Form
from ..visitors import BOTH, AsOwner, for_owner
from .due import JUST, money_context
from .forms import EntryForm, people_for, typed_for


@for_owner(BOTH)
def expense(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    entries.check_may_spend(visitor.owner)
    return _form(request, visitor, None, is_payment=False)


@for_owner(BOTH)
def payment(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    return _form(request, visitor, None, is_payment=True)


@for_owner(BOTH)
def edit(request: HttpRequest, visitor: AsOwner, number: int) -> HttpResponse:
    found = entries.entry_for(visitor.state.house, visitor.owner, number)
    if request.method != "POST" and not entries.may_alter(found, visitor.owner):
        return HttpResponseRedirect(visitor.to("entry", number))
    return _form(request, visitor, found, is_payment=found.payee_id is not None)


@for_owner(BOTH)
def entry(request: HttpRequest, visitor: AsOwner, number: int) -> HttpResponse:
    state, owner = visitor.state, visitor.owner
    if request.method == "POST":
        try:
            if request.POST.get("do") == "undo":
                entries.undo(owner, number, Form(request.POST).number("revision"))
            else:
                entries.remove_entry(owner, number)
        except WrongMoment as error:
            messages.error(request, error.message)
        return HttpResponseRedirect(request.path)
    found = entries.entry_for(state.house, owner, number)
    context = {
        "entry": found,
        "line": listing.lines_of(state, owner, [found])[0],
        "steps": listing.working(state, owner, found),
        "edits": [{**one, "at": datetime.fromisoformat(one["at"])} for one in found.edits],
        "may_alter": entries.may_alter(found, owner),
    }
    return render(request, "ledger/entry.html", money_context(request, visitor) | context)


def _form(request: HttpRequest, visitor: AsOwner, old: Entry | None, *, is_payment: bool) -> HttpResponse:
    state = visitor.state
    if request.method == "POST":
        return _save(request, visitor, old, is_payment=is_payment)
    context, people = money_context(request, visitor), people_for(state, old)
    if not visitor.inside:  # a leaver learns of nobody who came after them
        known = dealt_with(state, visitor.owner)
        people = [one for one in people if one.id in known]
    if old:
        typed = typed_for(old, state, people)
    else:
        own = name_of(visitor.owner)
        typed = {"payer": own, "from": own, "day": state.house.today.isoformat(), "attempt": new_token()}
        typed |= {f"with.{one.id}": "on" for one in people}
        typed |= {name: request.GET[name] for name in ("from", "to") if name in request.GET}
    template = "ledger/payment.html" if is_payment else "ledger/expense.html"
    return kept.form_page(request, template, context | {"people": people, "entry": old}, EntryForm(state, typed))


def _save(request: HttpRequest, visitor: AsOwner, old: Entry | None, *, is_payment: bool) -> HttpResponse:
    form = EntryForm(visitor.state, request.POST)
    try:
        values = form.payment() if is_payment else form.expense()
        if old:
            entries.edit_entry(visitor.owner, old.pk, values)
        else:
            add = entries.add_payment if is_payment else entries.add_expense
            made = add(visitor.owner, values, form.text("attempt"))
    except BadInput as error:
        form.refuse(error)
    except WrongMoment as error:
        form.complain("amount", error.message)
        if old and error.code == "changed":  # they have been told, so saving once more is meant
            form.typed["revision"] = str(old.revision)
    else:
        kept.forget(request)
        if old:
            messages.success(request, _("Saved."))
            return HttpResponseRedirect(visitor.to("entry", old.pk))
        # What was split by days, or among some, is shown with its working. A holiday's guests differ by the day.
        among_some = made.first_day or made.people or (visitor.state.setup.by_nights and not is_payment)
        page = visitor.to("entry", made.pk) if among_some else visitor.to("money")
        return HttpResponseRedirect(f"{page}?{JUST}={made.pk}")
    return kept.keep(request, form, house=visitor.state.house)
