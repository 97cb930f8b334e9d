"""The database itself refuses what must never be, whatever the code above it does."""

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import IntegrityError

from rentsplit.houses.models import Bid, House, Member, Proposal, Round

pytestmark = pytest.mark.django_db(transaction=True)

BREACHES = {
    "no name": lambda: Member.objects.update(name=""),
    "two bids of one member": lambda: Bid.objects.update(member=Member.objects.first()),
    "opened bid of a reset member": lambda: Bid.objects.update(opened=True, disowned=True),
    "closed round without a date": lambda: Round.objects.update(closed_at=None),
    "two open rounds": lambda: Round.objects.bulk_create(
        Round(house=House.objects.get(), number=number, reason="again") for number in (2, 3)
    ),
    "two open proposals": lambda: Proposal.objects.bulk_create(
        Proposal(house=House.objects.get(), kind="adjusted") for _ in range(2)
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


def test_every_table_is_read_in_a_stated_order():
    assert [model for model in apps.get_app_config("houses").get_models() if not model._meta.ordering] == []
