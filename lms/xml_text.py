"""Text as XML can hold it."""

from __future__ import annotations

import re

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_bytes(text: str) -> bytes:
    """In UTF-8, without the control characters that no XML parser accepts."""
    return _NOT_XML.sub("", text).encode()
