import signal
import threading
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from rentsplit.ops import upkeep


class Command(BaseCommand):
    help = "Solve the closed rounds that have no result, send overdue mail, and forget what has expired."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--forever", action="store_true", help="repeat every RENTSPLIT_SWEEP_SECONDS until stopped")
        parser.add_argument("--heartbeat", type=Path, metavar="FILE", help="touch FILE after each sweep that worked")

    def handle(self, *args: Any, forever: bool, heartbeat: Path | None, **options: Any) -> None:
        def beat() -> None:
            if heartbeat:
                heartbeat.touch()

        if not forever:
            upkeep.sweep_once()
            beat()
            return
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stop.set())
        upkeep.sweep_until(stop, settings.SWEEP_SECONDS, beat)
