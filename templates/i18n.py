"""Every sentence passes through gettext: a catalogue in `locale/` translates it."""

from __future__ import annotations

import gettext
import os

translations = gettext.translation(
    "pivotlab", os.path.join(os.path.dirname(__file__), "locale"), fallback=True
)
_ = translations.gettext
ngettext = translations.ngettext


def N_(message: str) -> str:
    """Mark a sentence for translation where it is defined; `_` translates it where it is used."""
    return message
