"""Prints the cells of each workbook that is named, as openpyxl reads them: {path: {sheet: [[row, column, kind, value]]}}."""
import datetime
import json
import sys
import warnings

import openpyxl
from openpyxl.worksheet import _reader

warnings.simplefilter('ignore')


def from_excel(serial, epoch, timedelta=False, convert=_reader.from_excel):
    """Excel has a 29 February 1900, which openpyxl turns into the 28th. There was no such day."""
    return None if epoch.year == 1899 and int(serial) == 60 and not timedelta else convert(serial, epoch, timedelta)


_reader.from_excel = from_excel


def described(cell):
    value = cell.value
    if isinstance(value, datetime.timedelta):
        return ['duration', value.total_seconds() * 1000]
    if isinstance(value, datetime.time):
        return ['time', value.isoformat('milliseconds')]
    if isinstance(value, datetime.date):
        return ['moment', value.isoformat()]
    if cell.data_type == 's':
        return ['text', openpyxl.utils.escape.unescape(value)]
    return [{'n': 'number', 'b': 'bool'}[cell.data_type], value]


def cells_of(sheet):
    cells = (cell for row in sheet.iter_rows() for cell in row if cell.value not in (None, '') and cell.data_type != 'e')
    return [[cell.row - 1, cell.column - 1, *described(cell)] for cell in cells]


books = {path: openpyxl.load_workbook(path, data_only=True) for path in sys.argv[1:]}
json.dump({path: {sheet.title: cells_of(sheet) for sheet in book.worksheets} for path, book in books.items()}, sys.stdout)
