"""From a built set to the file that an LMS imports."""

from __future__ import annotations

from collections.abc import Callable

from ..course.files import write_file
from ..course.manifest import stored_set
from ..course.progress import Progress, silent
from ..formats.text import PathLike
from . import canvas
from .bank import VARIANTS, Bank, Check, bank_of
from .moodle import moodle_xml


def export_moodle(
    folder: PathLike, out: PathLike, variants: int | None = None, progress: Progress = silent
) -> Bank:
    """Write Moodle XML. The bank's `left_out` names what a quiz cannot mark."""
    return _export(moodle_xml, folder, out, variants, progress)


def export_canvas(
    folder: PathLike, out: PathLike, variants: int | None = None, progress: Progress = silent
) -> Bank:
    """Write a QTI 1.2 package. The bank's `left_out` names what a Canvas quiz cannot mark."""
    return _export(canvas.canvas_zip, folder, out, variants, progress, canvas.check)


def _export(
    pack: Callable[[Bank], bytes],
    folder: PathLike,
    out: PathLike,
    variants: int | None,
    progress: Progress,
    check: Check | None = None,
) -> Bank:
    stored = stored_set(folder)
    bank = bank_of(stored, variants or VARIANTS, progress, check)
    write_file(out, pack(bank), folder)
    return bank
