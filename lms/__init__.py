"""Moodle, Canvas and Gradescope files, in and out. Names load when first used."""

from typing import TYPE_CHECKING

from ..formats.lazy import loader

if TYPE_CHECKING:
    from .class_grading import GradedClass, grade_class
    from .exports import export_canvas, export_moodle
    from .gradescope.package import export_gradescope

__all__ = ["GradedClass", "export_canvas", "export_gradescope", "export_moodle", "grade_class"]

__getattr__ = loader(
    __name__,
    {
        "GradedClass": "class_grading",
        "export_canvas": "exports",
        "export_gradescope": "gradescope.package",
        "export_moodle": "exports",
        "grade_class": "class_grading",
    },
)
