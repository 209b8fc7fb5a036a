"""Numbers for each family of stories, of the sizes that its stories' units suit."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from operator import mul
from typing import Any

from .stream import Stream

Drawn = dict[str, Any]


def _some(stream: Stream, count: int, low: int, high: int, step: int = 1) -> list[int]:
    return [step * (low + stream.below(high - low + 1)) for _ in range(count)]


def _diet(stream: Stream) -> Drawn:
    count, nutrients = 2 + stream.below(3), 2 + stream.below(2)
    contents = [_some(stream, count, 1, 9, 10) for _ in range(nutrients)]
    mix = _some(stream, count, 0, 6)
    needs = [
        max(60, sum(map(mul, row, mix)) - 10 * stream.choice((0, 0, 2, 5))) for row in contents
    ]
    total = max(3, sum(mix) + stream.below(9) - 4)
    costs = _some(stream, count, 4, 18, 5)
    return {"costs": costs, "contents": contents, "needs": needs, "total": total}


def _production(stream: Stream) -> Drawn:
    count, resources = 2 + stream.below(3), 2 + stream.below(2)
    uses = [_some(stream, count, 1, 6) for _ in range(resources)]
    plan = _some(stream, count, 1, 8, 5)
    stocks = [10 * (sum(map(mul, row, plan)) // 10 + stream.below(4)) for row in uses]
    ordered, capped = ({stream.below(count), stream.below(count)} for _ in range(2))
    lows, spans = _some(stream, count, 1, 7, 5), _some(stream, count, 2, 8, 5)
    least = [low if j in ordered else None for j, low in enumerate(lows)]
    most = [low + spans[j] if j in capped else None for j, low in enumerate(lows)]
    drawn = {"profits": _some(stream, count, 3, 14, 5), "uses": uses, "stocks": stocks}
    drawn |= {"least": least, "most": most}
    return {**drawn, "prices": _some(stream, resources, 4, 15)} if stream.one_in(3) else drawn


def _transport(stream: Stream) -> Drawn:
    sources, sinks = stream.choice(((2, 2), (2, 3), (2, 3), (3, 2), (3, 3), (2, 4), (3, 4)))
    return {
        "costs": [_some(stream, sinks, 4, 16) for _ in range(sources)],
        "supplies": _some(stream, sources, 5, 14, 5),
        "demands": _some(stream, sinks, 3, 10, 5),
    }


def _assignment(stream: Stream) -> Drawn:
    count = stream.choice((3, 3, 4))
    return {"costs": [_some(stream, count, 3, 12) for _ in range(count)]}


def _power(stream: Stream) -> Drawn:
    count = stream.choice((2, 3, 3, 4))
    return {
        "gains": _some(stream, count, 1, 6),
        "ratios": [Fraction(1, stream.choice((2, 4, 4, 5, 10))) for _ in range(count)],
        "noise": stream.choice((6, 8, 10, 12, 15, 20, 24, 30)),
        "most": _some(stream, count, 2, 20),
    }


DRAWS: dict[str, Callable[[Stream], Drawn]] = {
    "diet": _diet,
    "production": _production,
    "transport": _transport,
    "assignment": _assignment,
    "power": _power,
}
