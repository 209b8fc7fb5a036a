"""A Word document as lines: one for each paragraph or table row. Equations come out as LaTeX."""

from __future__ import annotations

import io
import zipfile
from xml.etree.ElementTree import Element, fromstring

from .. import limits
from ..errors import UnreadableWork
from .markup import PICTURE, PRIVATE, Lines

_BODY = "word/document.xml"
_SIGNS = {"tab": "\t", "br": "\n", "noBreakHyphen": "-", "drawing": PICTURE, "object": PICTURE}
_UNSEEN = frozenset(("del", "moveFrom", "pPr", "Fallback"))


def docx_lines(data: bytes) -> Lines:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open(_BODY) as member:
            xml = member.read(limits.UNPACKED_BYTES + 1)
        if len(xml) > limits.UNPACKED_BYTES:
            cause = f"unpacks to more than the limit of {limits.UNPACKED_BYTES // 1_000_000} MB"
            raise UnreadableWork(cause, "Copy the work into a new document.")
        if "<!DOCTYPE" in (source := xml.decode("utf-8-sig")):
            raise ValueError("Word writes no document type")
        return list(enumerate(_text(fromstring(source)).split("\n"), 1))
    except UnreadableWork:
        raise
    except Exception as error:  # zip, zlib and XML have no one type for a damaged file
        cause = f"cannot be opened as a docx document ({type(error).__name__})"
        raise UnreadableWork(cause, "Save it again, or as plain text.") from None


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _parts(element: Element, *names: str) -> list[str]:
    return [_text(child) for child in element if not names or _name(child) in names]


def _text(element: Element) -> str:
    name = _name(element)
    if name in _UNSEEN or name in _SIGNS:
        return _SIGNS.get(name, "")
    if name == "t":
        return PRIVATE.sub("?", element.text or "")
    if name == "tr":
        return "\t".join(" ".join(cell.split()) for cell in _parts(element, "tc")) + "\n"
    if name == "f":
        return "\\frac" + "".join(f"{{{part}}}" for part in _parts(element, "num", "den"))
    if name == "mr":
        return "&".join(_parts(element, "e")) + "\\\\"
    if name == "eqArr":
        return "\n".join(_parts(element, "e")).replace("&", "")
    text = "".join(_parts(element))
    around = {
        "p": ("", "\n"),
        "tbl": ("\n", "\n"),
        "m": ("\\begin{matrix}", "\\end{matrix}"),
        "d": ("", "") if "\\begin" in text else ("(", ")"),
        "sup": ("^", ""),
    }
    before, after = around.get(name, ("", ""))
    return before + text + after
