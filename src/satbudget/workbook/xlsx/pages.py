"""Row heights and printing. Not every program fits wrapped text, so the heights are stored."""

import itertools
from typing import Any

from satbudget.workbook.xlsx.grid import HEADER_ROW, Sheet

LINE_POINTS, _MOST_POINTS = 15, 409
_WIDEST_UPRIGHT = 185  # characters; wider sheets print in landscape
_CHARACTER_POINTS = 5.4
_SHORT = 36  # rows that fit one page in landscape


def lines(words: str, width: float) -> int:
    """Estimate how many lines the text wraps to in a column of this width."""
    count, room = 0, max(int(width) - 1, 4)
    for paragraph in words[:3000].split("\n"):
        while len(paragraph) > room:
            cut = paragraph.rfind(" ", 1, room + 1)
            count, paragraph = count + 1, paragraph[cut + 1 if cut > 0 else room :]
        count += 1
    return count


def fit_rows(sheet: Sheet) -> None:
    sheet.heights.setdefault(1, 24)
    wide = [(at, column.width) for at, column in enumerate(sheet.columns) if column.width > 12]
    for row, cells in enumerate(map(tuple, sheet.rows), 1):
        most = 1
        for at, width in wide:
            cell = cells[at] if at < len(cells) else None
            if cell and type(words := cell[0]) is str and (len(words) > width - 2 or "\n" in words):
                role = cell[1].role
                if "wrap" in role or "note" in role:
                    most = max(most, lines(words, width * (0.9 if "band" in role else 1)))
        if most > 1:
            sheet.heights.setdefault(row, min(most * LINE_POINTS, _MOST_POINTS))


def set_up_printing(page: Any, sheet: Sheet, title: str) -> None:
    printed = sheet.columns[: sheet.printed]
    width = sum(column.width for column in printed)
    is_wide = width > (_WIDEST_UPRIGHT if len(sheet.rows) > _SHORT else 0.75 * _WIDEST_UPRIGHT)
    across, down = (770, 494) if is_wide else (523, 741)  # A4 within the margins, in points
    page.set_paper(9)  # A4
    if is_wide:
        page.set_landscape()
    page.fit_to_pages(1, 0)
    page.set_margins(0.5, 0.5, 0.7, 0.7)
    page.set_header(f"&L&9 {title.replace('&', '&&')}&R&9&A")
    page.set_footer("&C&9Page &P of &N")
    page.print_area(0, 0, len(sheet.rows) - 1, len(printed) - 1)
    if not sheet.is_table:
        return
    page.repeat_rows(HEADER_ROW - 1)
    if sheet.charts:  # a chart that might be cut in two starts a page
        room = down * max(1, width * _CHARACTER_POINTS / across)
        rows = range(1, len(sheet.rows) + 1)
        ends = list(itertools.accumulate(sheet.heights.get(row, LINE_POINTS) for row in rows))
        if ends[-1] > 0.95 * room:
            page.set_h_pagebreaks([sheet.charts[0].at - 1])
