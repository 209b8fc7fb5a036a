"""Moodle, Canvas and Gradescope files, in and out. Names load when first used."""

from typing import TYPE_CHECKING

from ..formats.lazy import loader

if TYPE_CHECKING:
    from .exports import export_moodle

__all__ = ["export_moodle"]

__getattr__ = loader(__name__, {"export_moodle": "exports"})
