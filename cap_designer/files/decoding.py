"""Turn a text file's bytes into text."""

import codecs
import re
from collections.abc import Mapping

from cap_designer.files.code_pages import TITLES, Guess, guess_code_page
from cap_designer.model.base.errors import InputError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 200_000
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
_COMMON = ("cp1252", "gb18030")  # taken even where another code page fits nearly as well


class Decoder:
    """A byte-order mark decides; then valid UTF-8; then `encoding`; then a guess, with a notice."""

    def __init__(self, files: Mapping[str, bytes], encoding: str | None) -> None:
        self._files, self._encoding = files, encoding
        self._unicode = {name: _unicode(data, name, encoding) for name, data in files.items()}
        others = [data for name, data in files.items() if not self._unicode[name]]
        self.guess: Guess | None = guess_code_page(others) if others else None
        self.notices: list[str] = []

    def text(self, file: str) -> str:
        encoding = self._unicode[file] or self._encoding or self._guessed(file)
        return _decode_as(self._files[file], encoding, file)

    def _guessed(self, file: str) -> str:
        assert self.guess
        likely = self.guess.likely
        if not likely:
            raise InputError(
                f"{file}: the encoding of the text is unknown; save the file as UTF-8, "
                "or choose its encoding (--encoding NAME)"
            )
        readings = [f"'{self.guess.example(name)}' in {TITLES[name]}" for name in likely[:4]]
        flags = " or ".join(f"--encoding {name}" for name in likely[:4])
        unsure = f"{file}: the encoding is not certain: the text reads {', or '.join(readings)}"
        if len(likely) > 1 and likely[0] not in _COMMON:
            raise InputError(f"{unsure}; choose the encoding ({flags})")
        if not self.notices:
            self.notices.append(
                f"{unsure}. The first was taken; you can choose the encoding ({flags})."
                if len(likely) > 1
                else f"{file}: the text reads {readings[0]}, which is a guess; "
                "if that looks wrong, choose another encoding (--encoding NAME)."
            )
        return likely[0]


def _unicode(data: bytes, file: str, chosen: str | None) -> str | None:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if certain := marked or _unmarked_utf16(data):
        return certain
    if not chosen and _CONTROL.search(data[:4096].decode("latin-1")):
        raise InputError(f"{file}: not a project file, an XLSX, XLS or ODS workbook, or text")
    return "utf-8" if _is_utf8(data) or (not chosen and _is_damaged_utf8(data)) else None


def _decode_as(data: bytes, encoding: str, origin: str) -> str:
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        raise _wrong_encoding(
            origin, before + "?", TITLES.get(encoding, encoding.upper())
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"'{encoding}' is not an encoding; try cp1250 or shift_jis") from None
    if (nul := text.find("\0")) >= 0:  # a crash can leave zeros where rows were
        line = len(text[: nul + 1].splitlines())
        raise InputError(f"{origin}, line {line}: a NUL character; the file is damaged or not text")
    return text


def _wrong_encoding(origin: str, text_so_far: str, encoding: str) -> InputError:
    return InputError(
        f"{origin}, line {len(text_so_far.splitlines())}: the text is not {encoding}; "
        "save the file as UTF-8, or choose its encoding (--encoding NAME)"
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


def _is_damaged_utf8(data: bytes) -> bool:
    text = "".join(_NOT_ASCII.findall(data[:_SAMPLE_BYTES].decode("utf-8", "replace")))
    return text.count("\ufffd") < len(text) / 4
