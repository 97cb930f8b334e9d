"""Feeds a reader damaged input, and fails on anything but a sound value or a clear error.

    python -m benchmarks.fuzz_readers amounts|text|xlsx|ods|xls|exports [--seconds 120] [--seed 1]

An amount is sound if it has the digits and the sign that were typed, or for a sum or shorthand, if it is
what its parts give one by one. A table is sound if the shared validation takes its body or words a refusal, and if
no question comes back once it is answered. An export is sound if its records add up to 0, and to its balances.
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
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import openpyxl
import xlwt
from django.conf import settings

from rentsplit.formats.imports import read_export
from rentsplit.formats.tables import Answer, Givens, Kind, Line, examine
from rentsplit.money.amounts import read_amount
from rentsplit.money.currency import Currency, read_plain
from rentsplit.money.errors import BadValue
from rentsplit.money.periods import split_period
from rentsplit.problem.errors import BadInput
from rentsplit.splits.intake import read_problem
from tests.ledger.exports import HEADINGS, SPLITWISE, expense, spliit
from tests.ledger.exports import ROWS as ENTRIES

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
CODES = ("USD", "EUR", "EUR", "CHF", "JPY", "KWD", "INR")
AMOUNTS = ("1200", "1,200.50", "1.200,50", "1 200,5", "1'200.–", "1,20,000", "€1.200", "(50)", "-$.5", "٤٥٠٫٥", "８５")
SHORTHAND = ("850/mo", "650 pcm", "1.2k", "13万", "8万5000", "550+50", "1,200 + 50.5", "$ -")
TYPED_TABLES = (
    "Rent: 2,400\nAttic, Garden, Box\n[1/9/26, 10:02] Ana: 900, 850, 650\nBo: 1k, 800, 600\nCy: 850, 800, 750\n",
    "Name,Room,Bid\nAna,A,1400\nAna,B,1000\nBo,B,1100\nBo,A,1300\n\nBills\nGas,60\nTotal,60\n",
    ",,Up,Down,\nFirst name,Surname,A,B (sleeps 2),Sum\n"
    "Ana,Li,1400,500,1900\nBo,~~Wu~~,1300,550,1850\nAverage,,1350,525\n",
    "Ana: attic 1400, box 1000\nBo: box 1100, attic 1300\n",
    "Name    Big room  Box\nAna Li      1400 1000\nBo          1300 1100\n",
    "┌──┬──┬──┐\n│ Имя │ 和室 │ Łóżko │\n│ Оля │ **1400** │ 1000/mo │\n│ 田中 │ 1300 │ 1100 │\n",
    "Time,Name,Bid [A],Bid [B],Tulot,Why?\n1/9/2026 10:02,Ana,1400,1000,3000,\n1/9/2026 10:03,Bo,1300,1100,2800,ok\n",
    "Name,Bids,,Budget,,Rent\n,A (%),B (%),,,2400\nAna,60,40,1500\nBo,55,45,\nSize,18 m²,3 x 4\n",
    "Name,A,B (2 beds),C,B (whole),Budget,Strain,Has room,Keeps at\n"
    "Ana,no,600,,1000,700,yes\nBo,700,550\nCy,,,,,,,C,500\n",
)
ROWS: tuple[list[str | float], ...] = (
    ["Our flat"],
    ["Name", "Attic", "Garden", "Budget"],
    ["Ana", 1300.5, 1099.5, 1400],
    ["Bo", 1200, "1,200"],
)
PIECES = (
    *"0123456789..,,  '-–−+()$€£¥%eEkK/:=#٫٬٠５²½\xa0\u202f\u200f\u202e\x00\x1b\ud800\t\n\r;|\"",
    *("000", "USD", "Fr.", "NaN", "1e999", "9" * 30, "Total", "Name", "Budget", "Heads", "Rent", "Sum", "sep=", ",,"),
    *(" (2 beds)", " (chore)", " (extra)", "\nMin rent,", "\nBeds,", "👩‍👧", "\ufeff"),
    *("/mo", " pw", "万", "no", "Income", "Size", "Rent: 2100", " [x]", "?", "│", "**", ": ", " / ", " (%)"),
)
XML_PIECES = (
    *("<row/>", '<row r="99999"/>', "<v>1e400</v>", "<v>nan</v>", "<v>-1</v>", "<f>A1</f>", '<c r="XFD9"><v>1</v></c>'),
    *(' t="s"', ' t="d"', ' t="b"', ' t="e"', ' s="1"', ' s="99"', "0", "9" * 20, ".", "-", "E+20", "%", "&#10;"),
    *(' hidden="1"', ' table:number-columns-repeated="9999999"', ' table:number-rows-repeated="9999999"', "<text:s/>"),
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
    text, currency = mutate(rng, rng.choice(AMOUNTS + SHORTHAND), PIECES), Currency.of(rng.choice(CODES))
    scale, mark = rng.choice((None, 100_000)), rng.choice((None, ".", ",", ".,"))

    def check() -> None:
        amount = read_amount(text, currency, scale=scale, decimal_mark=mark)
        givens = [term for term in re.split(r"(?<=\S)\s*[+＋]", text.strip().lstrip("=")) if re.search(r"\d", term)]
        if len(givens) > 1:
            alone = []
            with suppress(BadValue):  # a mark that only the other givens settle
                alone = [read_amount(term, currency, scale=scale, decimal_mark=mark) for term in givens]
            assert not alone or amount == sum(alone), f"another sum: {amount}"
            return
        if compound := re.fullmatch(r"\D*(\d+)万(\d+)\D*", split_period(text)[0]):
            assert abs(amount) == (int(compound[1]) * 10_000 + int(compound[2])) * currency.whole
            return
        if re.search(r"万.*\d", text):
            return  # rarer compounds, whose digits move
        typed = "".join(str(int(char)) for char in text if char.isdecimal())
        assert typed.strip("0") == str(abs(amount)).strip("0"), f"other digits: {amount}"
        minus = re.match(r"\D*[-–—―−‐‑‒﹣－(（]", text)
        assert not amount or (amount < 0) == bool(minus), f"another sign: {amount}"

    return (text, currency.code, scale, mark), check


def table_case(rng: random.Random, source: bytes | str) -> Case:
    currency = Currency.of(rng.choice(CODES))
    rent, flip = rng.choice((None, 240_000, 240_000)), rng.random() < 0.25
    roles = [{f"#{rng.randint(1, 5)}": rng.choice(list(Kind))} if rng.random() < 0.1 else {} for _side in range(2)]
    percent = rng.choice((None,) * 8 + (True, False))
    givens = Givens(currency, currency.plain, rent, flip=flip, columns=roles[0], rows=roles[1], percent=percent)
    picks = [rng.randrange(100) for _question in range(12)]

    def check() -> None:
        now, asked = givens, []
        for pick in picks:
            reading = examine(source, now)
            if not reading.questions or not (question := reading.questions[0]).answers:
                break
            answer = question.answers[pick % len(question.answers)]
            assert (question, now.flip) not in asked or answer.about == "flip", f"asked again: {question}"
            asked.append((question, now.flip))
            now = answered(now, answer)
        if reading.error:
            raise reading.error
        assert reading.table
        with suppress(BadInput):
            read_problem(reading.table.body())

    return (source, givens), check


def answered(givens: Givens, answer: Answer) -> Givens:
    about, value = answer
    if isinstance(about, Line) and about.is_row:
        return replace(givens, rows={**givens.rows, about.key: value})
    if isinstance(about, Line):
        return replace(givens, columns={**givens.columns, about.key: value})
    if about == "rent":
        return replace(givens, rent=read_plain(value, givens.currency))
    if about == "accept":
        return replace(givens, accept=[*givens.accept, value])
    return replace(givens, flip=value == "yes") if about == "flip" else replace(givens, percent=value == "yes")


@cache
def sample_tables() -> list[str]:
    return [path.read_text(encoding="utf-8") for path in sorted(EXAMPLES.glob("*.csv"))] + list(TYPED_TABLES)


def text_case(rng: random.Random) -> Case:
    text = rng.choice(sample_tables())
    text = mutate(rng, text if ";" in text else text.replace(",", rng.choice((",", ",", ";", "\t", "|", "  "))), PIECES)
    if rng.random() < 0.4:
        return table_case(rng, text)
    raw = text.encode(
        rng.choice(("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp1250", "cp1251", "gbk", "cp932")),
        "replace",
    )
    return table_case(rng, damage(rng, raw) if rng.random() < 0.2 else raw)


@cache
def sample_xlsx() -> dict[str, str]:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for row in ROWS:
        sheet.append(row)
    sheet["B3"].number_format = '#,##0.00 "a month"'
    file = io.BytesIO()
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


@cache
def sample_ods() -> dict[str, str]:
    def cell(value: str | float) -> str:
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    rows = "".join(f'<table:table-row table:style-name="r">{"".join(map(cell, row))}</table:table-row>' for row in ROWS)
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    return {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "content.xml": f"<office:document-content {names}><office:body><office:spreadsheet><table:table>"
        f'<table:table-column table:number-columns-repeated="4"/>{rows}'
        "</table:table></office:spreadsheet></office:body></office:document-content>",
    }


@cache
def sample_xls() -> bytes:
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Bids")
    for number, row in enumerate(ROWS):
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    book.save(file)
    return file.getvalue()


def xls_case(rng: random.Random) -> Case:
    raw = bytearray(sample_xls())
    used = [at for at in range(4, len(raw)) if any(raw[at - 2 : at + 1])]  # most of the file is padding
    for at in rng.sample(used, rng.choice((1, 1, 2, 5))):
        raw[at] = rng.choice((0, 1, 0x7F, 0xFF, rng.randrange(256)))
    return table_case(rng, damage(rng, bytes(raw)) if rng.random() < 0.1 else bytes(raw))


def archive_case(sample: Callable[[], dict[str, str]], sheet: str, rng: random.Random) -> Case:
    parts = dict(sample())
    name = rng.choice(list(parts)) if rng.random() < 0.3 else sheet
    # Mostly inside one value, attribute or gap between tags, so that the XML stays well formed and is read further.
    spot = rng.choice(list(re.finditer(r'^[^<]+|(?<=>)[^<]*|(?<==")[^"]*|(?<=")(?=>)', parts[name])))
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


def export_case(rng: random.Random) -> Case:
    group = spliit(expense(1000, id="x"), expense(-75, "b", {"a": 2, "c": 1}, "BY_SHARES", isReimbursement=True))
    code = rng.choice(("USD", "USD", "JPY", "KWD"))
    text = rng.choice((SPLITWISE, HEADINGS + ENTRIES, group)).replace("USD", code).replace("$", code)
    text = mutate(rng, text, (*PIECES, "null", "[]", "{}", "true"))
    source = text if rng.random() < 0.8 else damage(rng, text.encode(rng.choice(("utf-8", "utf-16")), "replace"))

    def check() -> None:
        export, sums = read_export(source, Currency.of(code)), Counter[str]()
        for record in export.records:
            assert not sum(record.nets.values()) and not CONTROL.search(record.name + record.payer), record
            assert not record.payment or (len(record.nets) == 2 and record.nets[record.payer] >= 0), record
            sums.update(record.nets)
        assert sums == Counter(export.balances)

    return source, check


READERS: dict[str, Callable[[random.Random], Case]] = {
    "amounts": amount_case,
    "text": text_case,
    "xlsx": partial(archive_case, sample_xlsx, "xl/worksheets/sheet1.xml"),
    "ods": partial(archive_case, sample_ods, "content.xml"),
    "xls": xls_case,
    "exports": export_case,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("reader", choices=list(READERS))
    parser.add_argument("--seconds", type=float, default=120)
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
