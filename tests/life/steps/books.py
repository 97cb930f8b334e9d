from hypothesis import strategies as st
from hypothesis.stateful import precondition, rule

from tests.life.machine import Life, anyone, pick


class Steps(Life):
    @precondition(lambda self: self.status == "ready" and self.seated)
    @rule(who=anyone, everyone=st.booleans(), opened=st.sampled_from([True, True, False]))
    def open_bids(self, who, everyone, opened):
        for person in self.seated if everyone else [pick(self.seated, who)]:
            self.attempt("PUT", "open-books/", {"opened": opened}, self.token(person))
        tokens = list(map(self.token, self.seated))
        if len(tokens) == len(self.people) and all(
            self.do("GET", "open-books/", token=one)["opened"] for one in tokens
        ):
            for token in tokens:
                bid = self.do("GET", "bid/", token=token)
                self.secrets.show_to(tokens, [*bid["bids"], *bid["extra_bids"]])
            self.do("GET", "open-books/views/", token=tokens[0])
