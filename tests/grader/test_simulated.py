"""Simulated students, in every notation. benchmarks/students.py runs many more of them."""

import pytest

from pivotlab.grader import Report

from students.mistakes import CODES
from students.trials import found_errors, planted_trial, valid_trial


@pytest.mark.parametrize("start", range(0, 420, 70))
def test_no_valid_path_loses_a_mark(start):
    for seed in range(start, start + 70):
        trial = valid_trial(seed)
        report = trial.report()
        assert isinstance(report, Report), (seed, report, trial.text)
        assert report.score == 1, (seed, found_errors(report), trial.text)


@pytest.mark.parametrize("code", CODES)
def test_a_planted_mistake_is_placed_named_and_charged_once(code):
    seeds = range(400 if code == "zero-ratio-skipped" else 42)
    trials = [trial for seed in seeds if (trial := planted_trial(seed, code))]
    assert len(trials) >= 5
    for trial in trials:
        report, planted = trial.report(), trial.work.planted
        assert isinstance(report, Report), (report, trial.text)
        found = [(step, finding.code) for step, finding in found_errors(report)]
        assert found == [(planted["step"], code)], trial.text
        assert report.score < 1


def test_two_numbers_and_a_blank_corner_between_commas_are_a_row():
    trial = valid_trial(62960)
    assert "\n0,0,\n" in trial.text
    assert trial.report().score == 1
