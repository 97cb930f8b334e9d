from django.db.models import F
from hypothesis import strategies as st
from hypothesis.stateful import invariant, precondition, rule

from rentsplit.houses.models import Proposal
from rentsplit.houses.models.timeline import WAIT
from tests.life.machine import Life, anyone, pick


class Steps(Life):
    def __init__(self):
        super().__init__()
        self.agreed = {}  # how many have, by the split's id

    @precondition(lambda self: self.status == "ready" and not self.result["proposal_open"] and self.seated)
    @rule(who=anyone, by_page=st.booleans())
    def agree(self, who, by_page):
        person = pick(self.seated, who)
        token, before = self.token(person), self.dates()
        if person["name"] not in before:
            return
        picking = (self.result.get("choice") or {}).get("person") == person["name"]  # their page asks for that first
        if by_page and not before[person["name"]] and not picking:
            self.press(f"/me/{token}/share/", token, "/agree/", "agree")
        else:
            self.do("PUT", "agreement/", {}, token)
        after = self.dates()
        assert after[person["name"]]
        assert after == before | {person["name"]: before[person["name"]] or after[person["name"]]}

    @precondition(lambda self: self.status == "ready" and not self.result["proposal_open"])
    @rule(by_page=st.booleans())
    def put_a_rise_into_effect(self, by_page):
        rent = str(int(self.result["rent"].split(".")[0]) + 30_000)
        if not (proposal := self.attempt("POST", "proposals/new-rent/", {"rent": rent}, self.organiser)):
            return
        effect = f"proposals/{proposal['id']}/effect/"
        assert self.attempt("POST", effect, token=self.organiser) is None, "It took effect before the wait was over."
        Proposal.objects.filter(pk=proposal["id"]).update(created_at=F("created_at") - WAIT)
        self.may_replace_split = True
        if by_page:
            self.press(f"/manage/{self.organiser}/proposal/", self.organiser, effect, "impose")
        else:
            self.do("POST", effect, token=self.organiser)
        assert self.do("GET", "")["rent"] == f"{rent}.00"
        assert self.house["first_day"] or not any(self.dates().values()), "Silence was taken for agreement."

    @precondition(lambda self: self.status == "infeasible" and not self.result["proposal_open"] and self.seated)
    @rule(who=anyone)
    def bring_back_the_closest_split(self, who):
        again = self.attempt("POST", "proposals/closest/", token=self.token(pick(self.seated, who)))
        assert bool(again) == (self.result["kind"] == "budgets")

    @invariant()
    def nobody_stops_having_agreed(self):
        if agreement := self.attempt("GET", "agreement/"):
            count = sum(bool(one["agreed_at"]) for one in agreement["people"])
            assert count >= self.agreed.get(agreement["split"], 0)
            self.agreed[agreement["split"]] = count

    def dates(self):
        return {one["person"]: one["agreed_at"] for one in self.do("GET", "agreement/")["people"]}
