"""Who answers for the report, and which issue of it this is."""

from dataclasses import dataclass, field

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_AUTHOR, MAX_LOGO_BYTES, MAX_REVISION, check_text
from cap_designer.text.figures import format_number

_PICTURES = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"  # how PNG and JPEG files begin


@dataclass(frozen=True)
class TitleBlock:
    """`logo` holds a PNG or JPEG file, or nothing."""

    author: str = ""
    revision: str = ""
    logo: bytes = field(default=b"", repr=False)

    def __post_init__(self) -> None:
        check_text(self.author, "the author", MAX_AUTHOR)
        check_text(self.revision, "the revision", MAX_REVISION)
        if self.logo and not self.logo.startswith(_PICTURES):
            raise InputError("the logo must be a PNG or JPEG picture")
        if len(self.logo) > MAX_LOGO_BYTES:
            size, limit = format_number(len(self.logo)), format_number(MAX_LOGO_BYTES)
            raise InputError(f"the logo has {size} bytes; the limit is {limit}")

    @property
    def credit(self) -> str:
        """Empty if neither is entered."""
        author = f"Prepared by {self.author}" if self.author else ""
        revision = f"Revision {self.revision}" if self.revision else ""
        return "  ·  ".join(filter(None, (author, revision)))
