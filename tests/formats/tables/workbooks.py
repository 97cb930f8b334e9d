"""The same rows as XLSX, ODS and XLS. A text that starts with = is a formula that was never worked out."""

import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt


def is_formula(value):
    return isinstance(value, str) and value.startswith("=")


def xlsx(rows, hidden_column=None, hidden_row=None, struck=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if value == "" else value for value in row])
    for place in struck:
        book.active.cell(*place).font = openpyxl.styles.Font(strike=True)
    if hidden_column:
        book.active.column_dimensions["ABCDEFG"[hidden_column - 1]].hidden = True
    if hidden_row:
        book.active.row_dimensions[hidden_row].hidden = True
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xls(rows, hidden_column=None, hidden_row=None, struck=()):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Bids")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            style = xlwt.easyxf("font: struck_out on" * ((number + 1, column + 1) in struck))
            sheet.write(number, column, xlwt.Formula(value[1:]) if is_formula(value) else value, style)
    if hidden_column:
        sheet.col(hidden_column - 1).hidden = True
    if hidden_row:
        sheet.row(hidden_row - 1).hidden = True
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def ods(rows, hidden_column=None, hidden_row=None, more="", struck=(), shown="{}"):
    def cell(value, place):
        if is_formula(value):
            return f'<table:table-cell table:formula="of:{value}"/>'
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        kind += ' table:style-name="out"' * (place in struck)
        text = escape(value) if isinstance(value, str) else shown.format(value)
        return f"<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"

    hidden = ' table:visibility="collapse"'
    body = "".join(f"<table:table-column{hidden * (n == hidden_column)}/>" for n in range(1, 8)) + "".join(
        f"<table:table-row{hidden * (number == hidden_row)}>"
        f"{''.join(cell(value, (number, column)) for column, value in enumerate(row, 1))}</table:table-row>"
        for number, row in enumerate(rows, 1)
    )
    names = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text", "style")
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f'<office:document-content {names}><style:style style:name="out">'
            '<style:text-properties style:text-line-through-style="solid"/></style:style>'
            '<office:body><office:spreadsheet><table:table table:name="Bids">'
            f"{body}{more}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()
