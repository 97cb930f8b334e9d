"""Dated changes. They lie far ahead, so that today's split, which the other steps work on, stays as it is."""

from decimal import Decimal

from hypothesis import strategies as st
from hypothesis.stateful import invariant, precondition, rule

from rentsplit.houses.access.invitations import accept
from tests.life.machine import Life, anyone, pick

FIRST_DAY, BEFORE, AFTER = "2096-01-31", "2096-02-15", "2096-06-15"
days = st.sampled_from(["2096-02-29", "2096-03-30", "2096-03-31", "2096-05-02"])


def is_dated(life):
    return life.house["first_day"] and life.house["rooms"] and life.result["standing"]


def may_change(life):
    settled = life.status == "ready" and not life.result["proposal_open"]
    return is_dated(life) and settled and 1 < len(life.seated) == len(life.people)


class Steps(Life):
    @precondition(lambda self: self.house["rooms"] and self.result["standing"] and not self.house["first_day"])
    @rule()
    def add_terms(self):
        terms = {"first_day": FIRST_DAY, "deposit": "1000.01", "bills": [{"name": "Gas", "amount": "10", "by": "rent"}]}
        assert self.do("PATCH", "", terms, self.organiser)["round"] == self.house["round"]

    @precondition(may_change)
    @rule(who=anyone, day=days, moves=st.booleans())
    def hand_a_room_over(self, who, day, moves):
        leaver, stayer = pick(self.people, who), pick(self.people, who + 1)
        rooms = {share["person"]: share["room"] for share in self.result["shares"]}
        steps = [{"kind": "leave", "person": leaver["name"], "last_day": day}]
        if moves:
            steps.append({"kind": "move", "person": stayer["name"], "room": rooms[leaver["name"]], "first_day": AFTER})
        free = rooms[(stayer if moves else leaver)["name"]]
        steps.append({"kind": "arrive", "person": self.new_name("Newcomer"), "room": free, "first_day": AFTER})
        self.play_and_take_back(steps, self.token(leaver))

    @precondition(may_change)
    @rule(who=anyone, day=days, how=st.sampled_from(["amount", "head", "percent"]))
    def raise_the_rent_and_add_a_partner(self, who, day, how):
        person = pick(self.people, who)
        rise = {"kind": "rent", "rent": str(Decimal(self.result["rent"]) + 70_001), "how": how, "first_day": day}
        partner = {"kind": "heads", "person": person["name"], "heads": 3, "common_rent": "1000", "first_day": AFTER}
        self.play_and_take_back([rise, partner], self.token(person))

    @precondition(is_dated)
    @invariant()
    def the_statement_adds_up(self):
        self.statement(AFTER)

    def play_and_take_back(self, changes, reader):
        before, made = [self.statement(day) for day in (BEFORE, AFTER)], []
        for change in changes:
            if (one := self.attempt("POST", "changes/", change, self.organiser)) is None:
                break
            made.append(one)
            self.all_say_yes(one)
            assert self.statement(BEFORE) == before[0], "A change touched an earlier period."
            self.statement(AFTER)
            newcomer = one["invitation"] and accept(one["invitation"])[1]
            for token in filter(None, (reader, newcomer)):
                self.page(f"/me/{token}/", token)
        assert made
        for one in reversed(made):
            self.all_say_yes(self.do("DELETE", f"changes/{one['id']}/", token=self.organiser))
        assert self.statement(AFTER) == before[1]

    def all_say_yes(self, made):
        for person in self.people if made and made["proposal"] else ():
            self.attempt("PUT", f"proposals/{made['proposal']}/answer/", {"accept": True}, self.token(person))

    def statement(self, day):
        found = self.do("GET", f"statement/?day={day}", token=self.organiser)
        assert sum(Decimal(line["total"]) for line in found["lines"]) == Decimal(found["total"])
        for line in found["lines"]:
            parts = [line["rent"], line["empty_rooms"], *(bill["amount"] for bill in line["bills"])]
            assert sum(map(Decimal, parts)) == Decimal(line["total"])
        return found
