from decimal import Decimal

from hypothesis import strategies as st
from hypothesis.stateful import precondition, rule

from tests.life.machine import Life, anyone, pick


def may_propose(life):
    return life.status == "ready" and not life.result["proposal_open"] and life.seated


def may_answer(life):
    return life.result["proposal_open"] and life.seated


class Steps(Life):
    @precondition(may_propose)
    @rule(who=anyone, swap=st.booleans(), agreed=st.booleans())
    def propose_shares(self, who, swap, agreed):
        shares = [{key: share[key] for key in ("person", "room", "rent")} for share in self.result["shares"]]
        first, second = shares[:2]
        first["rent"], second["rent"] = str(Decimal(first["rent"]) + 35), str(Decimal(second["rent"]) - 35)
        if swap:
            first["room"], second["room"] = second["room"], first["room"]
        self.do("POST", "proposals/", {"shares": shares}, self.token(pick(self.seated, who)))
        if agreed:
            self.accept_all()

    @precondition(may_propose)
    @rule(rise=st.sampled_from([60_000, -60_000]), agreed=st.booleans())
    def propose_a_new_rent(self, rise, agreed):
        body = {"rent": str(Decimal(self.result["rent"]) + rise)}
        if self.attempt("POST", "proposals/new-rent/", body, self.organiser) and agreed:
            self.accept_all()

    @precondition(may_answer)
    @rule(who=anyone, accept=st.booleans(), by_page=st.booleans())
    def answer(self, who, accept, by_page):
        token = self.token(pick(self.seated, who))
        proposal = self.do("GET", "proposals/open/", token=token)
        if not proposal["asked"]:
            assert self.attempt("PUT", f"proposals/{proposal['id']}/answer/", {"accept": False}, token) is None
            return
        self.may_replace_split = (
            accept and not proposal["accepted"] and proposal["acceptances"] == proposal["people"] - 1
        )
        if by_page and not proposal["accepted"]:
            self.press(f"/me/{token}/proposal/", token, "/proposals/", "accept" if accept else "decline")
        else:
            self.do("PUT", f"proposals/{proposal['id']}/answer/", {"accept": accept}, token)
        assert self.do("GET", "result/")["proposal_open"] == (accept and not self.may_replace_split)

    @precondition(may_answer)
    @rule()
    def everyone_accepts(self):
        self.accept_all()

    @precondition(lambda self: self.result["proposal_open"])
    @rule()
    def withdraw(self):
        self.do("DELETE", f"proposals/{self.open_proposal()}/", token=self.organiser)

    def accept_all(self):
        proposal = self.open_proposal()
        for token in map(self.token, self.seated):
            answer = self.do("PUT", f"proposals/{proposal}/answer/", {"accept": True}, token)
            if answer["status"] == "accepted":
                assert answer["acceptances"] == answer["people"], "It stands without the yes of all who were asked."
                self.may_replace_split = True
                return
