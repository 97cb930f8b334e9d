from hypothesis import strategies as st
from hypothesis.stateful import invariant, precondition, rule

from rentsplit.houses.models import Draft
from tests.life.machine import Life, anyone, pick


class Steps(Life):
    @precondition(lambda self: self.status == "collecting" and self.seated)
    @rule(who=anyone, by_page=st.booleans())
    def begin_a_bid(self, who, by_page):
        """Nobody else can read it, and nothing that everyone sees changes."""
        token = self.token(pick(self.seated, who))
        budget = self.secret_amount(2, 3)
        self.secrets.show_to([token], [budget])
        if by_page:
            form = {"revision": self.house["revision"], "budget": budget, "do": "review"}
            self.page(f"/me/{token}/bid/", token, form)
        elif not self.attempt("PUT", "bid/draft/", {"budget": budget}, token):
            return
        draft = self.do("GET", "bid/draft/", token=token)
        assert draft["budget"] in (budget, None)
        assert self.do("GET", "")["missing"] == self.house["missing"]

    @invariant()
    def no_draft_outlives_its_link(self):
        assert not Draft.objects.filter(member__token_digest=None).exists()
        assert not Draft.objects.exclude(member__ended_at=None).exists()
