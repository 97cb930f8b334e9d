"""Worked examples, each a solve/ body. The calculator loads them, and other pages draw on the first."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _


@dataclass(frozen=True)
class Example:
    title: object  # translated when it is shown, like every text here
    story: object
    raw_body: Mapping[str, Any]

    @property
    def body(self) -> Mapping[str, Any]:
        """With its rooms and things named in the language in use."""
        sides = [side for side in ("rooms", "extras") if side in self.raw_body]
        named = {side: [row | {"name": str(row["name"])} for row in self.raw_body[side]] for side in sides}
        return {**self.raw_body, **named}


def _named(*names: object) -> list[dict[str, Any]]:
    return [{"name": name} for name in names]


def _person(name: str, *bids: int, extras: tuple[int, ...] = (), **more: Any) -> dict[str, Any]:
    return {"name": name, "bids": [str(bid) for bid in bids], "extra_bids": [str(bid) for bid in extras], **more}


EXAMPLES: Mapping[str, Example] = {
    "three-rooms": Example(
        _("Three friends, three rooms"),
        _("Everyone likes the attic best, and nobody wants the box room. The rents settle it."),
        {
            "rent": "3000.00",
            "rooms": _named(_("Attic"), _("Garden room"), _("Box room")),
            "people": [
                _person("Ana", 1300, 1000, 700),
                _person("Ben", 1150, 1100, 750),
                _person("Chloe", 1100, 1000, 900),
            ],
        },
    ),
    "mediation": Example(
        _("Four who need a mediator"),
        _("Elif envies Dev, and her discount makes Finn envy her. The mediation takes two rounds."),
        {
            "rent": "3200.00",
            "rooms": _named(_("Balcony"), _("Corner"), _("Street"), _("Cellar")),
            "people": [
                _person("Dev", 1000, 700, 750, 750),
                _person("Elif", 1060, 900, 640, 600),
                _person("Finn", 760, 900, 820, 720),
                _person("Gao", 960, 840, 620, 780),
            ],
        },
    ),
    "tight-budget": Example(
        _("A tight budget"),
        _("Chloe cannot pay as much as the usual rule would ask, so the others pay a little more."),
        {
            "rent": "3000.00",
            "rooms": _named(_("Attic"), _("Garden room"), _("Box room")),
            "people": [
                _person("Ana", 1300, 1000, 700),
                _person("Ben", 1150, 1100, 750),
                _person("Chloe", 1100, 1000, 900, budget="740"),
            ],
        },
    ),
    "couple-and-parking": Example(
        _("A couple and a parking space"),
        _("The kitchen and living room are paid per head. The bids are for the rest, parking included."),
        {
            "rent": "2800.00",
            "common_rent": "800.00",
            "rooms": _named(_("Big room"), _("Middle"), _("Small room")),
            "extras": _named(_("Parking")),
            "people": [
                _person("Hana & Ivo", 950, 600, 410, extras=(40,), heads=2),
                _person("Jo", 760, 640, 490, extras=(110,)),
                _person("Kofi", 780, 620, 600, extras=(0,)),
            ],
        },
    ),
    "shared-room": Example(
        _("A room for two"),
        _("The loft has two beds, and is bid on per bed. Who shares it, and for how much less?"),
        {
            "rent": "2400.00",
            "rooms": [{"name": _("Loft"), "beds": 2}, *_named(_("Front"), _("Back"))],
            "people": [
                _person("Lena", 520, 700, 660),
                _person("Mo", 400, 860, 740),
                _person("Nia", 540, 680, 640),
                _person("Omar", 440, 750, 770),
            ],
        },
    ),
    "moving-out": Example(
        _("Moving out"),
        _("No rooms and no rent: three share out what they bought together, and one does the last clean."),
        {
            "rent": "0",
            "rooms": [],
            "extras": [
                *_named(_("Sofa"), _("Fridge")),
                {"name": _("Last clean"), "chore": True},
            ],
            "people": [
                _person("Pia", extras=(300, 120, -150)),
                _person("Raj", extras=(180, 210, -120)),
                _person("Sam", extras=(90, 150, -60)),
            ],
        },
    ),
}
