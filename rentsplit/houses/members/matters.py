"""What the members decide about each other: a reset, and who organises."""

from datetime import timedelta

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from ..errors import WrongMoment
from ..models import House, Member, Owner
from ..state import HouseState
from .motions import Matter, ask
from .names import claimable, member_named, reset_member
from .organiser import pass_role, successor_named


class Resetting(Matter, code="reset"):
    """In a settled house two established members must be behind it. The manage link may be in any member's hands."""

    asked = gettext_noop("The organiser asked to reset the link of %(name)s.")
    refused = gettext_noop("Resetting the link of %(name)s was refused.")
    dropped = gettext_noop("The link of %(name)s is no longer to be reset.")

    def voters(self) -> list[Member]:
        parties = (self.motion.asker, self.motion.about)
        return [member for member in claimable(self.state) if member.claimed and member not in parties]

    def may_refuse(self, owner: Owner) -> bool:
        return owner == self.motion.about or super().may_refuse(owner)

    def carried(self) -> bool:
        return not self.state.settled or self.motion.about_id in self.motion.yes or len(self._witnesses()) >= 2

    def wait(self) -> timedelta | None:
        voters = {member.pk for member in self.voters()}
        if not voters or voters & set(self.motion.yes):
            return timedelta(days=2)
        locked_out = self.state.house.motions.filter(matter=self.code).values_list("about", flat=True)
        return timedelta(days=14) if voters <= set(locked_out) else None  # or each would wait for the other for good

    def carry_out(self) -> None:
        if self.motion.about:
            reset_member(self.motion.about)

    def _witnesses(self) -> list[Member]:
        """Those of the first split, and whoever the target found there. The organiser could make up any other."""
        first = {person.id for person in self.state.timeline.spells[0].split.setup.people if not person.vacant}
        target = self.motion.about
        came = target.taken_at if target and target.pk not in first else None
        return [one for one in _backers(self) if one.pk in first or (came and one.taken_at and one.taken_at < came)]


class Appointing(Matter, code="organiser"):
    """More than half of a settled house can do it at once. The organiser can refuse only where they cannot."""

    asked = gettext_noop("%(asker)s asked to make %(name)s the organiser.")
    refused = gettext_noop("Making %(name)s the organiser was refused.")
    dropped = gettext_noop("%(name)s is no longer put forward as the organiser.")

    def voters(self) -> list[Member]:
        return [member for member in claimable(self.state) if member.claimed]

    def may_refuse(self, owner: Owner) -> bool:
        organiser = self.state.house.organiser_id
        if isinstance(owner, House) or owner.pk == organiser:
            return not self._most(sum(one.established and one.pk != organiser for one in self.voters()))
        return super().may_refuse(owner)

    def carried(self) -> bool:
        return self.motion.about in self.voters() and self._most(len(_backers(self)))

    def wait(self) -> timedelta | None:
        said = [member.pk in self.motion.yes for member in self.voters()]
        return timedelta(days=7) if self.motion.about in self.voters() and 2 * sum(said) >= len(said) else None

    def carry_out(self) -> None:
        if self.motion.about:
            pass_role(self.state, self.motion.about, appointed=True)

    def _most(self, people: int) -> bool:
        return self.state.settled and 2 * people > len(claimable(self.state))


def ask_to_reset(organiser: Owner, state: HouseState, name: object) -> Matter | None:
    """For the organiser, also about somebody who has left."""
    member = member_named(state, name, ended_too=True)
    if not member.claimed:
        message = _("Nobody has taken %(name)s, so there is no link to end.")
        raise WrongMoment("not_taken", message % {"name": member.name})
    return ask(Resetting, organiser, member)


def ask_to_appoint(asker: Member, state: HouseState, name: object) -> Matter | None:
    if asker not in claimable(state):
        raise WrongMoment("not_asked", _("That is for others to answer."))
    return ask(Appointing, asker, successor_named(state, name))


def _backers(matter: Matter) -> list[Member]:
    return [member for member in claimable(matter.state) if member.established and member.pk in matter.motion.yes]
