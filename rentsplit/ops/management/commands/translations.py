from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from rentsplit.infra import languages
from rentsplit.ops.translations import catalogues
from rentsplit.ops.translations.faults import forms
from rentsplit.ops.translations.wording import collect

MOST_SHOWN = 20


class Command(BaseCommand):
    help = "Bring the catalogues up to date with the English wording, compile them, and say what is left to translate."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("language", nargs="*", help="such as de or pt-br; a new one gets an empty catalogue")

    def handle(self, *args: Any, language: list[str], **options: Any) -> None:
        if settings.INSTALLED:
            raise CommandError("Run this in a checkout of the source.")
        if unknown := [code for code in language if code not in languages.NAMES or code == "en"]:
            known = ", ".join(code for code in languages.NAMES if code != "en")
            raise CommandError(f"{unknown[0]} is not one of {known}. Add it in rentsplit/infra/languages.py first.")
        folder, wording = Path(settings.LOCALE_PATHS[0]), collect(settings.ASSETS_DIR)
        self.stdout.write(f"{len(wording)} messages.")
        for code in language or [code for code in languages.NAMES if languages.catalogue(folder, code).exists()]:
            path = languages.catalogue(folder, code)
            catalogue = catalogues.updated(catalogues.read(path), wording)
            catalogues.write(catalogue, path)
            faults = catalogues.faults(catalogue)
            self.stdout.write(f"{code}: {len(faults)} left in English." if faults else f"{code}: complete.")
            for message, fault in faults[:MOST_SHOWN]:
                self.stdout.write(f"  “{forms(message.id)[0]}” {fault}")
