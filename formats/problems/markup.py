"""Takes away what a problem gains when it is pasted from HTML, Markdown or Word. Lines stay put."""

from __future__ import annotations

import re
from collections.abc import Callable

_SIGNS = str.maketrans(
    {
        # Word's Symbol font lies in the private use area.
        **dict(zip("\uf0a3\uf0b3\uf02d\uf02b\uf03d\uf0ae\uf0b7\uf0a7", "≤≥-+=→••")),
        **dict.fromkeys("◦▪■●○‣➢", "•"),
        **dict.fromkeys("⎧⎨⎩⎪⎫⎬⎭", " "),
        **{chr(ord("①") + k): f" ({k + 1}) " for k in range(20)},
    }
)
_BLOCK_TAG = r"(?i)</?(?:p|br|div|li|tr|h[1-6])(?: [^<>\n]{0,300})?/?>"
_INLINE_TAG = (
    r"(?i)</?(?:sub|sup|[biu]|em|strong|span|font|code|pre|[ou]l|t[dh]|table|tbody|thead|html|body)"
    r"(?: [^<>\n]{0,300})?>"
)
_MARKDOWN = (
    (r"(?m)^ {0,8}(?:```.*|>(?: >){0,5}(?= [^=]|$))", ""),
    (r"(?m)^\|[-:| ]{3,500}$", ""),
    (r"(?<![\w*)])\*\*(?=[^\s*])([^*\n]{1,300})\*\*(?!\d)", r"\1"),
    (r"(?<![\w`])`([^`\n]{1,500})`", r"\1"),
    (r"(?m)^ {0,8}o\t", ""),
)
# A dash before a list of names, a label, a word or quoted mathematics cannot be a minus.
_SURE_BULLET = (
    r"(?m)^[ \t]{0,8}- (?:\w{1,20}, ?[^\W\d]|[`$]|\\\(|\*\*|- ?\w|[\w ]{1,40}:|[Mm](?:ax|in)\w* )"
)


def without_markup(text: str, notify: Callable[[str], None]) -> str:
    if "</" in text or "<br" in text:
        text = re.sub(r"(?i)<sup>", "^", text)
        text = re.sub(_INLINE_TAG, "", re.sub(_BLOCK_TAG, ";", text))
    if "&" in text:
        text = re.sub(r"&(?:amp;)?(#?\w{2,10};)", _entity, text)
    if not text.isascii():
        text = text.translate(_SIGNS)
    text = _without_dashes(text, notify)
    if any(sign in text for sign in ("`", "**", "> ", "|", "\t")):
        is_table = re.search(r"(?m)^\|[-:| ]{3,500}$", text)
        for pattern, kept in _MARKDOWN:
            text = re.sub(pattern, kept, text)
        if is_table:
            text = re.sub(r"(?m)^\|.*", lambda row: row[0].replace("|", " "), text)
    return text


def _entity(match: re.Match[str]) -> str:
    from html import unescape
    from html.entities import html5

    return unescape("&" + match[1]) if match[1][0] == "#" or match[1] in html5 else match[0]


def _without_dashes(text: str, notify: Callable[[str], None]) -> str:
    """`- 2x + y <= 3` starts with a minus, unless another line shows that dashes are bullets."""
    rows = [line.lstrip() for line in text.split("\n") if re.search("[<>≤≥]|\\\\[lg]e", line)]
    dashed = [row.startswith("- ") for row in rows]
    if not any(dashed):
        return text
    if re.search(_SURE_BULLET, text) and all(dashed):
        notify("reading the '- ' that starts each line as a bullet, not as a minus")
        return re.sub(r"(?m)^[ \t]{0,8}- ", "", text)
    if sum(dashed) > 1 and all(dashed[:-1]):
        notify("reading the '- ' that starts each constraint as a minus, not as a bullet")
    return text
