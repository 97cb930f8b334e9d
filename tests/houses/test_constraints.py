"""The database itself refuses what must never be, whatever the code above it does."""

import pytest
from django.core.management import call_command
from django.db import IntegrityError

from rentsplit.houses.models import Bid, House, Member, Proposal, Result, Room, Round

BREACHES = {
    "rent past the limit": lambda: House.objects.update(rent=10**12 + 1),
    "common part above the rent": lambda: House.objects.update(common_rent=300001),
    "rounding to nothing": lambda: House.objects.update(round_to=0),
    "room without a bed": lambda: Room.objects.update(beds=0),
    "least rent above the greatest": lambda: Room.objects.update(min_rent=2, max_rent=1),
    "one name twice": lambda: Member.objects.update(name_digest="same"),
    "one place twice": lambda: Room.objects.update(position=0),
    "no name": lambda: Member.objects.update(name=""),
    "two bids of one member": lambda: Bid.objects.update(member=Member.objects.first()),
    "opened bid of a reset seat": lambda: Bid.objects.update(opened=True, disowned=True),
    "second result": lambda: Result.objects.create(round=Round.objects.get(), outcome={}, bids=[]),
    "closed round without a date": lambda: Round.objects.update(closed_at=None),
    "two open rounds": lambda: Round.objects.bulk_create(
        Round(house=House.objects.get(), number=number, reason="again") for number in (2, 3)
    ),
    "two open proposals": lambda: Proposal.objects.bulk_create(
        Proposal(round=Round.objects.get(), kind="adjusted", outcome={}, sealed=False) for _ in range(2)
    ),
}


@pytest.mark.parametrize("breach", BREACHES)
def test_the_database_refuses(home, breach):
    home.all_bid()
    with pytest.raises(IntegrityError):
        BREACHES[breach]()


def test_the_migrations_match_the_models(capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes" in capsys.readouterr().out
