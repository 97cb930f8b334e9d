from argparse import ArgumentParser, ArgumentTypeError
from datetime import timedelta
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import timezone

from rentsplit.houses.setup.founding import delete_older_than

MOST_DAYS = 36500


def days(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= MOST_DAYS):
        raise ArgumentTypeError(f"give a whole number of days from 1 to {MOST_DAYS}")
    return int(text)


class Command(BaseCommand):
    help = "Delete the houses in which nothing has happened for a number of days, with their bids and results."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--older-than", type=days, required=True, metavar="DAYS")

    def handle(self, *args: Any, older_than: int, **options: Any) -> None:
        count = delete_older_than(timezone.now() - timedelta(days=older_than))
        self.stdout.write(f"Deleted {count} {'house' if count == 1 else 'houses'}.")
