"""Tell a workbook's format by its content, since names of files often lie."""

from cap_designer.files.tables.formats import ods, web_page, xlsx
from cap_designer.files.tables.formats.zipped import Package
from cap_designer.files.tables.sheet import Sheet
from cap_designer.model.base.errors import InputError

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"


def looks_like_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND)) or web_page.looks_like_archive(data)


def read_workbook(data: bytes, file: str) -> list[Sheet]:
    try:
        if web_page.looks_like_archive(data):
            return web_page.read_archive(data, file)
        return _read_zipped(data, file) if data.startswith(_ZIP) else _read_compound(data, file)
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib, expat and xlrd each fail in many ways on damage
        cause = str(error) or type(error).__name__
        raise InputError(f"{file}: the workbook is damaged and cannot be read: {cause}") from error


def _read_zipped(data: bytes, file: str) -> list[Sheet]:
    package = Package(data, file)
    if workbook := xlsx.workbook_part(package):
        return xlsx.read_xlsx(package, workbook)
    if ods.CONTENT in package:
        return ods.read_ods(package)
    raise InputError(f"{file}: not an XLSX, XLS or ODS workbook; save it as one of these")


def _read_compound(data: bytes, file: str) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise InputError(f"{file}: the workbook has a password; save a copy without one")
    from cap_designer.files.tables.formats.xls import read_xls  # xlrd is slow to import

    return read_xls(data, file)
