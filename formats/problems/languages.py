"""The keywords of other languages, and Cyrillic letters that look Latin, in English."""

from __future__ import annotations

import re

_ENDINGS = "imi(?:zar|[sz]er|eren?|zzare|zza|zeaza)|imaliseer|imera|imo|imer"
_KEYWORDS = (
    (rf"m[aá](?:x|ks|ss)(?:{_ENDINGS})|máx|maks|макс(?:имум|имизировать)?", "max"),
    (rf"m[ií]n(?:{_ENDINGS})|mín|мин(?:имум|имизировать)?", "min"),
    (
        r"suje(?:i?t[oa])s? a|soggett[oa] a|s\. ?[ac]\.?|s\.?c\.q\.?|u\. ?d\. ?n\.?b?\.?"
        r"|(?:sous|avec) (?:les )?contraintes|(?:unter den )?nebenbedingungen|restricciones"
        r"|restrições|vincoli|tel que|при (?:ограничениях|условиях)",
        "subject to",
    ),
    (r"(?<= )(?:libres?|livres?|liber[ae]|frei|beliebig|irrestrict[ao]s?)(?=$|[,;.])", "free"),
    (r"enter[ao]s?|inteir[ao]s?|enti[eè]re?s?|ganzzahlig|inter[ei]|целые", "integer"),
    (r"(?<=\d )(?:et|und|и)(?= \w)", "and"),
    (r"^(?:avec|wobei|donde|где)(?= \w)", "where"),
)
_KEYWORD = re.compile(
    rf"(?<![\w.])(?:{'|'.join(f'({pattern})' for pattern, _ in _KEYWORDS)})(?!\w)", re.IGNORECASE
)
_LOOK_ALIKES = str.maketrans("хХуУ", "xXyY")


def in_english(line: str) -> str:
    if not line.isascii():
        line = re.sub(
            r"(?<![^\W\d])[хХуУ](?![^\W\d_])", lambda m: m[0].translate(_LOOK_ALIKES), line
        )
    return _KEYWORD.sub(lambda match: _KEYWORDS[(match.lastindex or 1) - 1][1], line)
