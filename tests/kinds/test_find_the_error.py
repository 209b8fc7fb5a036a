import copy
from dataclasses import replace

import pytest
from kinds.tableau_support import OUTCOMES, check_junk, check_whole, graded, made

from pivotlab.course.generating import generate
from pivotlab.formats import Exercise, ExerciseError, UnreadableWork, write_work
from pivotlab.formats.flawed_work import flawed_work, shown_notation, stages_to_data
from pivotlab.formats.notation import NOTATIONS
from pivotlab.generator import Spec
from pivotlab.generator.find_the_error import pose
from pivotlab.grader import grade as grade_simplex
from pivotlab.grader.find_the_error import answer, fields
from pivotlab.solver import Problem
from pivotlab.solver.names import Naming
from pivotlab.solver.slips import CHOICES, Cause, Stage, plants

KIND = "find-the-error"
PROBLEM = Problem.of(
    "max", [7, 6, -1], [([2, 1, 1], "<=", 3), ([1, 4, 1], "<=", 4), ([-1, 1, 2], "<=", 5)]
)
BARE = Exercise(PROBLEM, kind=KIND)


def check_against_the_simplex_grader(exercise):
    exercise = replace(exercise, notation=shown_notation(exercise.notation))
    work = flawed_work(exercise)
    slip, text = work.slip, write_work(work.shown(exercise.notation), exercise.notation)
    report = grade_simplex(replace(exercise, kind="simplex", data={}), text)
    assert [finding.code for finding in report.errors] == [slip.cause], text
    if slip.cause is not Cause.STOPPED_EARLY:
        [finding] = report.errors
        assert finding in report.steps[slip.index + (slip.cause in CHOICES)].findings
        row = work.labels(slip.index)[slip.row]
        assert {cell.row for cell in finding.cells} == {"z" if row == "w" else row}


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_variants_are_whole_and_hold_no_marker(outcome):
    for exercise in made(KIND, outcome):
        check_whole(replace(exercise, naming=Naming.NUMBERED))
        assert list(exercise.data) == ["tableaux"]
        assert all(list(t) == ["phase", "basis", "rows"] for t in exercise.data["tableaux"])
        for notation in NOTATIONS.values():
            check_against_the_simplex_grader(replace(exercise, notation=notation))


@pytest.mark.parametrize("cause", Cause)
def test_the_simplex_grader_places_and_names_every_plant(cause):
    count = 0
    for exercise in (BARE, *[made(KIND, outcome)[0] for outcome in OUTCOMES]):
        for stages in plants(exercise.solve(), cause):
            check_against_the_simplex_grader(replace(exercise, data=stages_to_data(stages)))
            count += 1
    assert count


@pytest.mark.parametrize("cause", Cause)
def test_marks_go_by_place_and_cause(cause):
    exercise = pose(replace(BARE, data={"cause": str(cause)}))
    check_whole(exercise)
    model, slip = answer(exercise), flawed_work(exercise).slip
    place, row, _ = model.splitlines()
    assert model.endswith(f"cause: {cause}\n")
    assert graded(exercise, model.upper().replace("-", " ")) == (1, [])
    for other in set(Cause) - {cause, Cause.ROW_NOT_UPDATED}:
        assert graded(exercise, f"{place}\n{row}\ncause: {other}") == (0.6, ["cause-wrong"])
    right = {slip.index + 1, slip.index + 1 + (cause in CHOICES)}
    for number in fields(exercise)[0].labels:
        score, _ = graded(exercise, model.replace(place, f"tableau: {number}"))
        assert score == (1 if int(number) in right else 0.4)
    labels = flawed_work(exercise).labels(slip.index)
    other_row = next(label for label in labels if label != labels[slip.row])
    assert graded(exercise, model.replace(row, f"row: {other_row}")) == (0.8, ["row-wrong"])


def test_a_bare_problem_gets_the_same_mistake_each_time():
    check_whole(BARE)
    assert answer(BARE) == answer(pose(BARE))


def test_bad_input():
    check_junk(pose(BARE))
    with pytest.raises(UnreadableWork) as caught:
        graded(BARE, "row: z\ntableau: 2 or 3")
    assert caught.value.line == 2
    flawless = stages_to_data([Stage(step.phase, step.tableau) for step in BARE.solve().steps])
    twice = copy.deepcopy(pose(BARE).data)
    twice["tableaux"][-1]["rows"][0][-1] = "1000"
    malformed = [{"tableaux": t} for t in ([], 3, [3], [{"basis": [4, 5, 6], "rows": [["x"]]}])]
    for faulty in (flawless, twice, {"cause": "luck"}, *malformed):
        with pytest.raises(ExerciseError):
            answer(replace(BARE, data=faulty))


def test_a_cause_can_be_ordered():
    spec = Spec(outcome="optimal")
    found = generate("find-the-error", spec, {spec.outcome: 3}, 1, {"cause": "sign-slip"})
    assert ["sign slip" in answer(e).replace("-", " ") for e in found] == [True] * 3
