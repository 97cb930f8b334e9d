"""The same rows as XLSX, ODS and XLS. A text that starts with = is a formula that was never worked out."""

import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt


def is_formula(value):
    return isinstance(value, str) and value.startswith("=")


def xlsx(rows, hidden_column=None, hidden_row=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if value == "" else value for value in row])
    if hidden_column:
        book.active.column_dimensions["ABCDEFG"[hidden_column - 1]].hidden = True
    if hidden_row:
        book.active.row_dimensions[hidden_row].hidden = True
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xls(rows, hidden_column=None, hidden_row=None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Bids")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(number, column, xlwt.Formula(value[1:]) if is_formula(value) else value)
    if hidden_column:
        sheet.col(hidden_column - 1).hidden = True
    if hidden_row:
        sheet.row(hidden_row - 1).hidden = True
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def ods(rows, hidden_column=None, hidden_row=None, more=""):
    def cell(value):
        if is_formula(value):
            return f'<table:table-cell table:formula="of:{value}"/>'
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    hidden = ' table:visibility="collapse"'
    body = "".join(f"<table:table-column{hidden * (n == hidden_column)}/>" for n in range(1, 8)) + "".join(
        f"<table:table-row{hidden * (number == hidden_row)}>{''.join(map(cell, row))}</table:table-row>"
        for number, row in enumerate(rows, 1)
    )
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f'<office:document-content {names}><office:body><office:spreadsheet><table:table table:name="Bids">'
            f"{body}{more}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()
