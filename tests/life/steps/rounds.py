from hypothesis import strategies as st
from hypothesis.stateful import precondition, rule

from tests.life.machine import Life, anyone, pick

budgets = st.sampled_from([None, 0.8, 1.1, None, 2])  # 0.8 for everyone cannot cover the rent


class Steps(Life):
    @precondition(lambda self: self.status == "collecting" and self.seated)
    @rule(who=anyone, budget=budgets)
    def send_a_bid(self, who, budget):
        self.bid(pick(self.seated, who), budget)

    @rule(budget=budgets)
    def everyone_bids(self, budget):
        if self.status != "collecting":
            self.do("POST", "rounds/", token=self.organiser)
            self.look()
        self.finish_round(budget)

    @precondition(lambda self: self.status != "collecting")
    @rule(by_page=st.booleans())
    def open_a_round(self, by_page):
        if by_page:
            self.press(f"/manage/{self.organiser}/round/", self.organiser, "/round/")
        else:
            self.do("POST", "rounds/", token=self.organiser)
        assert self.do("GET", "result/")["status"] == "collecting"

    @precondition(lambda self: self.status == "collecting")
    @rule()
    def cancel_the_round(self):
        cancelled = self.attempt("DELETE", "rounds/open/", token=self.organiser) is not None
        assert cancelled == bool(self.result["standing"])
        assert (self.do("GET", "result/")["status"] != "collecting") == cancelled
