"""Turn a text file's bytes into text."""

import codecs
import re
from typing import NamedTuple

from cap_designer.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TITLES = {"utf-8": "UTF-8", "gb18030": "GBK", "cp1252": "Windows-1252"}
_SAMPLE_BYTES = 200_000
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
# What other code pages look like when read as Windows-1252: signs in words, or no plain letters.
_NOT_WESTERN = re.compile(
    r"[^\W\d_][\u201a\u0192\u201e\u2020\u2021\u02c6\u2030\xa3-\xa6\xb3\xb9\xbe\xbf][a-z]"
    r"|[a-z][\u0160\u0152\u0178][a-z]|[^\x00-\x7f\xa0\u2013\u2014]{4}"
)


class Decoded(NamedTuple):
    text: str
    notices: tuple[str, ...] = ()


def decode(data: bytes, origin: str, encoding: str | None = None) -> Decoded:
    """A byte-order mark decides; then valid UTF-8; then `encoding`; then a guess, with a notice."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    certain = marked or _unmarked_utf16(data)
    if not certain and not encoding and _CONTROL.search(data[:4096].decode("latin-1")):
        raise InputError(f"{origin}: not a project file, an XLSX, XLS or ODS workbook, or text")
    if certain or _is_utf8(data):
        return Decoded(_decode_as(data, certain or "utf-8", origin))
    if encoding:
        return Decoded(_decode_as(data, encoding, origin))
    guess = _guess(data[:_SAMPLE_BYTES])
    text = _decode_as(data, guess, origin)
    if guess == "cp1252" and (odd := _NOT_WESTERN.search(text, 0, _SAMPLE_BYTES)):
        raise _wrong_encoding(origin, text[: odd.end()], "UTF-8, UTF-16, Windows-1252 or GBK")
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text[:_SAMPLE_BYTES])
    example = f", as in '{word[0]}'" if word else ""
    notice = f"the text was read as {_TITLES[guess]}{example}"
    return Decoded(text, (f"{origin}: {notice}; you can choose another encoding (--encoding).",))


def _decode_as(data: bytes, encoding: str, origin: str) -> str:
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        raise _wrong_encoding(origin, before + "?", _TITLES.get(encoding, encoding)) from None
    except (LookupError, ValueError):
        raise InputError(f"'{encoding}' is not an encoding; try cp1250 or shift_jis") from None
    if (nul := text.find("\0")) >= 0:  # a crash can leave zeros where rows were
        line = len(text[: nul + 1].splitlines())
        raise InputError(f"{origin}, line {line}: a NUL character; the file is damaged or not text")
    return text


def _wrong_encoding(origin: str, text_so_far: str, encoding: str) -> InputError:
    return InputError(
        f"{origin}, line {len(text_so_far.splitlines())}: the text is not {encoding}; "
        "save the file as UTF-8, or choose its encoding (--encoding)"
    )


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(data), 4096) // 16):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _guess(sample: bytes) -> str:
    as_utf8 = "".join(_NOT_ASCII.findall(sample.decode("utf-8", "replace")))
    if as_utf8.count("\ufffd") < len(as_utf8) / 4:
        return "utf-8"  # damaged in places, which the error will name
    # Western text often is valid GBK too, but gives rare characters, alone within Latin words.
    text = sample.decode("gb18030", "replace")
    votes = 0
    for run in _NOT_ASCII.finditer(text):
        around = text[max(run.start() - 1, 0) : run.end() + 1]
        in_word = len(run[0]) == 1 and re.search("[a-z]", around)
        common = 0 if in_word else len(run[0].encode("gb2312", "ignore")) // 2
        votes += 2 * common - len(run[0])
    return "gb18030" if votes > 0 else "cp1252"
