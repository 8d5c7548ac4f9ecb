"""What the styles of an ODS workbook say about its cells and sheets."""

from cap_designer.files.tables.formats.rich_text import Look
from cap_designer.files.tables.formats.zipped import Attributes


class Styles:
    """Is given each tag that defines styles. Their properties are kept without prefixes."""

    def __init__(self) -> None:
        self._styles: dict[str, Attributes] = {}
        self._current: Attributes = {}

    def add(self, tag: str, attributes: Attributes) -> None:
        found = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if tag.endswith("style"):
            parent = self._styles.get(found.get("parent-style-name", ""), {})
            self._current = self._styles[found.get("name", "")] = parent | found
        elif tag in ("number", "text-properties", "table-properties"):
            self._current |= found
        elif tag == "map" and found.get("condition") in ("value()>=0", "value()>0"):
            self._current |= self._styles.get(found.get("apply-style-name", ""), {})

    def is_hidden(self, name: str) -> bool:
        return self._get(name, "display") == "false"

    def divisor(self, name: str) -> float:
        return float(self._get(self._get(name, "data-style-name"), "display-factor") or 1)

    def look(self, name: str, around: Look) -> Look:
        position, line = (self._get(name, f"text-{k}") for k in ("position", "line-through-style"))
        raised = not position.startswith(("sub", "-", "0")) if position else around.raised
        return Look(raised, line != "none" if line else around.struck)

    def _get(self, name: str, key: str) -> str:
        return self._styles.get(name, {}).get(key, "") if name else ""
