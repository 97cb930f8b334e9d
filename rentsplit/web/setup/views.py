"""Starting a house, and editing it. A POST that saves nothing redirects to the form as it was typed."""

from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.setup import editing
from rentsplit.houses.setup.editing import Edit
from rentsplit.houses.setup.founding import create_house, set_time_zone
from rentsplit.infra import throttle
from rentsplit.money.errors import BadValue
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import titled
from rentsplit.responses.errors import ERRORS
from rentsplit.responses.locale import in_readers_dates
from rentsplit.wording import worded_rules

from .. import memory
from ..calculator.form import CalculatorForm
from ..counting import counted
from ..currencies import currency_options
from ..forms import kept
from ..forms.fields import Field, Form
from ..forms.rows import resize
from ..rounds.lifecycle import round_opened
from ..visitors import BOTH, WRITE, AsOrganiser, allow, done, for_organiser
from . import merging, questions, sizes
from .form import SetupForm
from .pasting import take_lists
from .prefill import edit_form, new_house_form
from .preview import preview


@allow(BOTH)
@counted("check")
def new_house(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return _recalled(request, new_house_form(rooms=request.GET.get("kind") != "things"))
    form = SetupForm(request.POST)
    if _reshaped(form):
        return _again(request, form)
    try:
        return _create(request, form)
    except throttle.Throttled:
        return _again(request, form, status=429, warning=titled(*ERRORS[429][1:]))


def _create(request: HttpRequest, form: SetupForm) -> HttpResponse:
    throttle.require(request, "create")
    if (setup := form.setup()) is None:
        return _again(request, form)
    questions.ask_for_foregone_rents(form, setup, None)
    if form.errors:
        return _again(request, form)
    if remarks := questions.new_remarks(form, setup, None):
        return _again(request, form, remarks=remarks)
    throttle.spend(request, "create")
    made = create_house(setup, form.time_zone)
    kept.forget(request)
    with suppress(throttle.Throttled):  # so that Back leads to this house, and not to making it twice
        kept.keep(request, Form({}), house=made.house)
    messages.success(request, _("Your house is ready.") if setup.rooms else _("Your list is ready."))
    return memory.open_link(request, memory.ORGANISER, made.organiser_token)


@for_organiser(BOTH)
@counted("check")
def edit_house(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    state = organiser.state
    present = merging.stamp(edit_form(state.setup), state.house.revision)
    if request.method != "POST":
        return _recalled(request, present, organiser)
    form = SetupForm(request.POST)
    if _reshaped(form):
        return _again(request, form, organiser)
    if merging.catch_up(form, present):
        warning = _(
            "The house was changed while this page was open. Here it is now, with your changes. Check and save."
        )
        return _again(request, form, organiser, status=409, warning=warning)
    if (setup := questions.ask_who_is_who(form, state).setup(state.setup)) is not None:
        questions.ask_for_foregone_rents(form, setup, state.setup)
    if setup is None or form.errors:
        return _again(request, form, organiser)
    if remarks := questions.new_remarks(form, setup, state.setup):
        return _again(request, form, organiser, remarks=remarks)
    try:
        restart = form.text("do") == "restart"
        change = editing.edit_house(state.house, setup, restart=restart, revision=form.number("revision"))
    except BadInput as error:
        form.refuse(error)
        return _again(request, form, organiser)
    except WrongMoment as error:
        confirm, warning = error.code == "would_restart", in_readers_dates(error.message)
        return _again(request, form, organiser, status=200 if confirm else 409, warning=warning, confirm=confirm)
    set_time_zone(state.house, state.house.time_zone or form.time_zone)
    kept.forget(request)
    return round_opened(request, organiser) if change is Edit.RESTART else done(request, organiser, _("Saved."))


@allow(WRITE)
@counted("check")
def read_back(request: HttpRequest) -> HttpResponse:
    """What the set-up form and the calculator show while they are being filled in. Nothing is kept."""
    form = SetupForm(request.POST) if "kind" in request.POST else CalculatorForm(request.POST)
    said = {}
    for name in form.amount_names():
        try:
            said[Field(name).id] = {"text": form.reading(name), "good": True}
        except BadValue as error:
            said[Field(name).id] = {"text": str(error), "good": False}
    answer: dict[str, Any] = {"said": said, "floor": form.even_floor(form.rent, len(form.people()))}
    if isinstance(form, SetupForm):
        answer["bySize"] = render_to_string("setup/by_size.html", {"by_size": preview(form)})
        for row in (None, *form.rows("people")):
            field = row["last_day"] if row else form.field("last_day")
            said[field.id] = {"text": form.nights(row), "good": True}
        answer["percents"] = {feature: percent for feature, _name, percent in sizes.stated(form)}
    return JsonResponse(answer)


def _reshaped(form: SetupForm) -> bool:
    """Carry out a button that changes only the form, if one was pressed."""
    if form.text("do") == "clear-minimums":
        questions.clear_minimums(form)
    pasted = take_lists(form)
    if form.text("do") == "update" and not pasted:
        form.focus = "by-size" if form.on("sizes") else ""
    return resize(form) or pasted or form.text("do") == "update"


def _again(request: HttpRequest, form: SetupForm, organiser: AsOrganiser | None = None, **notes: Any) -> HttpResponse:
    try:
        return kept.keep(request, form, house=organiser.state.house if organiser else None, **notes)
    except throttle.Throttled:
        return _page(request, form, organiser, None, notes)


def _recalled(request: HttpRequest, fresh: SetupForm, organiser: AsOrganiser | None = None) -> HttpResponse:
    if (found := kept.recall(request, form := SetupForm({}), latest=True)) is None:
        return _page(request, fresh, organiser, None, {})
    if organiser is None and found.house is not None:
        token = memory.organiser_token(request, found.house)
        return _page(request, fresh, None, found, {"made": token and reverse("manage:edit", args=[token])})
    return _page(request, form, organiser, found, found.notes)


def _page(
    request: HttpRequest, form: SetupForm, organiser: AsOrganiser | None, found: kept.Kept | None, notes: dict[str, Any]
) -> HttpResponse:
    if request.method != "POST" and form.on("sizes"):  # its rents by size are worked out
        throttle.spend(request, "check")
    context = {
        "form": form,
        "currencies": currency_options(form.text("currency")),
        "rules": worded_rules(),
        "features": sizes.stated(form),
        "by_size": preview(form),
        "former": questions.former_names(form, organiser.state) if organiser else {},
    }
    context |= organiser.context if organiser else {}
    return kept.page(request, "setup/page.html", context | notes, found, notes.get("status"))
