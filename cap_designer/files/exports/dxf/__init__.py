"""The plan as a DXF drawing at true size, which lies on the building's drawing if there is one."""

from cap_designer.files.exports.dxf.writer import write_dxf

__all__ = ["write_dxf"]
