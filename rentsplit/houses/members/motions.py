"""Asking the members for what no one person may do alone. Each subject declares its matters, in its `matters.py`."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import ClassVar

from django.utils import timezone
from django.utils.translation import gettext as _

from ..access.roles import as_member, sees_all
from ..errors import Gone, WrongMoment
from ..events.kind import Kind
from ..events.recording import record
from ..locking import locked, locked_as
from ..models import House, Member, Motion, Owner
from ..state import HouseState

MATTERS: dict[str, type["Matter"]] = {}
_LAPSES_AFTER = timedelta(days=30)


@dataclass
class Matter:
    """The rules of one kind of motion, applied to an open one. One no ends it."""

    code: ClassVar[str]
    # Sentences, which may name the `asker` and the member whom it is about, `name`.
    asked: ClassVar[str]
    refused: ClassVar[str]
    dropped: ClassVar[str]
    state: HouseState
    motion: Motion

    def __init_subclass__(cls, code: str) -> None:
        cls.code, MATTERS[code] = code, cls

    def voters(self) -> list[Member]:
        """Whose yes is asked."""
        raise NotImplementedError

    def may_refuse(self, owner: Owner) -> bool:
        return owner in self.voters()

    def carried(self) -> bool:
        """Whether it takes effect at once."""
        return all(member.pk in self.motion.yes for member in self.voters())

    def wait(self) -> timedelta | None:
        """How long after it was asked it takes effect with the yeses that it has, if at all."""
        return None

    def carry_out(self) -> None:
        """With the house locked. It records its own event."""
        raise NotImplementedError

    @property
    def text(self) -> str:
        return _(self.asked) % self.names

    @property
    def names(self) -> dict[str, str]:
        asker, about = self.motion.asker, self.motion.about
        return {"asker": asker.name if asker else "", "name": about.name if about else ""}

    @property
    def due(self) -> datetime | None:
        return None if (wait := self.wait()) is None else self.motion.at + wait

    def may_accept(self, owner: Owner) -> bool:
        return owner in self.voters() and owner.pk not in self.motion.yes

    def may_withdraw(self, owner: Owner) -> bool:
        asker = self.motion.asker
        if isinstance(owner, House):
            return asker is None or asker.pk == owner.organiser_id
        return owner == asker or (asker is None and owner.organises)


class _OfMotion(Kind):
    matter: str
    asker: str
    name: str
    which: ClassVar[str]

    def sentence(self, house: House) -> str:
        return _(getattr(MATTERS[self.matter], self.which)) % vars(self)


class Asked(_OfMotion, code="motion-asked", mail="motion"):
    told: list[str]
    which = "asked"

    def mail_for(self, member: Member) -> str:
        return self.mail if member.name in self.told else ""


class Refused(_OfMotion, code="motion-refused"):
    which = "refused"


class Dropped(_OfMotion, code="motion-dropped"):
    which = "dropped"


def open_motions(state: HouseState, reader: Owner) -> list[Matter]:
    """Somebody who has left gets only those in which they have a say."""
    found = [MATTERS[one.matter](state, one) for one in state.house.motions.select_related("asker", "about")]
    inside = sees_all(reader)
    return [one for one in found if inside or one.may_refuse(reader) or reader in one.voters()]


def ask(kind: type[Matter], asker: Owner, about: Member | None = None) -> Matter | None:
    """The open motion, or None if it has taken effect. Asking for what is open already is a yes to it."""
    member = as_member(asker)
    with locked_as(asker, ended_too=True) as state:
        motion, new = state.house.motions.get_or_create(matter=kind.code, about=about, defaults={"asker": member})
        if member and member.pk not in motion.yes:
            motion.yes.append(member.pk)
        if (matter := _advance(kind(state, motion))) and new:
            others = [one for one in state.house.members.exclude(token_digest=None) if one != member]
            voters = matter.voters()
            told = [one.name for one in others if one in voters or matter.may_refuse(one)]
            record(state.house, Asked(kind.code, **matter.names, told=told))
        return matter


def answer(owner: Owner, motion_id: int, *, accept: bool) -> Matter | None:
    """The motion, if it is still open. A second yes is no error, and a yes can still become a no."""
    with locked_as(owner, ended_too=True) as state:
        matter = _open(state, motion_id)
        if not (owner in matter.voters() if accept else matter.may_refuse(owner)):
            raise WrongMoment("not_asked", _("That is for others to answer."))
        if not accept:
            _end(matter, Refused)
            return None
        matter.motion.yes = sorted({*matter.motion.yes, owner.pk})
        return _advance(matter)


def withdraw(owner: Owner, motion_id: int) -> None:
    with locked_as(owner, ended_too=True) as state:
        if not (matter := _open(state, motion_id)).may_withdraw(owner):
            raise WrongMoment("not_yours", _("Only whoever asked can withdraw it."))
        _end(matter, Dropped)


def drop_motions(state: HouseState, member: Member | None = None) -> None:
    """All, or what was asked by or about `member`, and their yeses. With the house locked."""
    for matter in open_motions(state, state.house):
        motion = matter.motion
        if member is None or member in (motion.asker, motion.about):
            _end(matter, Dropped)
        elif member.pk in motion.yes:
            motion.yes.remove(member.pk)
            motion.save()


def carry_out_due() -> None:
    for motion in Motion.objects.filter(look_at__lte=timezone.now()).select_related("house"):
        with suppress(Gone, WrongMoment), locked(motion.house) as state:
            matter = _advance(_open(state, motion.pk))
            if matter and matter.due is None and motion.at + _LAPSES_AFTER <= timezone.now():
                _end(matter, Dropped)


def _open(state: HouseState, motion_id: int) -> Matter:
    for matter in open_motions(state, state.house):
        if matter.motion.pk == motion_id:
            return matter
    raise WrongMoment("closed", _("That is no longer open."))


def _advance(matter: Matter) -> Matter | None:
    now, due = timezone.now(), matter.due
    if matter.carried() or (due and due <= now):
        matter.motion.delete()
        matter.carry_out()
        return None
    matter.motion.look_at = due or now + timedelta(days=1)  # who is asked can change with the day
    matter.motion.save()
    return matter


def _end(matter: Matter, kind: type[_OfMotion]) -> None:
    matter.motion.delete()
    record(matter.state.house, kind(matter.code, **matter.names))
