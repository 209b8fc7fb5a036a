"""The one place where a user's file becomes text."""

from __future__ import annotations

import codecs
import os
import re
import sys
import unicodedata
from collections.abc import Callable

from . import limits
from .errors import InputError, located, quoted

PathLike = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an old Office document",
    b"{\\rtf": "a rich-text document",
}
_SPELLINGS = str.maketrans(
    {
        **dict.fromkeys("−‐‑‒–—―⁃﹘﹣－˗➖", "-"),
        **dict.fromkeys("′’‘ʹ´`", "'"),
        **dict.fromkeys("⁄∕", "/"),
        **dict.fromkeys("≤⩽≦", "<="),
        **dict.fromkeys("≥⩾≧", ">="),
        **dict.fromkeys("×·⋅∙∗", "*"),
        **dict.fromkeys("│┃║¦", "|"),
        **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad\u200e\u200f\u202a\u202c\u2062", ""),
        "″": "''",
        "∆": "Δ",
    }
)
_RAISED_FRACTION = re.compile("[¼½¾⅐-⅞]|[⁰¹²³⁴-⁹]{1,9}[⁄/][₀-₉]{1,9}")
_POWER = re.compile("[⁰¹²³⁴-⁹]+")
MIXED = "\u2064"  # joins the two parts of 1½, so that no reader takes it for 11/2


def read_bytes(path: PathLike) -> bytes:
    """A file's bytes, up to the size limit. `-` is standard input."""
    name = os.fspath(path)
    try:
        if name == "-":
            data = sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        else:
            with open(name, "rb") as file:
                data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        cause = f"cannot be opened ({error.strerror})"
        raise InputError(cause, "Check the file's name and its permissions.", source=name) from None
    with located(source=name):
        check_size(data)
    return data


def check_size(data: bytes | str) -> None:
    if len(data) > limits.FILE_BYTES:
        megabytes = limits.FILE_BYTES // 1_000_000
        raise InputError(f"is larger than the limit of {megabytes} MB", "Is it the right file?")


def read_text(path: PathLike) -> str:
    with located(source=os.fspath(path)):
        return decode(read_bytes(path))


def decode(data: bytes | str, notify: Callable[[str], None] | None = None) -> str:
    """Text with `\\n` line ends, from Unicode or a code page. `notify` hears of a guess."""
    check_size(data)
    text = data if isinstance(data, str) else _decoded(data, notify)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError("is not a text file", "Save it as plain text in UTF-8.")
    return re.sub("\r\r?\n|[\r\x0b\x0c\x85\u2028\u2029]", "\n", text)


def _decoded(data: bytes, notify: Callable[[str], None] | None) -> str:
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"is {what}, not text", "Type or save it as plain text.")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data.count(0) > len(data) // 4:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        kept = data.decode("utf-8", "ignore").encode()
        valid = sum(byte > 127 for byte in kept)
        if encoding == "utf-8-sig" or (encoding is None and valid > len(data) - len(kept)):
            line = data.count(b"\n", 0, error.start) + 1
            cause = "this is UTF-8 text with a character in another encoding"
            raise InputError(cause, "Type that character again.", line=line) from None
    from .codepages import guess_code_page

    if encoding or not (encoding := guess_code_page(data)):
        raise InputError("is in an encoding that cannot be read", "Save it as plain text in UTF-8.")
    text = data.decode(encoding, "replace")
    if notify and (word := re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)):
        notify(f"read as {encoding}, which gives {quoted(word[0])}. If wrong, save it as UTF-8.")
    return text


def fold(text: str) -> str:
    """One spelling for each sign and digit: `X₁ ≤ −½` becomes `X1 <= -1/2`, and `x²` `x^2`."""
    if text.isascii():
        return text.replace("`", "'") if "`" in text else text

    def fraction(match: re.Match[str]) -> str:
        return MIXED + match[0] if text[match.start() - 1 : match.start()].isdecimal() else match[0]

    text = _POWER.sub(
        lambda m: m[0] if m.string[m.end() : m.end() + 1] in ("⁄", "/") else "^" + m[0],
        _RAISED_FRACTION.sub(fraction, text),
    )
    return unicodedata.normalize("NFKC", text.translate(_SPELLINGS)).translate(_SPELLINGS)
