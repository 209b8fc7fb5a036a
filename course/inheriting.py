"""Which keys an entry takes from `defaults`."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from ..generator.system_limits import idle_controls
from ..solver import Method
from .kinds import KINDS, usual_kind


def inherited_keys(
    item: Mapping[str, Any], defaults: Mapping[str, Any], known: Collection[str]
) -> dict[str, Any]:
    """Those that it leaves out. Defaults serve entries of all kinds, so it passes over a method
    that its own kind cannot take, and controls that mean nothing to its first-phase method."""
    taken = {
        name: value
        for name, value in defaults.items()
        if value is not None and name in known and item.get(name) is None
    }
    own = KINDS.get(str(item.get("kind")))
    if own and not own.takes(taken.get("method", Method.AUTO)):
        del taken["method"]
    method = taken.get("method") or item.get("method") or Method.AUTO
    kind = KINDS.get(str(taken.get("kind") or item.get("kind") or usual_kind(method)))
    idle = idle_controls(method) if kind and kind.first_phase else ()
    return {name: value for name, value in taken.items() if name not in idle}
