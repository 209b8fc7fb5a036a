"""Guesses the code page of text that is not Unicode, as older spreadsheets save it."""

from __future__ import annotations

import re

_WESTERN = ("cp1252", "mac_roman", "cp850", "cp1250")
_OTHERS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "big5"]
_RUN = re.compile(rb"[\x80-\xff]{4}|(?:[\x81-\x9f\xa4-\xc6][\x40-\xfc]){3}")
# The pairs of bytes of each script's everyday characters. Korean's lie among those of Chinese.
_EVERYDAY = {
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xb0-\xd7][\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]",
    "big5": rb"[\xa4-\xc6][\x40-\x7e\xa1-\xfe]",
}
_PUNCTUATION = set("\u00a0‘’“”„–—…«»€£°½¼¾×÷·§²³´¿¡ºª±≤≥•\u00ad")


def guess_code_page(data: bytes) -> str | None:
    """The code page in which the text looks most like words; None if it is none that is known."""
    if _RUN.search(data):
        if name := _east_asian(data):
            return name
        from charset_normalizer import from_bytes

        if best := from_bytes(data, cp_isolation=_OTHERS).best():
            return best.encoding
    oddness = {}
    for name in _WESTERN:
        try:
            oddness[name] = _oddness(data[:100_000].decode(name))
        except UnicodeDecodeError:
            continue
    return min(oddness, key=oddness.__getitem__, default=None)


def _east_asian(data: bytes) -> str | None:
    """A list of names is too short, and too unlike prose, to be told by its letter frequencies."""
    pairs = re.findall(rb"(?s)[\x80-\xff].?", data[:100_000])
    shares = {
        name: sum(re.fullmatch(everyday, pair) is not None for pair in pairs) / max(1, len(pairs))
        for name, everyday in _EVERYDAY.items()
        if "\ufffd" not in data.decode(name, "replace")
    }
    return max(
        (name for name in shares if shares[name] > 0.75), key=shares.__getitem__, default=None
    )


def _oddness(text: str) -> int:
    """How many characters stand where no language would put them."""
    count = 0
    for match in re.finditer(r"[^\x00-\x7f]", text):
        character, before, after = match[0], text[: match.start()][-1:], text[match.end() :][:1]
        if character.isalpha() and character not in "ƒˆˇºªµ":
            count += character.isupper() and before.islower()
            count += character.islower() and not before.isalpha() and after.isupper()
        elif character not in "’´\u00a0\u00ad–":
            inside = before.islower() or after.islower()
            count += character not in _PUNCTUATION or (inside and character not in "‘“”„…«»×·½¼¾²³")
    return count
