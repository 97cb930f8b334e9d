"""The random lives of tests/timeline, with expenses and payments among their steps, against a model of the balances."""

import os
from collections import Counter
from datetime import date
from fractions import Fraction

import pytest

from rentsplit.houses.ledger.balances import balances
from rentsplit.houses.ledger.listing import every_line
from tests.timeline.lives import CENT, FIRST_DAY, LAST_DAY, SHARES, Life
from tests.timeline.model import DAY, Model, months

pytestmark = pytest.mark.slow


def exact_parts(entry, days):
    """Of the body that was sent, one day at a time. None if nobody counts."""
    amount = Fraction(entry["amount"])
    if "to" in entry:
        return {entry["to"]: amount}
    if "parts" in entry:
        return {
            one["person"]: amount * one["weight"] / sum(p["weight"] for p in entry["parts"]) for one in entry["parts"]
        }
    own = str(min(max(date.fromisoformat(entry["day"]), FIRST_DAY), LAST_DAY))
    counted, parts = 0, Counter()
    for day, house in days.items():
        if entry.get("first_day", own) <= str(day) <= entry.get("last_day", own):
            named = [name for name in house.rooms if name in entry.get("people", house.rooms)]
            weights = {name: house.weights(entry["by"])[name] for name in named}
            weights = weights if any(weights.values()) else {name: house.heads[name] for name in named}
            counted += bool(weights)
            parts.update({name: Fraction(weight) / sum(weights.values()) for name, weight in weights.items()})
    return {name: amount * part / counted for name, part in parts.items()} if counted else None


def posted(days, until):
    """By due day and bill: who pays it for all, and everyone's exact part."""
    found = {}
    for day, costs in months(days).items():
        house, terms = days[day], {}
        for other in (one for one in days if one.month == day.month):
            terms |= days[other].bills
        for what, parts in costs.items():
            own = (terms | house.bills)[what][2] if what else None
            payer = next((name for name in (own, house.payer) if name in house.rooms), None)
            if payer and day <= until:
                found[day, what or "Rent"] = payer, parts
    return found


class WithMoney(Life):
    STEPS = Life.STEPS | {"spend": 7, "pay": 2, "settle": 2, "edit": 2, "remove": 1, "undo": 2, "payer": 3, "away": 2}

    def __init__(self, *args):
        super().__init__(*args)
        self.versions = {}  # by id, each body that an entry has had; None while it was removed

    @property
    def entries(self):
        return {number: bodies[-1] for number, bodies in self.versions.items() if bodies[-1]}

    def check(self):
        """Every part is the model's to the cent, and a balance is what one paid less one's parts."""
        super().check()
        state = self.flat.state
        expected = posted(self.days, self.today + 7 * DAY)
        for number, entry in self.entries.items():
            expected[number] = entry.get("payer") or entry["from"], exact_parts(entry, self.days)
        lines = {one.id if one.id > 0 else (one.day, one.name): one for one in every_line(state, state.house)}
        assert lines.keys() == expected.keys(), self.story
        day, owed = self.today + self.draw.randint(-40, 7) * DAY, Counter()
        for key, (payer, exact) in expected.items():
            parts = {state.names[member]: cents * CENT for member, cents in lines[key].parts.items()}
            assert state.names[lines[key].payer] == payer
            if key in self.entries:
                assert sum(parts.values()) == Fraction(self.entries[key]["amount"])
            # A proposal that waited can leave an expense to nobody, which then keeps its parts.
            for name in {*parts, *exact} if exact else ():
                assert abs(parts.get(name, 0) - exact.get(name, 0)) < CENT, (key, self.entries.get(key), self.story)
            if (date.fromisoformat(self.entries[key]["day"]) if key in self.entries else key[0]) <= day:
                owed[payer] += sum(parts.values())
                owed.subtract(parts)
        found = balances(state, day).amounts
        assert sum(found.values()) == 0
        assert {state.names[member]: cents * CENT for member, cents in found.items() if cents} == {
            name: amount for name, amount in owed.items() if amount
        }

    def spend(self):
        response = self.flat.send("post", "expenses/", body := self.expense())
        assert self.taken(response) == (exact_parts(body, self.days) is not None), response.content
        self.entered(response, body)

    def pay(self):
        body = {
            "from": self.somebody(self.day()),
            "to": self.somebody(self.day()),
            "amount": "33.33",
            "day": str(self.today),
        }
        response = self.flat.send("post", "payments/", body, body["from"])
        assert not self.taken(response) or body["from"] != body["to"]
        self.entered(response, body)

    def settle(self):
        if plan := self.flat.get("balances/")["transfers"]:
            body = (paid := self.draw.choice(plan)) | {"day": str(self.today)}
            self.entered(self.flat.send("post", "payments/", body), body)
            assert self.flat.get("balances/")["transfers"] == [one for one in plan if one != paid]

    def edit(self):
        if expenses := [number for number, entry in self.entries.items() if "name" in entry]:
            number, body = self.draw.choice(expenses), self.expense()
            self.entered(self.flat.send("put", f"expenses/{number}/", body), body, number)

    def remove(self):
        if self.entries:
            number = self.draw.choice(list(self.entries))
            self.entered(self.flat.send("delete", f"entries/{number}/"), None, number)

    def undo(self):
        if altered := [number for number, bodies in self.versions.items() if len(bodies) > 1]:
            number = self.draw.choice(altered)
            self.entered(self.flat.send("post", f"entries/{number}/undo/", {}), self.versions[number][-2], number)

    def expense(self):
        draw, day = self.draw, self.day()
        body = {"name": f"Bill {draw.random()}", "amount": draw.choice(["10", "150", "99.99", "-20.01", "0.01"])}
        body |= {"payer": self.somebody(day), "day": str(self.today + draw.randint(-30, 5) * DAY)}
        body["by"] = draw.choice(["head", "use", "rent"])
        if draw.random() < 0.7:
            body |= {"first_day": str(first := day - draw.randint(0, 40) * DAY)}
            body |= {"last_day": str(min(first + draw.randint(0, 70) * DAY, LAST_DAY))}
        some = sorted({self.somebody(self.day()) for _one in range(2)})
        weighed = [{"person": name, "weight": draw.randint(1, 4)} for name in some]
        return body | draw.choice([{}, {}, {"people": some}, {"parts": weighed}])

    def entered(self, response, body, number=None):
        if self.taken(response):
            self.versions.setdefault(number or response.json()["id"], []).append(body)
            self.done["entry"] += 1
        if self.waiting:
            self.follow_the_proposal(self.flat.house.proposals.last().pk)

    def check_nobody_else_is_asked(self, asked):
        """But for those whose part of an expense it alters."""
        (key, change), model = self.waiting, Model(FIRST_DAY, LAST_DAY, SHARES)
        model.changes = {other: one for other, one in (self.model.changes | {key: change}).items() if one}
        days = model.days()
        for entry in self.entries.values():
            old, new = (exact_parts(entry, one) or {} for one in (self.days, days))
            asked = [name for name in asked if old.get(name, 0) == new.get(name, 0)]
        super().check_nobody_else_is_asked(asked)


@pytest.mark.parametrize("seed", range(int(os.environ.get("TIMELINE_SEEDS", 3))))
def test_every_balance_is_the_models_and_they_add_up_to_nothing(seed, today):
    life = WithMoney(seed, today)
    life.live(40)
    assert life.done["entry"]
