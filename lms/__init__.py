"""Moodle, Canvas and Gradescope files, in and out. Names load when first used."""

from typing import TYPE_CHECKING

from ..formats.lazy import loader

if TYPE_CHECKING:
    from .exports import export_canvas, export_moodle
    from .gradescope.package import export_gradescope

__all__ = ["export_canvas", "export_gradescope", "export_moodle"]

__getattr__ = loader(
    __name__,
    {
        "export_canvas": "exports",
        "export_gradescope": "gradescope.package",
        "export_moodle": "exports",
    },
)
