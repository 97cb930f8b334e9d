"""What every kind of event has. Each subject declares its own kinds, in its `events.py`."""

from dataclasses import dataclass, fields
from typing import Any, ClassVar, dataclass_transform

from django.utils.translation import gettext as _

from rentsplit.infra.locales import reader_locale
from rentsplit.money.currency import Currency, Write

from ..models import Event, House, Member

KINDS: dict[str, type["Kind"]] = {}


@dataclass_transform()
@dataclass
class Kind:
    """Its fields are the event's figures, which are stored under their names and never hold a bid or a budget.

    Codes and figures are a released format: add some, with a default for older rows, and change none. An event is
    worded when it is read, so each reader gets their own language.
    """

    code: ClassVar[str]
    routine: ClassVar[bool]  # in the feed alone, and not in the history
    mail: ClassVar[str]  # its template in templates/mail/, if it is worth one
    text: ClassVar[str] = ""
    internal: ClassVar[tuple[str, ...]] = ()  # the figures that programs do not get

    def __init_subclass__(cls, code: str = "", *, routine: bool = False, mail: str = "") -> None:
        cls.code, cls.routine, cls.mail = code, routine, mail
        dataclass(cls)
        if code:
            KINDS[code] = cls

    @property
    def members_only(self) -> bool:
        """Whether it is kept from those who have only the result link."""
        return False

    def sentence(self, house: House) -> str:
        return _(self.text) % vars(self)

    def figures(self) -> dict[str, Any]:
        """As programs read them."""
        return {name: value for name, value in vars(self).items() if name not in self.internal}

    def mail_for(self, member: Member) -> str:
        """The template of the mail that `member` gets about it, if any."""
        return "" if member.ended else self.mail


def read(event: Event) -> Kind:
    kind = KINDS[event.kind]
    return kind(**{field.name: event.figures[field.name] for field in fields(kind) if field.name in event.figures})


def writer(currency: Currency) -> Write:
    """Amounts as the reader of an event writes them."""
    return lambda amount: currency.format(amount, reader_locale())
