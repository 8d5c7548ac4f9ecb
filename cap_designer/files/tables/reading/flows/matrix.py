"""A matrix of flows in the order of the facility table, or of the names along one of its sides."""

from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_figure, is_void, typed
from cap_designer.files.tables.reading.flows.amounts import Chart, FlowContext
from cap_designer.files.tables.reading.flows.chart import read_cells
from cap_designer.files.tables.sheet import Cell, Cells, TableError, quoted

Rows = dict[int, Cells]


def read_matrix(context: FlowContext, known: Directory) -> Chart:
    table, count = context.table, known.facility_count
    rows = _without_notes(context, known)
    header = table.header if len(table.header) > 1 else {}
    if rows and not header and _is_numbering(rows[min(rows)], rows, count):
        header = rows.pop(min(rows))
    left = min((column for cells in rows.values() for column in cells), default=0)
    beside = {row: cells[left] for row, cells in rows.items() if left in cells}
    numbered = len(header) >= count and left < sorted(header)[-count]
    if numbered or 2 * sum(map(is_figure, beside.values())) <= len(beside) > 0:
        rows = {row: {c: x for c, x in cells.items() if c > left} for row, cells in rows.items()}
    else:
        beside = {}
    header = dict(sorted(header.items())[-count:])
    order = _order(context, known, header, beside)
    if header:
        top, left = min(rows, default=0) if beside else _row_after(context, rows), min(header)
    elif beside:
        top, left = min(beside), left + 1
    else:
        top, left = _origin(context, rows, count)
    # Where every facility has a row, empty rows between them mean nothing.
    numbers = {row: at if len(rows) == count else row - top for at, row in enumerate(rows)}
    _check_fits(context, rows, count, numbers, left)
    sources = {row: order[number] for row, number in numbers.items()}
    targets = {left + number: position for number, position in enumerate(order)}
    return read_cells(context, known, rows, sources, targets)


def _without_notes(context: FlowContext, known: Directory) -> Rows:
    rows = {}
    for row, cells in context.table.body:
        if any(is_figure(cell) or cell in known for cell in cells.values()):
            rows[row] = cells
        else:
            context.leave_out(row, "holds no flows")
    return rows


def _row_after(context: FlowContext, rows: Rows) -> int:
    """The row below the header, which is empty in a lower triangle."""
    return 1 + max(row for row in context.table.sheet.rows if row < min(rows, default=1 << 30))


def _counts_up(cells: list[Cell], count: int) -> bool:
    numbers = [number and number.point for number in map(typed, cells)]
    return numbers in (list(range(count)), list(range(1, count + 1)))


def _is_numbering(first: Cells, rows: Rows, count: int) -> bool:
    return len(rows) > count and _counts_up([first[c] for c in sorted(first)][-count:], count)


def _order(context: FlowContext, known: Directory, header: Cells, beside: Cells) -> list[int]:
    """The facility of each row, which is that of each column too."""
    table, count = context.table, known.facility_count
    for labels in (header, beside):
        cells = list(labels.values())
        if not labels or (_counts_up(cells, count) and not all(cell in known for cell in cells)):
            continue
        names = known.best_for(cells)
        places = (
            table.place(table.header_row, at) if labels is header else table.place(at, table.left)
            for at in labels
        )
        order = [names.position(cell, place) for cell, place in zip(cells, places, strict=True)]
        if sorted(order) != list(range(count)):
            raise _refusal(
                context, f"this matrix does not name each of the {count} facilities once"
            )
        context.note("the matrix has names on one side; both follow their order")
        return order
    first = ", ".join(map(quoted, known.names.labels[:3])) + (" and so on" if count > 3 else "")
    text = "the matrix has no names, so its rows and columns follow the order of the facilities"
    context.note(f"{text}: {first}")
    return list(range(count))


def _origin(context: FlowContext, rows: Rows, count: int) -> tuple[int, int]:
    """Where the first row and column are. In a triangle they may be empty."""
    table = context.table
    columns = {column for cells in rows.values() for column in cells}
    if not columns:
        raise _refusal(context, "the matrix is empty")
    top, left = min(rows), min(columns)
    height = count if len(rows) == count else max(rows) - top + 1
    width = max(columns) - left + 1
    shape = [sorted(column - left for column in cells) for cells in rows.values()]
    if height == width == count:
        if count > 2 and shape == [list(range(count - n)) for n in range(count)]:
            raise _refusal(context, "the rows of this triangle must end in one column, not start")
        return top, left
    steps = [cells.get(left + row - top) for row, cells in rows.items()]
    if height == width == count - 1 and not all(map(is_void, steps)):
        if shape == [list(range(n + 1)) for n in range(height)]:
            return top - 1, left
        if shape == [list(range(n, width)) for n in range(height)]:
            return top, left - 1
    # Where empty cells mean no flow, only the corner of the sheet can tell.
    top = top if height == count else table.header_row + 1
    left = left if width == count else 0
    is_blank = all(left + row - top not in cells for row, cells in rows.items())
    if is_blank and max(max(rows) - top, max(columns) - left) == count - 1:
        return top, left
    size = f"{height} rows and {width} columns"
    raise _refusal(context, f"this matrix has {size}, but there are {count} facilities")


def _check_fits(
    context: FlowContext, rows: Rows, count: int, numbers: dict[int, int], left: int
) -> None:
    table = context.table
    for row, cells in rows.items():
        outside = [column for column in cells if not 0 <= column - left < count]
        if outside or not 0 <= numbers[row] < count:
            raise _refusal(context, f"this matrix has more rows or columns than {count} facilities")
        if not table.choice and not is_void(cell := cells.get(left + numbers[row])):
            raise table.place(row, left + numbers[row]).error(
                f"{quoted(cell)} lies on the diagonal, so this may not be a matrix of flows; "
                "say what the table holds",
                " or ".join(table.sheet.table_flag(kind) for kind in ("matrix", "list:0")),
            )
    last = rows[max(rows)] if rows else {}
    if len(last) == count and numbers[max(rows)] < count - 1:
        raise _refusal(
            context, f"this matrix has {len(rows)} rows, but there are {count} facilities"
        )


def _refusal(context: FlowContext, cause: str) -> TableError:
    table = context.table
    row = table.body[0][0] if table.body else table.header_row
    return table.place(row, table.left).error(
        f"{cause}. Write the facilities' names above and beside it; "
        "or if it is a list of from, to and amount, say so",
        table.sheet.table_flag("list:0"),
    )
