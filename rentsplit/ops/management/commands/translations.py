from argparse import ArgumentParser
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from babel.messages.frontend import CommandLineInterface
from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import to_locale

from rentsplit.infra import languages
from rentsplit.ops.translation_checks import check_catalogue, forms

MOST_SHOWN = 20
# pyproject.toml says which files are read.
EXTRACT = (
    "extract . -F pyproject.toml -k gettext_noop -k gettext_lazy -k ngettext_lazy:1,2 -k pgettext_lazy:1c,2 "
    "--add-comments Translators: --strip-comment-tags --no-location --sort-output --project rentsplit"
)
UPDATE = "update --init-missing --no-fuzzy-matching --ignore-obsolete --ignore-pot-creation-date"


def pybabel(command: str, *more: object) -> None:
    with chdir(settings.ASSETS_DIR):
        CommandLineInterface().run(["pybabel", "--quiet", *command.split(), *map(str, more)])


class Command(BaseCommand):
    help = "Run Babel's extract, update and compile on the catalogues, and say what is left to translate."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("language", nargs="*", help="such as de or pt-br; a new one gets an empty catalogue")

    def handle(self, *args: Any, language: list[str], **options: Any) -> None:
        if settings.INSTALLED:
            raise CommandError("Run this in a checkout of the source.")
        if unknown := [code for code in language if code not in languages.NAMES or code == "en"]:
            known = ", ".join(code for code in languages.NAMES if code != "en")
            raise CommandError(f"{unknown[0]} is not one of {known}. Add it in rentsplit/infra/languages.py first.")
        folder = Path(settings.LOCALE_PATHS[0])
        with TemporaryDirectory() as scratch:
            pybabel(EXTRACT, "-o", english := Path(scratch, "django.pot"))
            for code in language or [code for code in languages.NAMES if languages.catalogue(folder, code).exists()]:
                where = ["--domain", "django", "-d", folder, "-l", to_locale(code)]
                languages.catalogue(folder, code).parent.mkdir(parents=True, exist_ok=True)
                pybabel(UPDATE, "-i", english, *where)
                faults = check_catalogue(languages.catalogue(folder, code))
                pybabel("compile", *where)
                self.stdout.write(f"{code}: {len(faults)} left in English." if faults else f"{code}: complete.")
                for message, fault in faults[:MOST_SHOWN]:
                    self.stdout.write(f"  “{forms(message.id)[0]}” {fault}")
