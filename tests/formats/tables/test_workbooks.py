import io
import struct

import pytest
import xlwt

from rentsplit.problem import limits
from rentsplit.problem.errors import TooLarge

from .samples import (
    BIDS,
    HOUSE,
    RENT,
    ROOMS,
    UNEVEN,
    answers,
    either_rent,
    gist,
    look,
    notes,
    read,
    refusal,
    rows,
    with_column,
)
from .test_xlsx import rewritten
from .workbooks import ods, xls, xlsx

every_format = pytest.mark.parametrize("save", [xlsx, ods, xls])


@every_format
def test_every_format_gives_the_same_house(save):
    assert gist(save(rows())) == HOUSE
    assert gist(save([["Our flat", "", "Rent", 1650.5], [], *rows()])) == (ROOMS, BIDS, 1650.5)


@every_format
@pytest.mark.parametrize(
    "table",
    [
        with_column("Budget", ["=1400/2", "", ""]),
        with_column("Study", ["=400/2"] * 3),
        with_column("Heads", ["=1+1", 1, 1]),
        [["Rent", "=825*2"], *rows()],
        [*rows(), ["Max rent", "=700*1"]],
        rows({name: ["=150*4"] * 3 for name in BIDS}),
        rows(rooms=["Loft", "=Z1", "Nook"]),
    ],
)
def test_a_formula_without_a_value_is_never_dropped(save, table):
    assert "formula without a saved value" in refusal(save(table))


@every_format
def test_an_unsaved_total_does_no_harm(save):
    assert gist(save(with_column("Total", ["=SUM(B2:D2)"] * 3))) == HOUSE


def test_the_zero_that_stands_in_for_a_value_is_not_a_bid():
    raw = rewritten(lambda xml: xml.replace(b"<v>900</v>", b"<f>2000-B3</f><v>0</v>"))
    assert "“=2000-B3” is a formula" in refusal(raw)


@every_format
@either_rent
def test_a_hidden_column_is_no_room(save, rent):
    raw = save(with_column("Old loft", [900, 800, 850]), hidden_column=5)
    assert gist(raw, rent) == HOUSE
    assert len(read(raw, RENT, columns={"E": "room"}).rooms) == 4


@every_format
def test_what_is_hidden_is_read_only_if_the_house_needs_it(save):
    assert "column C (Big room)" in notes(save(rows(), hidden_column=3))
    assert "hidden" in refusal(save(with_column("Study", [900, 800, 850], rows(UNEVEN)), hidden_column=5), RENT)
    assert "row 5 (Kit)" in refusal(save([*rows(), ["Kit", 600, 600, 600]], hidden_row=5))


@every_format
def test_what_is_struck_through_is_asked_about(save):
    table = [*with_column("Study", [300] * 3), ["Kit", 600, 600, 600, 300]]
    assert answers(save(table, struck={(5, n) for n in range(1, 6)}), RENT) == ["Kit=ignore", "Kit=person"]
    assert answers(save(table, struck={(3, 2)}), RENT) == ["Noor=ignore", "Noor=person"]
    column = save(with_column("Budget", [700] * 3), struck={(row, 5) for row in (2, 3, 4)})
    assert answers(column)[:2] == ["Budget=ignore", "Budget=budget"]
    assert read(column, columns={"Budget": "budget"}).bids[0].budget == 70000


def test_an_ods_number_means_what_it_shows():
    weekly = ods(rows(), shown="{} pw")
    assert read(weekly).period == "week"
    assert "zł" in refusal(ods(rows(), shown="{},00 zł"))


def test_an_ods_may_repeat_empty_cells_without_end_but_not_full_ones():
    repeated = '<table:table-row table:number-rows-repeated="999999999">{}</table:table-row>'
    cell = '<table:table-cell table:number-columns-repeated="999999999">{}</table:table-cell>'
    assert gist(ods(rows(), more=repeated.format(cell.format("")))) == HOUSE
    for full in (cell.format("<text:p>1</text:p>"), "<table:table-cell><text:p>1</text:p></table:table-cell>"):
        assert isinstance(look(ods(rows(), more=repeated.format(full))).error, TooLarge)


def test_an_ods_that_unpacks_too_far_is_refused():
    assert "20 MB" in refusal(ods(rows(), more=" " * limits.UNPACKED_BYTES))


def test_an_xls_with_cells_far_apart_is_refused():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Far")
    for row in range(12_000):
        sheet.write(row, 255, 1)
    book.save(file)
    assert "far more" in refusal(file.getvalue())


def test_an_xls_whose_sectors_form_a_circle_is_refused():
    raw = bytearray(xls(rows()))
    entry = raw.index("Workbook".encode("utf-16-le"))
    root = raw.index("Root Entry".encode("utf-16-le"))
    struct.pack_into("<ii", raw, entry + 116, 0, 100)  # a short stream, from sector 0
    struct.pack_into("<ii", raw, root + 116, 0, 4096)
    struct.pack_into("<ii", raw, 60, len(raw) // 512 - 1, 1)  # whose table says that 0 follows 0
    table = 512 + 512 * struct.unpack_from("<i", raw, 76)[0]
    struct.pack_into("<i", raw, table + 4 * (len(raw) // 512 - 1), -2)
    assert "damaged" in refusal(bytes(raw) + bytes(512))
