"""Random steps of a running house, sent to the API and noted in a model of our own."""

import random
from collections import Counter
from datetime import date
from fractions import Fraction

from django.db.models import F

from rentsplit.houses.models import Proposal
from rentsplit.houses.models.timeline import WAIT
from rentsplit.houses.timeline.statements import statement_for
from tests.timeline.flat import ROOMS, Flat
from tests.timeline.model import DAY, Model, months

FIRST_DAY, LAST_DAY = date(2027, 1, 1), date(2027, 6, 30)
DAYS = [date(2027, month, day) for month in range(1, 6) for day in (1, 18)][1:]  # few, so that changes meet on one
SHARES = {"Ana": ("Attic", Fraction(900)), "Ben": ("Garden", Fraction(700)), "Cy": ("Box", Fraction(600))}
STEP = 48  # amounts differ by multiples of it, so that shifting a rent never needs rounding
CENT = Fraction(1, 100)


class Life:
    """A step is a method that `STEPS` names. Any may be refused, and must then change nothing."""

    STEPS = {
        **{"leave": 3, "arrive": 5, "move": 2, "heads": 1, "rent": 2, "bill": 2, "payer": 1, "away": 1},
        **{"shares": 2, "round": 1, "take_back": 3, "wait": 1},
    }

    def __init__(self, seed, move_calendar):
        self.draw, self.move_calendar = random.Random(seed), move_calendar
        self.flat, self.model = Flat(), Model(FIRST_DAY, LAST_DAY, SHARES)
        self.days = self.model.days()
        self.waiting = None  # what the open proposal does to the model: a change's id, and the change or None
        self.yeses = {}  # by name, the share that each said yes to
        self.done = Counter()
        self.set_today(FIRST_DAY)

    def live(self, steps):
        for _step in range(steps):
            answers = self.waiting and self.draw.random() < 0.6
            getattr(self, "answer" if answers else self.draw.choices(*zip(*self.STEPS.items(), strict=True))[0])()
            self.check()

    @property
    def story(self):
        return "\n".join(map(str, self.model.changes.items()))

    def check(self):
        """Every statement is the model's to the cent, and the rent and each bill add up."""
        state = self.flat.state
        for first_day, exact in months(self.days).items():
            charged = {what: {} for what in exact}
            for line in statement_for(state, first_day).lines:
                for what, cents in (("", line.rent + line.empty_rooms), *line.bills):
                    charged[what][line.person.name] = cents * CENT
            for what, parts in exact.items():
                assert charged[what].keys() == parts.keys(), self.story
                assert all(abs(charged[what][name] - part) < CENT for name, part in parts.items()), self.story
                assert abs(sum(charged[what].values()) - sum(parts.values())) <= CENT / 2, (first_day, what)

    # Steps

    def wait(self):
        self.set_today(min(self.today + self.draw.randint(5, 50) * DAY, LAST_DAY))

    def leave(self):
        day = self.day()
        self.enter("leave", day, person=self.somebody(day - DAY), last_day=str(day - DAY))

    def arrive(self):
        day = self.day(lambda house: house.free_rooms)
        room = self.draw.choice(self.days[day].free_rooms or ROOMS)
        fields = {"person": f"New {self.draw.randrange(10**6)}", "room": room}
        leavers = {change["person"] for change in self.of_kind("leave")}  # for whom it could be a return
        earlier = [change for change in self.of_kind("arrive") if change["person"] not in leavers]
        if earlier and self.draw.random() < 0.2:
            fields = {key: value for key, value in self.draw.choice(earlier).items() if key in fields}
        elif self.draw.random() < 0.3:
            fields["rent"] = str(float(self.days[day].rents[room] - STEP))
        self.enter("arrive", day, **fields)

    def move(self):
        day = self.day(lambda house: house.free_rooms)
        self.enter("move", day, person=self.somebody(day), room=self.draw.choice(self.days[day].free_rooms or ROOMS))

    def heads(self):
        self.enter("heads", day := self.day(), person=self.somebody(day), heads=self.draw.randint(1, 3))

    def rent(self):
        self.enter("rent", self.day(), rent=str(2200 + STEP * self.draw.randint(-4, 9)))

    def bill(self):
        day, draw = self.day(), self.draw
        fields = {"name": draw.choice(["Gas", "Net"]), "amount": draw.choice(["0", "50", "75.01", "149.99"])}
        payer = {"payer": self.somebody(day)} if draw.random() < 0.3 else {}
        self.enter("bill", day, **fields, by=draw.choice(["head", "rent", "use"]), **payer)

    def payer(self):
        self.enter("payer", day := self.day(), person=self.draw.choice([None, *self.days[day].rooms]))

    def away(self):
        day = self.day()
        self.enter("away", day, person=self.somebody(day), last_day=str(day + self.draw.randint(0, 30) * DAY))

    def shares(self):
        """Two swap their rooms, or one takes over some of the other's rent."""
        house = self.days[day := self.day(lambda house: len(house.rooms) > 1)]
        if len(house.rooms) < 2:
            return
        one, other = self.draw.sample(sorted(house.rooms), 2)
        rooms = {one: house.rooms[other], other: house.rooms[one]} if self.draw.random() < 0.5 else {}
        moves = {one: 0, other: 0} if rooms else {one: STEP, other: -STEP}
        rents = {house.rooms[name]: house.rents[house.rooms[name]] + move for name, move in moves.items()}
        shares = [
            {"person": share["person"], "room": room, "rent": str(float((house.rents | rents)[room]))}
            for share in self.shares_on(day)
            for room in [rooms.get(share["person"], share["room"])]
        ]
        made = self.flat.send("post", "proposals/", {"shares": shares, "first_day": str(day)}, one)
        if self.taken(made):
            self.proposed({"kind": "shares", "day": day, "rooms": rooms, "rents": rents}, one)

    def round(self):
        house = self.days[day := self.day(lambda house: not house.free_rooms)]
        if self.waiting or house.free_rooms or any(self.flat.member(name).ended for name in house.rooms):
            return
        if not self.taken(self.flat.send("post", "rounds/", {"first_day": str(day)})):
            return
        self.check()
        rooms = dict(zip(house.rooms, self.draw.sample(ROOMS, 3), strict=True))
        rents = dict(zip(ROOMS, self.draw.sample(list(house.rents.values()), 3), strict=True))
        for name, own in rooms.items():  # each gets their own at 20 less than they bid
            self.flat.bid(name, [str(float(rents[room] + (20 if room == own else -10))) for room in ROOMS])
        self.proposed({"kind": "round", "day": day, "rooms": rooms, "rents": rents})

    def take_back(self):
        if self.model.changes:
            key = self.draw.choice(list(self.model.changes))
            if self.taken(response := self.flat.send("delete", f"changes/{key}/")):
                if response.status_code == 204:
                    self.stands(key, None, about=self.model.changes[key].get("person"))
                else:
                    self.waiting, self.yeses = (key, None), {}

    def answer(self):
        proposal, roll = self.flat.state.open_proposal.pk, self.draw.random()
        views = {name: self.flat.send("get", "proposals/open/", who=name).json() for name in self.flat.tokens}
        asked = [name for name, view in views.items() if view.get("asked") and not view["accepted"]]
        assert asked, "It is open, yet waits for nobody."
        self.check_nobody_else_is_asked(asked)
        self.yeses = {name: share for name, share in self.yeses.items() if views[name].get("accepted")}
        if roll < 0.1:
            self.flat.expect(200, "put", f"proposals/{proposal}/answer/", {"accept": False}, asked[0])
        elif roll < 0.15:
            Proposal.objects.update(created_at=F("created_at") - WAIT)
            if self.taken(self.flat.send("post", f"proposals/{proposal}/effect/")):
                key, change = self.waiting
                assert (change or self.model.changes[key])["kind"] in ("rent", "heads")
                self.yeses |= dict.fromkeys(asked)
        else:
            for name in asked[: 1 if roll < 0.4 else None]:
                self.yeses[name] = views[name]["share"]
                self.flat.expect(200, "put", f"proposals/{proposal}/answer/", {"accept": True}, name)
        self.follow_the_proposal(proposal)

    # What the steps share

    def enter(self, kind, day, **fields):
        body = {"kind": kind, **({} if kind == "leave" else {"first_day": str(day)}), **fields}
        about = fields.get("person") or fields.get("payer")
        by = about if about and kind != "arrive" and self.draw.random() < 0.4 else "organiser"
        if not self.taken(response := self.flat.send("post", "changes/", body, by)):
            return
        made = response.json()
        self.flat.let_in(about, made)
        if made["proposal"]:
            self.proposed(body | {"day": day}, by)
        else:
            self.stands(made["id"], body | {"day": day}, about=about if kind != "move" else by)

    def proposed(self, change, by="organiser"):
        assert self.waiting is None
        proposal = self.flat.house.proposals.last()
        self.waiting, self.yeses = (proposal.change_id, change), {} if by == "organiser" else {by: None}
        self.follow_the_proposal(proposal.pk)

    def follow_the_proposal(self, proposal):
        status = Proposal.objects.get(pk=proposal).status
        if status != "open":
            (key, change), self.waiting = self.waiting, None
            if status == "accepted":
                known = change or self.model.changes[key]
                self.stands(
                    key, change, self.yeses, known.get("person") if known["kind"] in ("arrive", "leave") else None
                )
                self.check_the_accepted_shares_stand(known["day"])
            self.flat.tokens = {name: token for name, token in self.flat.tokens.items() if self.flat.member(name)}

    def stands(self, key, change, yeses=(), about=None):
        """Nobody's room or rent changes without their yes, but theirs whose coming or going it is."""
        before = self.days
        self.done[change["kind"] if change else "take back"] += 1
        if change:
            self.model.changes[key] = change
        else:
            del self.model.changes[key]
        self.days = self.model.days()
        for day, house in self.days.items():
            moved = {name for name, _share in set(house.shares.items()) ^ set(before[day].shares.items())}
            assert moved <= {*yeses, about}, f"Not asked, on {day}"
        self.flat.tokens = {name: token for name, token in self.flat.tokens.items() if self.flat.member(name)}
        if self.waiting:
            self.follow_the_proposal(self.flat.house.proposals.last().pk)

    def check_nobody_else_is_asked(self, asked):
        key, change = self.waiting
        known, model = change or self.model.changes[key], Model(FIRST_DAY, LAST_DAY, SHARES)
        if known["kind"] == "payer" or "payer" in known:  # everyone will owe them
            return
        model.changes = {other: one for other, one in (self.model.changes | {key: change}).items() if one}
        concerned = {known.get("person")}
        for day, house in model.days().items():
            if day in DAYS:
                was = self.days[day]
                concerned |= {name for name, _share in set(house.shares.items()) ^ set(was.shares.items())}
                for what, parts in house.costs().items():
                    concerned |= {name for name in parts if parts[name] != was.costs().get(what, {}).get(name)}
        assert set(asked) <= concerned or known["kind"] == "away"

    def check_the_accepted_shares_stand(self, since):
        for name, shown in self.yeses.items():
            had = (house.shares[name] for day, house in self.days.items() if day >= since and name in house.rooms)
            if shown:
                assert (shown["room"], Fraction(shown["rent"])) == next(had), name

    def taken(self, response):
        assert response.status_code < 500
        return response.status_code < 300

    def set_today(self, day):
        self.today = day
        self.move_calendar(str(day))

    def day(self, suits=bool):
        return self.draw.choice([day for day in DAYS if suits(self.days[day])] or DAYS)

    def somebody(self, day):
        return self.draw.choice(sorted(self.days[day].rooms))

    def of_kind(self, kind):
        return [change for change in self.model.changes.values() if change["kind"] == kind]

    def shares_on(self, day):
        split = self.flat.state.timeline.on(day).split
        held = zip(split.setup.people, split.shares, strict=True)
        return [{"person": person.name, "room": ROOMS[share.room]} for person, share in held]
