from decimal import Decimal

from hypothesis import strategies as st
from hypothesis.stateful import precondition, rule

from tests.life.machine import ROOM_RENT, Life, anyone, pick


class Steps(Life):
    def rows(self, key):
        return self.do("GET", "manage/", token=self.organiser)["setup"][key]

    def edit(self, **changes):
        return self.do("PATCH", "", changes, self.organiser)

    def restart(self, bids_follow, **changes):
        self.edit(**changes, restart=True)
        if bids_follow:
            self.look()
            self.finish_round()

    @rule(key=st.sampled_from(["people", "rooms"]), which=anyone)
    def rename(self, key, which):
        rows = self.rows(key)
        pick(rows, which)["name"] = self.new_name(key)
        edited = self.edit(**{key: rows})
        assert (edited["round"], edited["missing"] == []) == (self.house["round"], self.house["missing"] == [])

    @rule(rise=st.sampled_from([1000, -500]), bids_follow=st.booleans())
    def edit_the_rent(self, rise, bids_follow):
        self.restart(bids_follow, rent=str(Decimal(self.house["rent"]) + rise))

    @precondition(lambda self: len(self.people) < 4)
    @rule(bids_follow=st.booleans())
    def add_a_person(self, bids_follow):
        people, rooms = [*self.rows("people"), {"name": self.new_name("people")}], self.rows("rooms")
        if len(rooms) < len(people):
            rooms.append({"name": self.new_name("rooms")})
        self.restart(bids_follow, people=people, rooms=rooms, rent=len(people) * ROOM_RENT)

    @precondition(lambda self: len(self.people) > 2)
    @rule(who=anyone, with_a_room=st.booleans(), bids_follow=st.booleans())
    def remove_a_person(self, who, with_a_room, bids_follow):
        """They keep their link, and go on being one of the readers."""
        people, rooms = self.rows("people"), self.rows("rooms")
        people.remove(pick(people, who))
        if with_a_room:
            rooms.remove(pick(rooms, who))
        self.restart(bids_follow, people=people, rooms=rooms, rent=len(people) * ROOM_RENT)
