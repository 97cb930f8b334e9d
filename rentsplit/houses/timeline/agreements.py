"""Who has agreed to a split. Everyone may know."""

from dataclasses import dataclass
from datetime import datetime

from rentsplit.problem.types import Person

from ..models import Assent, Standing


@dataclass(frozen=True)
class Assents:
    people: list[tuple[Person, datetime | None]]  # everyone with a share, and when they agreed

    @property
    def agreed(self) -> list[Person]:
        return [person for person, at in self.people if at]

    @property
    def awaited(self) -> list[Person]:
        return [person for person, at in self.people if not at]

    def of(self, member_id: int) -> datetime | None:
        return next((at for person, at in self.people if person.id == member_id), None)


def assents(standing: Standing) -> Assents:
    rows = Assent.objects.filter(standing_id=standing.agreed_id).values_list("member_id", "rent", "at")
    given = {(member_id, rent): at for member_id, rent, at in rows}
    shares = zip(standing.split.setup.people, standing.split.shares, strict=True)
    return Assents([(person, given.get((person.id or 0, share.rent))) for person, share in shares if not person.vacant])
