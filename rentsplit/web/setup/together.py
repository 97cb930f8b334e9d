"""A house for people who live together already: everyone keeps their room at their rent, so nobody bids."""

from collections import Counter
from contextlib import suppress
from functools import cached_property, partial

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.members.organiser import claim_as_organiser
from rentsplit.houses.rounds.solving import solve_round
from rentsplit.houses.setup.founding import create_house
from rentsplit.houses.timeline.agreements import agree
from rentsplit.infra import throttle
from rentsplit.money.amounts import period_of
from rentsplit.money.periods import MONTH
from rentsplit.problem.names import name_key
from rentsplit.problem.types import PERIODS, Setup
from rentsplit.splits.intake import read_setup

from .. import memory
from ..counting import counted
from ..currencies import currency_options, local_currency
from ..forms import kept
from ..forms.options import OptionsForm
from ..forms.rows import IN_A_ROW, Row, flatten, keys_of, resize
from ..visitors import BOTH, allow


class TogetherForm(OptionsForm):
    """The first row is the organiser's. Rows that name one room share it."""

    def rows(self) -> list[Row]:
        return [Row(self, "people", key) for key in keys_of(self, "people")]

    def people(self) -> list[Row]:
        return [row for at, row in enumerate(self.rows()) if at == 0 or any(map(row.text, ("name", "room", "rent")))]

    def amount_names(self) -> list[str]:
        return [f"people.{key}.rent" for key in keys_of(self, "people")]

    @cached_property
    def period(self) -> str:
        """The one chosen, but a rent such as ``£100 pw`` chooses its own."""
        said = next(filter(None, map(period_of, map(self.text, self.amount_names()))), MONTH)
        return chosen if (chosen := self.text("period")) in PERIODS and chosen != MONTH else said

    def setup(self) -> Setup | None:
        """The set-up, or None with `errors` filled in."""
        rows = self.people()
        self._check(rows)
        if self.errors or self.currency is None:
            return None
        rooms = [row.text("room") or _("%(name)s’s room") % {"name": row.text("name")} for row in rows]
        spelled = {name_key(room): room for room in reversed(rooms)}
        rooms = [spelled[name_key(room)] for room in rooms]
        body = {
            "name": self.text("name"),
            "currency": self.currency.code,
            "period": self.period,
            "first_day": self.text("first_day"),
            "rent": self.currency.plain(sum(self.peek(row["rent"].name) or 0 for row in rows)),
            "rooms": [{"name": room, "beds": beds} for room, beds in Counter(rooms).items()],
            "people": [
                {"name": row.text("name"), "room": room, "rent": self.plain(row["rent"].name)}
                for row, room in zip(rows, rooms, strict=True)
            ],
            "prefer_whole": True,
        }
        with self.refusing(partial(self._field_among, rooms)):
            return read_setup(body)
        return None

    def _check(self, rows: list[Row]) -> None:
        if self.currency is None:
            self.complain("currency", _("Choose a currency."))
        if not self.text("first_day"):
            self.complain("first_day", _("Give the first day that you paid rent for."))
        if len(rows) < 2:
            self.complain("people", _("Add at least one housemate."))
        for row in rows:
            if not row.text("name"):
                self.complain(row["name"].name, _("Type your own name first.") if row == rows[0] else _("Type a name."))
            if self.currency and self.plain(row["rent"].name) is None:
                self.complain(row["rent"].name, _("Type the rent that is paid for this room, or 0."))

    def _field_among(self, rooms: list[str], path: str) -> str:
        """`rooms` has each row's."""
        if (found := IN_A_ROW.fullmatch(path)) is None:
            return path if path in ("name", "first_day", "period") else "people"
        side, at, part = found[1], int(found[2]), found[3]
        at, part = (rooms.index(list(Counter(rooms))[at]), "room") if side == "rooms" else (at, part)
        return self.people()[at][part].name


@allow(BOTH)
@counted("check")
def together(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        fresh = {"currency": local_currency(), "first_day": timezone.localdate().replace(day=1).isoformat()}
        form = TogetherForm(fresh | flatten("people", [{"name": ""}] * 3))
        sent = kept.recall(request, form, latest=True)
        context = {"form": form, "currencies": currency_options(form.text("currency"))}
        return kept.page(request, "setup/together.html", context, sent)
    form = TogetherForm(request.POST)
    if resize(form) or (setup := form.setup()) is None:
        return kept.keep(request, form)
    throttle.spend(request, "create")
    with transaction.atomic():
        member, token = claim_as_organiser(create_house(setup, form.time_zone).house, setup.people[0].name)
        solve_round(member.house.rounds.get().pk)  # with every share given, there is nothing to leave to a worker
        with suppress(WrongMoment):  # a round that failed says so on their page
            agree(member)  # to the share that they have just typed
    kept.forget(request)
    return memory.open_link(request, memory.MEMBER, token)
