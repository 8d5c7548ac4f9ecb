"""A table as aligned plain text."""

from cap_designer.files.exports.tables import Table

# Plain ASCII signs, which every console has.
_SIGNS = str.maketrans({"−": "-", "²": "2", "×": "x", "°": "deg", "±": ""})


def text_table(table: Table) -> str:
    titles = [column.title for column in table.columns]
    rows = [[text.translate(_SIGNS) for text in row] for row in (titles, *table.texts())]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.ljust if column.kind == "text" else str.rjust for column in table.columns]
    return "\n".join(
        "  ".join(
            pad(text, width) for pad, text, width in zip(pads, row, widths, strict=True)
        ).rstrip()
        for row in rows
    )
