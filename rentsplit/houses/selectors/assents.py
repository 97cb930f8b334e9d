"""Who has agreed to a split. Everyone may know."""

from dataclasses import dataclass
from datetime import datetime

from rentsplit.problem.types import Person

from ..models import Standing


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
    given = dict(standing.assents.values_list("member_id", "at"))
    return Assents([(person, given.get(person.id)) for person in standing.split.setup.people if not person.vacant])
