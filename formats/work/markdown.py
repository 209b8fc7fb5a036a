"""Takes Markdown's marks off the lines. Its tables need nothing: they are rows with pipes."""

from __future__ import annotations

import re

from .markup import PICTURE, STRESS, UNSTRESS, Lines

_FENCE = re.compile(r"\s*(?:```+|~~~+) ?[\w+-]{0,20}\s*")
_LEAD = re.compile(r" {0,8}(?:(?:> ?){1,5}|#{1,6} |[•◦▪]\s*|\d\d?\) +|\d\d?\. +(?=[^-−\d\s.|]))")
_BULLET = re.compile(r" {0,8}([-+*]) +(?=\S)")
_WORDS = re.compile(r"[*_`$]|[^\W\d_]{3}")
_BOLD = re.compile(r"(?<![\w^*])(\*{2,3}|__)(?=[^\s*_,)=])(.{1,300}?)(?<=[^\s])\1(?![\d*])")
_ITALIC = re.compile(r"(?<![^\s|(])([*_])(?=[^\s*_])([^*|\t]{1,300}?)(?<=\S)\1(?![^\s|.,:;)])")
_CODE = re.compile(r"(?<![\w`])(`{1,3})([^`]{1,2000})\1")
_STRUCK = re.compile(r"~~[^~\s][^~]{0,300}~~")
_IMAGE = re.compile(r"!\[[^\[\]]{0,200}\]\([^()]{1,2000}\)")


def markdown_lines(lines: Lines) -> Lines:
    texts = [_without_lead(text) for _, text in lines]
    bullets = [match[1] if (match := _BULLET.match(text)) else "" for text in texts]
    plain = []
    for i, text in enumerate(texts):
        if bullet := _BULLET.match(text):
            # A lone dash before a number or a z is a minus sign.
            listed = bullet[1] in (*bullets[max(0, i - 1) : i], *bullets[i + 1 : i + 2])
            rest = text[bullet.end() :]
            if bullet[1] == "*" or _WORDS.match(rest) or (listed and not rest[0].isdigit()):
                text = rest
        plain.append((lines[i][0], _inline(text)))
    return plain


def _without_lead(text: str) -> str:
    if _FENCE.fullmatch(text.strip()):
        return ""
    lead = _LEAD.match(text)
    return text[lead.end() :] if lead else text


def _inline(text: str) -> str:
    text = _CODE.sub(r"\2", _STRUCK.sub("", _IMAGE.sub(PICTURE, text)))
    for pattern in (_BOLD, _ITALIC):
        text = pattern.sub(rf"{STRESS}\2{UNSTRESS}", text)
    return re.sub(r"(?<!\\)\\([_*])", r"\1", text)
