"""The languages that the pages speak. docs/languages.md says how to add one."""

from pathlib import Path

from django.utils.translation import to_locale

# Each under its own name, which is what its readers look for.
NAMES = {
    "en": "English",
    "de": "Deutsch",
    "es": "Español",
    "fr": "Français",
    "pt-br": "Português",
    "ar": "العربية",
    "zh-hans": "简体中文",
}


def catalogue(folder: Path, language: str) -> Path:
    """The file that translators edit. The one that Django reads lies beside it, and ends in .mo."""
    return folder / to_locale(language) / "LC_MESSAGES" / "django.po"


def offered(folder: Path) -> list[tuple[str, str]]:
    """English, and every language with a compiled catalogue."""
    compiled = {code for code in NAMES if catalogue(folder, code).with_suffix(".mo").is_file()}
    return [(code, name) for code, name in NAMES.items() if code == "en" or code in compiled]
