"""Guess the code page of text that is not Unicode."""

import codecs
import re
from collections.abc import Iterable
from typing import NamedTuple

TITLES = {
    "cp1252": "Western (Windows-1252)",
    "gb18030": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp1250": "Central European (1250)",
    "cp1251": "Cyrillic (1251)",
    "cp1253": "Greek (1253)",
    "cp1254": "Turkish (1254)",
    "cp1257": "Baltic (1257)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (949)",
    "cp1255": "Hebrew (1255)",
    "cp1256": "Arabic (1256)",
    "cp874": "Thai (874)",
    "cp850": "MS-DOS (850)",
    "mac_roman": "Macintosh",
}
_GUESSED = tuple(TITLES)[:-2]  # the last two are rare, and look like the others
_SAMPLE_BYTES = 200_000
# Western text is the most common by far; chardet mistakes short text for the others too readily.
_WEIGHTS = {"cp1252": 1.3, "cp1255": 0.5, "cp1256": 0.5, "cp874": 0.5}
_CLOSE = 0.75  # a reading with this share of the best one's score is a rival
_CELL = re.compile(rb'[^\x00-\x1f,;"]+')
# What a wrong code page makes of words: another script or a sign within one, or private characters.
_GARBLED = re.compile(
    r"[a-z][\u0370-\u1dff\u3000-\uffff][a-z]|[A-Z][\u0370-\u1dff\u3000-\uffff][a-z]{2}"
    r"|[\ue000-\uf8ff]|[^\W\d_][\u201a\u0192\u2020\u2021\u02c6\u2030\xa3-\xa6\xb3\xb9\xbe\xbf][a-z]"
)
# Signs such as the dash, ×, ² and €, with no other such byte beside them, tell no language.
_WESTERN_SIGN = re.compile(
    rb"(?<![\x80-\xff])([\x80\x92\x96\x97\xa0\xb0\xb2\xd7]|\xd8(?![A-z]))(?![\x80-\xff])"
)
_IDEOGRAPH = re.compile(r"[\u4e00-\u9fff\uf900-\ufaff]")
_ACCENTS_ONLY = re.compile(r"[\xa1-\xff]{4}")


class Guess(NamedTuple):
    """`sample` holds some cells that are not plain ASCII. `likely` starts with the best guess."""

    sample: bytes
    likely: tuple[str, ...]

    def example(self, encoding: str) -> str:
        """How the first of those cells read in this encoding."""
        cells = self.sample.decode(encoding, "replace").split(",")
        return ", ".join([cell.strip()[:20] for cell in cells if cell][:3])


def guess_code_page(files: Iterable[bytes]) -> Guess:
    """One guess for all the files, so that a name reads the same in each."""
    import chardet  # slow to import, and seldom needed

    found = (cell for data in files for cell in _CELL.findall(data[:_SAMPLE_BYTES]))
    cells = list(dict.fromkeys(cell for cell in found if not cell.isascii()))[:2000]
    sample = b",".join(cells)
    if not _WESTERN_SIGN.sub(b"", sample).translate(None, bytes(range(128))):
        return Guess(sample, ("cp1252",))
    # Numbers and English headers would drown the few letters that tell.
    telling = b",".join([b"", *map(_without_capitals, cells), b""])
    results = chardet.detect_all(telling, ignore_threshold=True, include_encodings=_GUESSED)
    scores = {_family(r["encoding"]): r["confidence"] for r in results[::-1] if r["encoding"]}
    scores = {name: score * _WEIGHTS.get(name, 1) for name, score in scores.items()}
    readings: dict[str, str] = {}
    for encoding in sorted(_GUESSED, key=lambda name: -scores.get(name, 0)):
        if text := _plausible_text(sample, encoding):
            readings.setdefault(text, encoding)
    least = _CLOSE * max((scores.get(name, 0) for name in readings.values()), default=0)
    return Guess(sample, tuple(name for name in readings.values() if scores.get(name, 0) >= least))


def _without_capitals(cell: bytes) -> bytes:
    """chardet knows running text, and is lost with a Latin word in capitals."""
    capitals = len(re.findall(rb"[A-Z]", cell))
    if re.search(rb"[a-z]", cell) or capitals <= sum(byte > 127 for byte in cell):
        return cell
    return cell.decode("latin-1").lower().encode("latin-1")


def _family(encoding: str) -> str:
    name = codecs.lookup(encoding).name
    return "cp950" if name.startswith("big5") else name


def _plausible_text(sample: bytes, encoding: str) -> str | None:
    try:
        text = sample.decode(encoding)
    except UnicodeDecodeError:
        return None
    foreign = {"cp949": _IDEOGRAPH, "cp1252": _ACCENTS_ONLY}.get(encoding)
    return None if _GARBLED.search(text) or (foreign and foreign.search(text)) else text
