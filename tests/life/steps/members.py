from datetime import timedelta

from django.db.models import F
from hypothesis import strategies as st
from hypothesis.stateful import precondition, rule

from rentsplit.houses.members.motions import carry_out_due
from rentsplit.houses.models import Motion
from tests.life.machine import Life, anyone, pick


class Steps(Life):
    @precondition(lambda self: len(self.seated) < len(self.people))
    @rule(who=anyone, by_page=st.booleans())
    def claim_a_seat(self, who, by_page):
        person = pick([person for person in self.people if not person["claimed"]], who)
        if by_page:
            landed = self.press(f"/join/{self.join}/", None, "/join/", person["name"])
            self.tokens[person["id"]] = landed.response.redirect_chain[-1][0].split("/")[2]
        else:
            self.claim(person)

    @precondition(lambda self: self.seated)
    @rule(who=anyone, taken_again=st.booleans())
    def reset_a_seat(self, who, taken_again):
        person = pick(self.seated, who)
        if motion := self.do("POST", "seat-resets/", {"person": person["name"]}, self.organiser):
            Motion.objects.update(at=F("at") - timedelta(days=2))
            for other in [one for one in self.seated if one["name"] in motion["awaited"]][:1]:
                self.do("PUT", f"motions/{motion['id']}/answer/", {"accept": True}, self.token(other))
            Motion.objects.update(look_at=F("at"))
            carry_out_due()
        self.former_tokens.append(self.tokens.pop(person["id"]))
        assert self.attempt("GET", "bid/", token=self.former_tokens[-1]) is None
        if taken_again:
            self.claim(person)
            assert self.do("GET", "bid/", token=self.token(person))["bids"] is None
