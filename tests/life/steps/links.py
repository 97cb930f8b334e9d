from hypothesis import strategies as st
from hypothesis.stateful import precondition, rule

from tests.life.machine import Life, anyone, pick
from tests.rest import send


class Steps(Life):
    def further_token(self, token):
        code = self.do("POST", "code/", token=token)["code"]
        further = send("POST", "code/", {"code": code}).json()["token"]
        assert send("POST", "code/", {"code": code}).status_code == 400
        return further

    def move_to(self, person, token):
        """The same person, with another token."""
        for readers in self.secrets.readers.values():
            if self.token(person) in readers:
                readers.add(token)
        self.tokens[person["id"]] = token

    def has_ended(self, token):
        for readers in self.secrets.readers.values():
            readers.discard(token)
        self.former_tokens.append(token)
        assert self.attempt("GET", "bid/", token=token) is None

    @precondition(lambda self: self.seated)
    @rule(who=anyone, how=st.sampled_from(["second device", "replace", "take along", "hand over", "not me"]))
    def change_who_holds_a_link(self, who, how):
        person = pick(self.seated, who)
        old = self.token(person)
        bid = self.attempt("GET", "bid/", token=old)
        if how in ("second device", "take along"):
            self.move_to(person, self.further_token(old))
        elif how == "replace":
            self.move_to(person, self.do("POST", "new-token/", token=old)["token"])
        elif how == "hand over":
            old = self.do("POST", "new-token/", token=old)["token"]  # so that it is their only one
            self.move_to(person, old)
        if how in ("take along", "hand over"):
            self.do("POST", "hand-over/", {"pin": "2580"}, old)
            if how == "hand over":
                body = {"person": person["name"], "pin": "2580"}
                self.move_to(person, self.do("POST", "pin/", body, self.join)["token"])
        elif how == "not me":
            self.do("DELETE", "claim/", token=old)
        if how != "second device":
            self.has_ended(old)
        if how == "not me":
            del self.tokens[person["id"]]
        else:
            assert self.attempt("GET", "bid/", token=self.token(person)) == bid

    @rule(link=st.sampled_from(["join", "result", "manage"]))
    def replace_a_link_of_the_house(self, link):
        if link == "manage":
            self.organiser = self.do("POST", "new-token/", token=self.organiser)["token"]
            return
        old, new = self.join, self.do("POST", "shared-links/", {"link": link}, self.organiser)
        assert (self.attempt("GET", "result/") is None) == (link == "result")
        self.id, self.join = new["id"], new["join_token"]
        assert self.page(f"/join/{old}/").status == 404
