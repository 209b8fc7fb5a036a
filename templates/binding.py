"""Joins finished PDFs into one for the printer."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from .markup import typst_string

_PAGE_COUNT = re.compile(rb"/Type\s*/Pages\s*/Count\s+(\d+)")


def bound(root: Path, names: Sequence[str], title: str) -> bytes:
    """The PDFs that `to_pdf` made, each padded to whole sheets for printing on both sides.

    Their pages are copied. Setting a whole class again as one document would double the time, and
    take megabytes of memory for each student.
    """
    import typst

    lines = [
        f"#set document(title: {typst_string(title)}, date: none)",
        "#set page(width: auto, height: auto, margin: 0pt)",
        *(f"#page({page})" for name in names for page in _pages(root, name)),
    ]
    source = "\n".join(lines).encode()
    # The wheel's stubs want `root` to have the type of the source.
    return typst.compile(source, root=root, ignore_system_fonts=True)  # pyright: ignore


def _pages(root: Path, name: str) -> Iterator[str]:
    [count] = map(int, _PAGE_COUNT.findall((root / name).read_bytes()))
    path = typst_string(f"/{name}")
    for page in range(1, count + 1):
        yield f"image({path}, page: {page})"
    if count % 2:
        yield f"hide(image({path}))"
