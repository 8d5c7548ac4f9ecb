"""The XML parts of a zipped workbook, streamed within the size limit."""

import io
import zipfile
from collections.abc import Callable, Iterator
from xml.parsers import expat

from cap_designer.files.disk import MAX_FILE_BYTES
from cap_designer.model.base.errors import InputError

Attributes = dict[str, str]


class LocalNames(dict[str, str]):
    """Tags without their prefix, which each program chooses freely."""

    def __missing__(self, tag: str) -> str:
        return self.setdefault(tag, tag.rpartition(":")[2])


class Package:
    def __init__(self, data: bytes, file: str) -> None:
        self.file = file
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {
            part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()
        }
        self._unpacked = 0
        # zipfile never unpacks more than a part declares, so the declared sizes can be trusted.
        self._check_size(sum(part.file_size for part in self._zip.infolist()))

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def stream(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> Iterator[None]:
        """Parse the part a piece at each step, so that the caller can stop or pause."""
        part = self._parts[name.lower()]
        self._unpacked += part.file_size
        self._check_size(self._unpacked)
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text
        parser.EntityDeclHandler = _refuse_entity
        with self._zip.open(part) as file:
            while chunk := file.read(1 << 16):
                parser.Parse(chunk)
                yield
        parser.Parse(b"", True)

    def elements(self, name: str) -> list[tuple[str, Attributes]]:
        """The tags of a small part in their order, with no prefixes. A missing part has none.

        Of the alternatives that a part offers to different programs, only the first is listed.
        """
        found: list[tuple[str, Attributes]] = []
        local = LocalNames()

        skipped = 0  # how deep within a later alternative
        last_ended = ""

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal skipped, last_ended
            if skipped or last_ended == "Choice":
                skipped += 1
            elif len(found) < 1_000_000:
                found.append((local[tag], {local[key]: attributes[key] for key in attributes}))
            last_ended = ""

        def end(tag: str) -> None:
            nonlocal skipped, last_ended
            skipped, last_ended = max(skipped - 1, 0), local[tag]

        if name in self:
            for _ in self.stream(name, start, end):
                pass
        return found

    def _check_size(self, size: int) -> None:
        if size > MAX_FILE_BYTES:
            raise InputError(f"{self.file}: unpacked, it is larger than the limit of 100 MB")


def _refuse_entity(*_declaration: object) -> None:
    raise ValueError("it defines XML entities, which no spreadsheet does")
