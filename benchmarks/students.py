"""Grades simulated students: valid paths, planted mistakes and short cuts.

python benchmarks/students.py [SEEDS [FIRST]]
"""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from timing import Targets, print_heading, print_row

from pivotlab.grader import Report

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from students.mistakes import CODES
from students.short_cuts import SHORT_CUTS
from students.trials import found_errors, planted_trial, short_cut_trials, valid_trial

Facts = dict[str, bool]
CUTS = list(SHORT_CUTS)


def valid(seed: int) -> Facts:
    trial = valid_trial(seed)
    report = trial.report() if trial else None
    return {"full marks": isinstance(report, Report) and report.score == 1} if trial else {}


def planted(seed: int) -> Facts:
    """The kinds of mistake take turns, and so do the notations."""
    trial = planted_trial(seed, CODES[seed % len(CODES)])
    if trial is None:
        return {}
    report, mistake = trial.report(), trial.work.planted
    found = found_errors(report) if isinstance(report, Report) else []
    placed = bool(found) and found[0][0] == mistake["step"]
    return {
        "placed at its step": placed,
        "named rightly": placed and found[0][1].code == mistake["code"],
        "charged once": len(found) == 1,
    }


def short_cut(seed: int) -> Facts:
    trials = short_cut_trials(seed, CUTS[seed // 7 % len(CUTS)])
    if trials is None:
        return {}
    short, honest = (trial.report() for trial in trials)
    scores = [report.score if isinstance(report, Report) else 0 for report in (short, honest)]
    return {"no higher than one slip": scores[0] <= scores[1]}


def main(seeds: str = "6000", first: str = "0") -> None:
    targets = Targets()
    print_heading("Simulated students", ["work", "check", "trials", "passed", "share", "seeds"])
    jobs: dict[str, Callable[[int], Facts]] = {
        "valid": valid,
        "a mistake": planted,
        "a short cut": short_cut,
    }
    with ProcessPoolExecutor() as pool:
        for title, job in jobs.items():
            tried = range(int(first), int(first) + int(seeds) // (3 if job is short_cut else 1))
            results = list(pool.map(job, tried, chunksize=100))
            for check, count in Counter(check for facts in results for check in facts).items():
                failed = [seed for seed, facts in zip(tried, results) if facts.get(check) is False]
                share = 1 - len(failed) / count
                targets.missed += share < (0.98 if check == "named rightly" else 1)
                cells = [
                    count,
                    count - len(failed),
                    f"{share:.2%}",
                    " ".join(map(str, failed[:12])),
                ]
                print_row([title, check, *map(str, cells)])
    targets.finish()


if __name__ == "__main__":
    main(*sys.argv[1:])
