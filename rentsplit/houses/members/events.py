"""The events of taking and freeing names."""

from django.utils.translation import gettext_noop

from ..events.kind import Kind


class Joined(Kind, code="joined", routine=True):
    name: str
    text = gettext_noop("%(name)s joined.")


class Reset(Kind, code="seat-reset"):
    name: str
    text = gettext_noop("The organiser reset the link of %(name)s. The old one no longer works.")


class Removed(Kind, code="removed"):
    name: str
    text = gettext_noop("The organiser took %(name)s out of the house.")


class GaveUp(Kind, code="name-given-up"):
    name: str
    text = gettext_noop("Somebody had taken the name %(name)s by mistake, and gave it back.")


class HandedOver(Kind, code="handed-over", routine=True):
    name: str
    text = gettext_noop("%(name)s had a turn on a shared phone.")


class Organises(Kind, code="organises", routine=True):
    name: str
    text = gettext_noop("%(name)s is the organiser.")


class HandedOn(Kind, code="role-handed-on", mail="organiser"):
    name: str
    text = gettext_noop("The organiser handed the role on to %(name)s.")


class Appointed(Kind, code="appointed", mail="organiser"):
    name: str
    text = gettext_noop("The members made %(name)s the organiser.")
