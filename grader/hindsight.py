"""Where a tableau fits more than one move, lets the work that follows it decide."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from ..formats import UnreadableWork
from ..formats.work.records import TextLine
from .findings import Charge, Code, errors
from .inference import Reading, rivals
from .marking import Marking, concluded

_MOST_RETRIES = 12  # each marks the rest of the work again

# What counts against a reading. One pivot may be misnamed in right work, but two speak for a slip.
_ERROR, _MISNAMED = 3, 2


def reconsidered(marking: Marking, closing: Sequence[TextLine]) -> Marking:
    """The marking with each step read in the way that best fits all of the work."""
    retries = _MOST_RETRIES
    for place in range(len(marking.marker.readings)):
        if not retries or _doubt_from(marking, place) < _ERROR:
            break
        for rival in list(islice(_rivals(marking, place), retries)):
            retries -= 1
            with suppress(UnreadableWork):
                marker = marking.marker.again(place, rival, len(marking.errors) + 1)
                if marker and _is_better(other := concluded(marker, closing), marking):
                    marking = other
    return marking


def _doubt_from(marking: Marking, place: int) -> int:
    """How much another reading of this step could clear up."""
    marker, ending = marking.marker, marking.ending.findings
    findings = [
        f for step in marker.steps[len(marker.opening) + 1 + place :] for f in step.findings
    ]
    if all(finding.code is not Code.ANSWER_MISSING for finding in ending):
        findings += ending  # Work that breaks off says nothing of how its last tableau was meant.
    return _doubt(len(errors(findings)), marker.readings[place:])


def _doubt(error_count: int, readings: Sequence[Reading]) -> int:
    return _ERROR * error_count + _MISNAMED * sum(reading.is_misnamed for reading in readings)


def _rivals(marking: Marking, place: int) -> Iterator[Reading]:
    """A reading with a fault of its own is worth trying only if there is more than that to gain."""
    marker = marking.marker
    return rivals(marker.readings[place], marker.conventions, _doubt_from(marking, place) > _ERROR)


def _is_better(other: Marking, marking: Marking) -> bool:
    new, old = (_doubt(len(each.errors), each.marker.readings) for each in (other, marking))
    return new < old and _written_off(other) <= _written_off(marking)


def _written_off(marking: Marking) -> int:
    """A tableau that fits nothing is one error, however much is wrong: that is no better fit."""
    return sum(f.charge is Charge.WHOLE for step in marking.marker.steps for f in step.findings)
