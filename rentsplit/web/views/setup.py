"""Starting a house, and editing it."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses import links, services
from rentsplit.houses.errors import WrongMoment
from rentsplit.infra import throttle
from rentsplit.money.errors import BadValue
from rentsplit.problem.errors import BadInput
from rentsplit.responses.errors import ERRORS
from rentsplit.wording import worded_rules

from .. import memory
from ..access import BOTH, WRITE, AsOrganiser, allow, done, for_organiser
from ..currencies import currency_options
from ..forms.fields import Field
from ..forms.prefill import edit_form, new_house_form
from ..forms.rows import resize
from ..forms.setup import SetupForm
from .manage import round_opened


@allow(BOTH)
def new_house(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return _page(request, new_house_form(rooms=request.GET.get("kind") != "things"))
    form = SetupForm(request.POST)
    if resize(form) or (setup := form.setup()) is None:
        return _page(request, form)
    try:
        throttle.spend(request, "create")
    except throttle.Throttled:
        return _page(request, form, status=429, warning="{}. {}".format(*ERRORS[429][1:]))
    made = services.create_house(setup)
    messages.success(request, _("Your house is ready."))
    response = HttpResponseRedirect(links.manage(made.organiser_token))
    return memory.remember(request, response, memory.ORGANISER, made.organiser_token)


@for_organiser(BOTH)
def edit_house(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    state = organiser.state
    if request.method != "POST":
        return _page(request, edit_form(state.setup), organiser=organiser)
    form = SetupForm(request.POST)
    if resize(form) or (setup := form.setup(editing=True)) is None:
        return _page(request, form, organiser=organiser)
    try:
        change = services.edit_house(state.house, setup, restart=form.text("do") == "restart")
    except BadInput as error:
        form.refuse(error)
        return _page(request, form, organiser=organiser)
    except WrongMoment as error:
        confirm = error.code == "would_restart"
        return _page(
            request, form, 200 if confirm else 409, organiser=organiser, warning=error.message, confirm=confirm
        )
    return (
        round_opened(request, organiser) if change is services.Change.RESTART else done(request, organiser, _("Saved."))
    )


@allow(WRITE)
def read_back(request: HttpRequest) -> HttpResponse:
    """How the form's amounts read, for the page to show while it is being filled in."""
    form, readings = SetupForm(request.POST), {}
    for name in form.amount_names():
        try:
            readings[Field(name).id] = {"text": form.reading(name), "good": True}
        except BadValue as error:
            readings[Field(name).id] = {"text": str(error), "good": False}
    return JsonResponse(readings)


def _page(request: HttpRequest, form: SetupForm, status: int = 200, **more: Any) -> HttpResponse:
    context = {"form": form, "currencies": currency_options(form.text("currency")), "rules": worded_rules()}
    return render(request, "setup/page.html", context | more, status=400 if form.errors else status)
