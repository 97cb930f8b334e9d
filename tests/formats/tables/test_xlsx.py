import datetime
import io
import re
import struct
import zipfile

import openpyxl
import pytest

from rentsplit.money.currency import Currency
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, TooLarge

from .samples import notes, read_table

SHEET = "xl/worksheets/sheet1.xml"
ROWS = [["Name", "Loft", "Yard"], ["Åsa", 1200.35, 799.65], ["Bo", 1100, 900]]
BIDS = [(120035, 79965), (110000, 90000)]


def book_of(rows=ROWS):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def with_cell(value, number_format="General"):
    book = book_of()
    book.active["C3"] = value
    book.active["C3"].number_format = number_format
    return saved(book)


def rewritten(change, raw=None):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(raw or saved(book_of()))) as old, zipfile.ZipFile(file, "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == SHEET else old.read(name))
    return file.getvalue()


def read(raw, code="EUR"):
    return read_table(raw, Currency.of(code), rent=2000 * Currency.of(code).whole)


def bids(raw, code="EUR"):
    return [bid.rooms for bid in read(raw, code).bids]


def refusal(raw, kind=BadInput):
    with pytest.raises(kind) as caught:
        read(raw)
    return str(caught.value)


@pytest.mark.parametrize(
    ("value", "number_format"),
    [(900, "General"), ("900,00 €", "@"), (900.0000000000001, "0"), (900, "#,##0.00\\ [$€-407]"), (900, '0 "a month"')],
)
def test_numbers_and_text_give_the_same_bid(value, number_format):
    assert bids(with_cell(value, number_format)) == BIDS


def test_the_noise_of_a_subtraction_is_not_a_decimal():
    assert bids(with_cell(3000 - 2999.9))[1] == (110000, 10)


def test_a_number_with_three_decimals_is_never_grouping():
    assert bids(with_cell(1.234), "KWD")[1] == (1100000, 1234)
    assert "“1.234” has too many decimals" in refusal(with_cell(1.234))


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (2000 / 3, "0.00", "666.666666667"),
        (0.3, "0%", "30%"),
        (datetime.date(2025, 5, 12), "d.m", "2025-05-12"),
        (True, "General", "TRUE"),
        ("#REF!", "General", "#REF!"),
        (900, "[$£-809]#,##0", "£"),
        (900, "#,##0.00\\ [$zł-415]", "zł"),
        (45, '0"%"', "45%"),
        (None, "General", "empty"),
        ("=2000-B3", "General", "formula without a saved value"),
    ],
)
def test_what_is_not_an_amount_is_refused_with_its_cell(value, number_format, text):
    message = refusal(with_cell(value, number_format))
    assert "Row 3 (Bo), column C (Yard)" in message
    assert text in message


@pytest.mark.parametrize(
    ("value", "number_format"),
    [
        (900, '"€"#,##0"/mo"'),
        (900, '_-[$€-2]\\ * #,##0.00_-;\\-[$€-2]\\ * #,##0.00_-;_-[$€-2]\\ * "-"??_-;_-@_-'),
        (900, "#,##0.00\\ €;[Red]\\-#,##0.00\\ €"),
        (900, '#,##0",-"'),
        (900, '0.0,"k"'),
        (0.9, '0.0"k"'),
    ],
)
def test_a_format_means_what_its_text_would(value, number_format):
    assert bids(with_cell(value, number_format)) == BIDS


def test_a_strict_open_xml_workbook_is_read():
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(saved(book_of()))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            usual = rb"http://schemas\.openxmlformats\.org/(spreadsheetml|officeDocument|drawingml)/2006/"
            xml = re.sub(usual, rb"http://purl.oclc.org/ooxml/\1/", old.read(name))
            new.writestr(name, xml.replace(b"<workbook ", b'<workbook conformance="strict" '))
    assert bids(file.getvalue()) == BIDS


def test_a_formula_gives_its_saved_value():
    assert bids(rewritten(lambda xml: xml.replace(b"<v>900</v>", b"<f>2000-B3</f><v>900</v>"))) == BIDS


def test_a_range_stated_too_small_hides_no_bidder():
    raw = rewritten(lambda xml: xml.replace(b'ref="A1:C3"', b'ref="A1:C2"'))
    assert bids(raw) == BIDS


def test_a_cover_sheet_is_passed_over_and_the_sheet_is_named():
    book = book_of([["Summary"], ["Flat", "Elm Street"], ["People", 2]])
    sheet = book.create_sheet("Bids")
    for row in ROWS:
        sheet.append(row)
    assert bids(saved(book)) == BIDS
    assert "“Bids”" in notes(saved(book))


def test_the_open_sheet_is_read_even_if_an_older_one_has_no_fault():
    book = book_of()
    book.active = book.copy_worksheet(book.active)
    book.active["C3"] = "ask"
    assert "“ask”" in refusal(saved(book))


def test_a_workbook_that_unpacks_too_far_is_refused():
    raw = rewritten(lambda xml: xml + b" " * limits.UNPACKED_BYTES)
    assert "20 MB" in refusal(raw, TooLarge)


def test_a_workbook_that_lies_about_its_size_is_refused():
    raw = bytearray(rewritten(lambda xml: xml + b" " * limits.UNPACKED_BYTES))
    struct.pack_into("<I", raw, raw.rindex(SHEET.encode()) - 22, 1000)  # the size in the archive's directory
    assert "damaged" in refusal(bytes(raw))


@pytest.mark.slow
@pytest.mark.parametrize("rows", [b"<row/>" * 700_000, b'<row r="999999999999"/>'], ids=["many", "far"])
def test_endless_empty_rows_are_refused(rows):
    raw = rewritten(lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))
    assert "far more" in refusal(raw, TooLarge)


def test_xml_entities_are_not_expanded():
    raw = rewritten(lambda xml: b'<!DOCTYPE x [<!ENTITY e "900">]>' + xml.replace(b">900<", b">&e;<"))
    assert "damaged" in refusal(raw)


def test_other_archives_and_cut_off_files_are_refused():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("content.xml", "<office/>")
    assert "not an XLSX or ODS workbook" in refusal(file.getvalue())
    assert "damaged" in refusal(saved(book_of())[:900])
