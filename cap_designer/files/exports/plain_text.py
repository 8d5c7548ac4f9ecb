"""Text for formats that have no room for control characters."""

# Line breaks and tabs become blanks; the others show as their Unicode pictures, such as ␛.
_STAND_INS = (
    {code: 0x2400 + code for code in range(0x20)}
    | dict.fromkeys([*range(0x80, 0xA0), 0xFFFE, 0xFFFF], 0xFFFD)
    | dict.fromkeys(map(ord, "\t\n\r\x85\u2028\u2029"), ord(" "))
    | {0x7F: 0x2421}
)


def one_line(text: str) -> str:
    return text.translate(_STAND_INS)
