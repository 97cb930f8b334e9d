from hypothesis import strategies as st
from hypothesis.stateful import initialize

from tests.life.machine import ROOM_RENT, Life
from tests.rest import named

OPTIONS = [
    {},
    {"round_to": 5},
    {"free_bids": True},
    {"common_rent": ROOM_RENT // 10},
    {"extras": named("Parking")},
    {"rule": "min-max-rent"},
]


class Steps(Life):
    @initialize(size=st.sampled_from([3, 2, 4]), options=st.sampled_from(OPTIONS), solved=st.sampled_from([1, 1, 0]))
    def found_a_house(self, size, options, solved):
        rows = {key: [{"name": self.new_name(key)} for _ in range(size)] for key in ("rooms", "people")}
        self.found({"name": "Elm Street", "rent": size * ROOM_RENT, **rows, **options})
        if solved:
            self.finish_round()
