"""The calculator. Bids are never in an address. They are kept for an hour, and for good only by `save`."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from rentsplit import wording
from rentsplit.formats.bodies import load_json
from rentsplit.houses.setup.founding import create_solved_house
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

from .. import language, memory
from ..counting import counted
from ..currencies import currency_options
from ..forms import kept
from ..forms.fields import Form
from ..forms.rows import resize
from ..forms.uploads import take_file
from ..shares import split_table
from ..visitors import BOTH, WRITE, allow
from . import held, roles, sheet, understanding
from .form import CalculatorForm, Reading
from .result import result_of

_ANCHORS = {"type": "bids", "edit": "bids", "look": "f-understood", "solve": "result", "check": "check"}


@allow(BOTH)
@counted("check")
@language.keeps_its_own
def calculator(request: HttpRequest) -> HttpResponse:
    found = kept.recall(request, form := CalculatorForm({}), latest=True)
    if request.method == "POST":
        return _take(request, found)
    if found is not None:
        throttle.spend(request, "check")  # even a page that solves nothing may read a table
        return _answer(request, form, found, **found.notes)
    if "example" not in request.GET:
        return _page(request, CalculatorForm.starting(None), None)
    if (example := EXAMPLES.get(request.GET.get("example", ""))) is None:
        raise Http404
    throttle.spend(request, "check")
    form = CalculatorForm.starting(example)
    return _page(request, form, None, loaded=example, **_solved(form, form.read()))


def _take(request: HttpRequest, before: kept.Kept | None) -> HttpResponse:
    """Change the form as its button says, and redirect to the page that reads it."""
    form = CalculatorForm(request.POST)
    take_file(form, request.FILES.get("file"), before, _("This is over 2 MB. Save the table of bids alone, as CSV."))
    if resize(form):
        step = "type"
    elif language.FIELD in form.typed:
        step = before.notes["step"] if before else "solve" if "example" in request.GET else "type"
    elif form.cells is not None and not understanding.settle(form, form.cells):
        step = "look"
    else:
        step = form.text("do") if form.text("do") in ("check", "edit") else "solve"
    if sheet.overfull(form):
        form.complain(sheet.FIELD, sheet.too_many())
    try:
        return kept.keep(request, form, anchor=_ANCHORS[step], step=step)
    except throttle.Throttled:
        return _answer(request, form, None, step)


def _answer(request: HttpRequest, form: CalculatorForm, found: kept.Kept | None, step: str) -> HttpResponse:
    if step == "type" or form.errors:
        return _page(request, form, found)
    try:
        throttle.spend(request, "solve")
    except throttle.Throttled as error:
        form.complain("solve", _("That was too many tries in a short time. Wait a minute, then send it again."))
        response = _page(request, form, found, status=429)
        response["Retry-After"] = str(error.retry_after)
        return response
    reading = form.read()
    if step == "look":
        return _page(request, form, found)
    if reading and step == "edit" and sheet.holds(reading.setup, reading.bids):
        form = form.in_the_grid(reading.setup, reading.bids)
    return _page(request, form, found, **_solved(form, reading, checking=step == "check"))


def _solved(form: CalculatorForm, reading: Reading | None, *, checking: bool = False) -> dict[str, Any]:
    if reading is None:
        return {}
    try:
        found: dict[str, Any] = {"result": result_of(reading)}
    except BadInput as error:
        form.refuse_table(error, reading.body)
        return {}
    if 1 < len(reading.bids) <= held.MOST_PEOPLE:
        found["held"] = held_form = held.HeldForm(form.typed, reading.setup)
        if (checking or held_form.started) and (given := held_form.read()):
            found["check"] = verdict = check(given, reading.bids, writer(reading.setup.currency))
            found["mended"] = verdict.mended and split_table(verdict.mended)
    return found


def _page(
    request: HttpRequest, form: CalculatorForm, found: kept.Kept | None, status: int = 200, **more: Any
) -> HttpResponse:
    refused = status == 200 and (form.errors or ("held" in more and more["held"].errors))
    context = {
        "form": form,
        "examples": EXAMPLES,
        "currencies": currency_options(form.text("currency")),
        "rules": wording.worded_rules(),
        "sheet": sheet,
        "understanding": understanding,
        "roles": roles,
        "file_bytes": limits.FILE_BYTES,
        "most_checked": held.MOST_PEOPLE,
        **more,
    }
    return kept.page(request, "calculator/page.html", context, found, 400 if refused else status)


def _problem(request: HttpRequest, **changes: str) -> tuple[Setup, tuple[Bid, ...]]:
    body = load_json(request.POST.get("problem", "").encode(errors="replace"))
    return read_problem({**body, **changes} if isinstance(body, dict) else body)


@allow(WRITE)
@counted("solve")
def download(request: HttpRequest, extension: str) -> HttpResponse:
    try:
        split = solve(*_problem(request))
    except (BadInput, NoSplitFits):
        return error_response(request, 400)
    return attachment(split, extension)


@allow(BOTH)
@counted("check")
def save(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        if (found := kept.recall(request, form := Form({}))) is None:
            return redirect("calculator")
        return kept.page(request, "calculator/save.html", {"form": form}, found, 400)
    throttle.require(request, "create")
    form = Form(request.POST)
    with form.refusing(lambda path: "name" if path == "name" else "problem"):
        setup, bids = _problem(request, name=form.text("name"))
        throttle.spend(request, "create")
        made = create_solved_house(setup, bids, form.time_zone)
        return memory.open_link(request, memory.ORGANISER, made.organiser_token)
    return kept.keep(request, form)
