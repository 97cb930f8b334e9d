"""Motions, and who organises."""

from rentsplit.houses.members.motions import MATTERS
from rentsplit.problem.fields import OPTIONAL, Flag, Input, Text

from ..serializers.fields import Shape, flag, list_of, moment, nested, number, one_of, text


class Motion(Shape):
    """Something that waits for the members' yes."""

    id = number()
    matter = one_of(sorted(MATTERS))
    asker = text("Null for the organiser's token.", allow_null=True)
    person = text("Whom it is about.", allow_null=True)
    asked_at = moment()
    awaited = list_of(text(), "Who is asked, and has not said yes.")
    takes_effect_at = moment("Unless it is refused. Null: not without more yeses.", allow_null=True)
    may_accept = flag()
    may_refuse = flag()
    may_withdraw = flag()
    text = text()


class Motions(Shape):
    motions = list_of(Motion(), "The open ones, oldest first.")


class MotionOutcome(Shape):
    motion = nested(Motion, "Null once it has taken effect, or has been refused.", allow_null=True)


class MotionAnswerInput(Input):
    accept = Flag(help_text="One no ends it.")


class Organiser(Shape):
    """Who organises."""

    person = text("The member whose personal token is the organiser's too, if any.", allow_null=True)
    asked = flag("Whether the organiser has said which member they are, or that they are none.")


class OrganiserClaim(Organiser):
    token = text("The personal token, if the name was free. Shown this once.", allow_null=True)


class OrganiserClaimInput(Input):
    """Which member the organiser is."""

    person = Text(help_text="Null for an organiser who is none of them.", min_length=1, **OPTIONAL)
    token = Text(help_text="Their personal token, if the name is taken.", **OPTIONAL)
