"""Reads and marks Moodle XML by the rules that Moodle 5.0 was seen to follow."""

import html
import re
from typing import NamedTuple
from xml.etree import ElementTree

_GAP = re.compile(r"\{(\d+):(SHORTANSWER|MULTICHOICE):(.*?)(?<!\\)\}", re.S)


class Box(NamedTuple):
    weight: int
    choice: bool
    entries: list  # of (per cent, text, feedback)

    def mark(self, typed):
        """The share earned and the feedback. The first entry that matches decides."""
        for share, text, feedback in self.entries:
            parts = [re.escape(p.replace(r"\*", "*")) for p in re.split(r"(?<!\\)\*", text)]
            if text == typed if self.choice else re.fullmatch(".*".join(parts), typed, re.I):
                return share / 100, feedback
        return 0, ""


class Cloze(NamedTuple):
    category: str
    name: str
    text: str
    boxes: list
    element: ElementTree.Element

    def score(self, typed):
        pairs = list(zip(self.boxes, typed, strict=True))
        return sum(b.weight * b.mark(t)[0] for b, t in pairs) / sum(b.weight for b, _ in pairs)

    @property
    def seen(self):
        """What a student is shown: the text, each choice's options, and each box's width."""

        def drawn(match):
            box = _box(match)
            texts = [text for _, text, _ in box.entries]
            return str((box.weight, texts if box.choice else max(map(len, texts))))

        return _GAP.sub(drawn, self.text)


def _box(match):
    entries = []
    for entry in match[3].split("~"):
        share, text, feedback = re.fullmatch(r"%(\d+)%(.+?)(?:(?<![\\&])#(.*))?", entry).groups("")
        plain = [re.sub(r"\\([}#])", r"\1", html.unescape(part)) for part in (text, feedback)]
        entries.append((int(share), *plain))
    return Box(int(match[1]), match[2] == "MULTICHOICE", entries)


def read_bank(data):
    category, found = "", []
    for element in ElementTree.fromstring(data):
        if element.get("type") == "category":
            category = element.findtext("category/text")
        else:
            text = element.findtext("questiontext/text")
            boxes = [_box(match) for match in _GAP.finditer(text)]
            found.append(Cloze(category, element.findtext("name/text"), text, boxes, element))
    return found
