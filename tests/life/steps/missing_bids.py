from hypothesis import strategies as st
from hypothesis.stateful import invariant, precondition, rule

from tests.life.machine import Life, anyone, pick


def bidders(life):
    return [person for person in life.seated if person["has_bid"]] if life.status == "collecting" else []


class Steps(Life):
    @precondition(bidders)
    @rule(who=anyone, accept=st.booleans())
    def answer_going_ahead(self, who, accept):
        self.say(pick(bidders(self), who), accept)

    @rule(who=anyone)
    def everyone_but_one_bids_and_goes_ahead(self, who):
        if self.status != "collecting":
            self.do("POST", "rounds/", token=self.organiser)
            self.look()
        straggler = pick([person for person in self.people if not person["has_bid"]], who)
        others = [person for person in self.people if person is not straggler]
        for person in self.people:
            if not person["claimed"]:
                self.claim(person)
        for person in others:
            self.bid(person)
        assert not others or any(self.say(person, accept=True) for person in others)

    @precondition(lambda self: self.result.get("choice"))
    @rule(which=anyone, closed=st.sampled_from([False, False, True]))
    def pick_a_room(self, which, closed):
        choice = self.result["choice"]
        picker = next(person for person in self.people if person["name"] == choice["person"])
        if closed or not picker["claimed"]:
            self.press(f"/manage/{self.organiser}/", self.organiser, "/choice/", "close")
        else:
            row = pick(choice["rents"], which)
            picked = self.do("PUT", "choice/", {"room": row["room"]}, self.token(picker))
            assert any(
                row | {"person": picker["name"]} == {key: share[key] for key in ("room", "rent", "person")}
                for share in picked["shares"]
            )
        assert self.do("GET", "result/")["choice"] is None

    @precondition(lambda self: self.status == "collecting" and not self.house["extras"])
    @rule()
    def take_the_rents_by_size(self):
        rooms = self.do("GET", "manage/", token=self.organiser)["setup"]["rooms"]
        rooms = [room | {"size": 10 + number} for number, room in enumerate(rooms)]
        self.do("PATCH", "", {"rooms": rooms, "restart": True}, self.organiser)
        held = [{"person": one["name"], "room": room["name"]} for one, room in zip(self.people, rooms, strict=False)]
        taken = self.do("POST", "by-size/", {"rooms": held}, self.organiser)
        assert taken["basis"] == "size" or taken["proposal_open"]
        self.may_replace_split = True

    @invariant()
    def yeses_to_going_ahead_are_those_of_bidders(self):
        for person in bidders(self)[:1]:
            ahead = self.do("GET", "going-ahead/", token=self.token(person))
            assert (ahead["status"] == "proposed") == (0 < ahead["acceptances"] < ahead["people"])

    def say(self, person, accept):
        """True if that closed the round. A closest split is withdrawn, as other steps take everyone to have a say."""
        closed = self.do("PUT", "going-ahead/", {"accept": accept}, self.token(person))["status"] == "closed"
        self.may_replace_split |= closed
        if closed and self.do("GET", "result/")["proposal_open"]:
            self.do("DELETE", f"proposals/{self.open_proposal()}/", token=self.organiser)
        return closed
