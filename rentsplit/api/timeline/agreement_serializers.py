"""Who has agreed to the split that stands."""

from rentsplit.problem.fields import OPTIONAL, Count, Input

from ..serializers.fields import Shape, flag, list_of, moment, number, text


class AgreeInput(Input):
    """Which split you agree to."""

    split = Count(1, help_text="Its id, so that you cannot agree to one that has replaced it.", **OPTIONAL)


class Agreed(Shape):
    """One person with a share."""

    person = text()
    agreed_at = moment("Null until they agree.", allow_null=True)


class Agreement(Shape):
    """Who has agreed to the split that stands."""

    split = number("Its id.")
    everyone = flag()
    people = list_of(Agreed())
