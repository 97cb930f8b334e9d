"""Feeds a reader damaged input, and fails on anything but a sound value or a clear error.

    python -m benchmarks.fuzz_readers amounts|text|workbook [--seconds 180] [--seed 1]

An amount is sound if it has the digits and the sign that were typed. A table is sound if the shared validation takes
its body or words a refusal, and if it comes back the same after being written and read again.
"""

import argparse
import io
import random
import re
import time
import traceback
import zipfile
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

import openpyxl
from django.conf import settings

from rentsplit.formats.tables import read_table, write_table
from rentsplit.money.amounts import read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup
from rentsplit.splits.intake import read_problem

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
CODES = ("USD", "EUR", "EUR", "CHF", "JPY", "KWD", "INR")
AMOUNTS = ("1200", "1,200.50", "1.200,50", "1 200,5", "1'200.–", "1,20,000", "€1.200", "(50)", "-$.5", "٤٥٠٫٥", "８５")
PIECES = (
    *"0123456789..,,  '-–−+()$€£¥%eEkK/:=#٫٬٠５²½\xa0\u202f\u200f\u202e\x00\x1b\ud800\t\n\r;|\"",
    *("000", "USD", "Fr.", "NaN", "1e999", "9" * 30, "Total", "Name", "Budget", "Heads", "Rent", "Sum", "sep=", ",,"),
    *(" (2 beds)", " (chore)", " (extra)", "\nMin rent,", "\nBeds,", "👩‍👧", "\ufeff"),
)
XML_PIECES = (
    *("<row/>", '<row r="99999"/>', "<v>1e400</v>", "<v>nan</v>", "<v>-1</v>", "<f>A1</f>", '<c r="XFD9"><v>1</v></c>'),
    *(' t="s"', ' t="d"', ' t="b"', ' t="e"', ' s="1"', ' s="99"', "0", "9" * 20, ".", "-", "E+20", "%", "&#10;"),
)
CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")

Case = tuple[object, Callable[[], None]]


def mutate(rng: random.Random, text: str, pieces: tuple[str, ...]) -> str:
    for _ in range(rng.choice((1, 1, 2, 3, 6))):
        start = rng.randint(0, len(text))
        end = start + rng.choice((0, 0, 0, 1, 1, 3, 15))
        insert = rng.choice((rng.choice(pieces), rng.choice(pieces), "", text[start:end] * 2))
        if rng.random() < 0.03:
            insert = chr(rng.randrange(0x11000))
        text = text[:start] + insert + text[end:]
    return text


def damage(rng: random.Random, raw: bytes) -> bytes:
    at = rng.randrange(len(raw) + 1)
    return raw[:at] + rng.choice((b"", rng.randbytes(1) + raw[at + 1 :], rng.randbytes(4) + raw[at + 4 :]))


def amount_case(rng: random.Random) -> Case:
    text, currency = mutate(rng, rng.choice(AMOUNTS), PIECES), Currency.of(rng.choice(CODES))
    scale, mark = rng.choice((None, 100_000)), rng.choice((None, ".", ",", ".,"))

    def check() -> None:
        amount = read_amount(text, currency, scale=scale, decimal_mark=mark)
        typed = "".join(str(int(char)) for char in text if char.isdecimal())
        assert typed.strip("0") == str(abs(amount)).strip("0"), f"other digits: {amount}"
        minus = re.match(r"\D*[-–—―−‐‑‒﹣－(（]", text)
        assert not amount or (amount < 0) == bool(minus), f"another sign: {amount}"

    return (text, currency.code, scale, mark), check


def table_case(rng: random.Random, source: bytes | str) -> Case:
    currency = Currency.of(rng.choice(CODES))
    rent, flip = rng.choice((None, 240_000, 240_000)), rng.random() < 0.25

    def check() -> None:
        table = read_table(source, currency, rent=rent, flip=flip)
        with suppress(BadInput):
            read_problem(table.body())
        written = write_table(Setup(currency, table.rent, table.rooms, table.people, table.extras), table.bids)
        try:
            again = read_table(written, currency)
        except BadInput as error:
            raise AssertionError(f"{written!r} is refused") from error
        assert again.body() == table.body(), f"{written!r} is read differently"

    return (source, currency.code, rent, flip), check


@cache
def sample_tables() -> list[str]:
    return [path.read_text(encoding="utf-8") for path in sorted(EXAMPLES.glob("*.csv"))]


def text_case(rng: random.Random) -> Case:
    text = rng.choice(sample_tables())
    text = mutate(rng, text if ";" in text else text.replace(",", rng.choice((",", ",", ";", "\t", "|", "  "))), PIECES)
    if rng.random() < 0.4:
        return table_case(rng, text)
    raw = text.encode(rng.choice(("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")), "replace")
    return table_case(rng, damage(rng, raw) if rng.random() < 0.2 else raw)


@cache
def sample_workbook() -> dict[str, str]:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for row in (
        ["Our flat"],
        ["Name", "Attic", "Garden", "Budget"],
        ["Ana", 1300.5, 1099.5, 1400],
        ["Bo", 1200, "1,200"],
    ):
        sheet.append(row)
    sheet["B3"].number_format = '#,##0.00 "a month"'
    file = io.BytesIO()
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def workbook_case(rng: random.Random) -> Case:
    parts = dict(sample_workbook())
    name = rng.choice(list(parts)) if rng.random() < 0.3 else "xl/worksheets/sheet1.xml"
    # Mostly inside one value, attribute or gap between tags, so that the XML stays well formed and is read further.
    spot = rng.choice(list(re.finditer(r'(?<=>)[^<]*|(?<==")[^"]*|(?<=")(?=>)', parts[name])))
    start, end = spot.span() if rng.random() < 0.9 else (0, len(parts[name]))
    changed = mutate(rng, parts[name][start:end], rng.choice((XML_PIECES, PIECES)))
    parts[name] = parts[name][:start] + changed + parts[name][end:]
    if rng.random() < 0.05:
        del parts[rng.choice(list(parts))]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for part, content in parts.items():
            archive.writestr(part, content.encode(errors="replace"))
    return table_case(rng, damage(rng, file.getvalue()) if rng.random() < 0.15 else file.getvalue())


READERS = {"amounts": amount_case, "text": text_case, "workbook": workbook_case}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("reader", choices=list(READERS))
    parser.add_argument("--seconds", type=float, default=180)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    settings.configure(USE_I18N=False)

    rng, counts, slowest = random.Random(options.seed), Counter[str](), 0.0
    end = time.monotonic() + options.seconds
    while time.monotonic() < end and counts["faults"] < 10:
        given, check = READERS[options.reader](rng)
        started = time.process_time()
        try:
            try:
                check()
                counts["read"] += 1
            except (BadValue, BadInput) as error:
                message = str(error)
                assert not CONTROL.search(message), ascii(message)
                assert message.endswith(".") and len(message) < 10_000, message
                counts["refused"] += 1
        except Exception:
            counts["faults"] += 1
            print(ascii(given)[:1000], traceback.format_exc(limit=-2).encode("ascii", "replace").decode(), sep="\n")
        slowest = max(slowest, time.process_time() - started)
    print(
        f"{options.reader}: {counts.total()} inputs, {counts['read']} read, {counts['refused']} refused, "
        f"{counts['faults']} faults; the slowest took {slowest:.2f} s of processor time"
    )
    return 1 if counts["faults"] else 0


if __name__ == "__main__":
    raise SystemExit(main())
