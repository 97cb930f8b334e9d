"""The calculator. Bids travel in the bodies of forms only, and are stored only by `save`."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rentsplit import wording
from rentsplit.formats.bodies import load_json
from rentsplit.houses import links, services
from rentsplit.infra import throttle
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.examples import EXAMPLES
from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.downloads import attachment
from rentsplit.responses.errors import error_response
from rentsplit.responses.locale import writer
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.wording.audit import check

from .. import memory
from ..access import BOTH, WRITE, allow
from ..currencies import currency_options
from ..forms.fields import Form
from ..forms.rows import resize
from ..shares import split_table
from . import held, sheet
from .form import CalculatorForm, Reading
from .result import result_of


@allow(BOTH)
def calculator(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return _answer(request)
    if "example" not in request.GET:
        return _page(request, CalculatorForm.starting(None))
    if (example := EXAMPLES.get(request.GET.get("example", ""))) is None:
        raise Http404
    form = CalculatorForm.starting(example)
    return _page(request, form, loaded=example, **_solved(form, form.read()))


def _answer(request: HttpRequest) -> HttpResponse:
    form = CalculatorForm(request.POST, request.FILES.get("file"))
    action = form.text("do")
    resized = resize(form)
    if sheet.overfull(form):
        form.complain(sheet.FIELD, sheet.too_many())
    if resized:
        return _page(request, form)
    try:
        throttle.spend(request, "solve")
    except throttle.Throttled as error:
        form.complain("solve", _("That was too many tries in a short time. Wait a minute, then send it again."))
        response = _page(request, form, status=429)
        response["Retry-After"] = str(error.retry_after)
        return response
    reading = form.read()
    if reading and action == "edit" and sheet.holds(reading.setup, reading.bids):
        form = form.in_the_grid(reading.setup, reading.bids)
    return _page(request, form, **_solved(form, reading, checking=action == "check"))


def _solved(form: CalculatorForm, reading: Reading | None, *, checking: bool = False) -> dict[str, Any]:
    if reading is None:
        return {}
    try:
        found: dict[str, Any] = {"result": result_of(reading)}
    except BadInput as error:
        form.refuse(error, reading.body)
        return {}
    if 1 < len(reading.bids) <= held.MOST_PEOPLE:
        found["held"] = held_form = held.HeldForm(form.typed, reading.setup)
        if (checking or held_form.started) and (given := held_form.read()):
            found["check"] = verdict = check(given, reading.bids, writer(reading.setup.currency))
            found["mended"] = verdict.mended and split_table(verdict.mended)
    return found


def _page(request: HttpRequest, form: CalculatorForm, status: int = 200, **more: Any) -> HttpResponse:
    refused = status == 200 and (form.errors or ("held" in more and more["held"].errors))
    context = {
        "form": form,
        "examples": EXAMPLES,
        "currencies": currency_options(form.text("currency")),
        "rules": wording.worded_rules(),
        "sheet": sheet,
        "file_bytes": limits.FILE_BYTES,
        "most_checked": held.MOST_PEOPLE,
        **more,
    }
    return render(request, "calculator/page.html", context, status=400 if refused else status)


def _problem(request: HttpRequest, **changes: str) -> tuple[Setup, tuple[Bid, ...]]:
    body = load_json(request.POST.get("problem", "").encode(errors="replace"))
    return read_problem({**body, **changes} if isinstance(body, dict) else body)


@allow(WRITE)
def download(request: HttpRequest, extension: str) -> HttpResponse:
    throttle.spend(request, "solve")
    try:
        split = solve(*_problem(request))
    except (BadInput, NoSplitFits):
        return error_response(request, 400)
    return attachment(split, extension)


@allow(WRITE)
def save(request: HttpRequest) -> HttpResponse:
    form = Form(request.POST)
    try:
        setup, bids = _problem(request, name=form.text("name"))
        throttle.spend(request, "create")
        made = services.create_solved_house(setup, bids)
    except BadInput as error:
        for path, messages in error.errors.items():
            form.errors.setdefault("name" if path == "name" else "problem", []).extend(messages)
        return render(request, "calculator/save.html", {"form": form, "problem": form.text("problem")}, status=400)
    response = redirect(links.manage(made.organiser_token))
    return memory.remember(request, response, memory.ORGANISER, made.organiser_token)
