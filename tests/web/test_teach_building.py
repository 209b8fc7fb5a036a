"""From a form or a config to a built assignment and its downloads."""

import io
import zipfile
from datetime import datetime, timezone
from uuid import uuid4

import pytest
import yaml
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.timezone import now

from pivotlab.course import build, hosted
from pivotlab.course.kinds import KINDS
from pivotlab.web.attempts import parsed
from pivotlab.web.instructor import building
from pivotlab.web.models import Assignment, Download, Task
from pivotlab.web.pages import url
from pivotlab.web.queue import huey

from web import teaching
from web.school import at_once, run_worker
from web.teaching import CONFIG, SETTINGS, create, words

course, teacher = teaching.course, teaching.teacher


def form(*rows, **changes):
    data = {"title": "Week 1", "notation": "standard", "rule": "any", "seed": "s" * 20, **SETTINGS}
    for k, row in enumerate(rows, 1):
        row = {"kind": "simplex", "method": "auto", "outcome": ["optimal"], **row}
        data.update({f"r{k}-{name}": value for name, value in row.items()})
    return {**data, "row": [f"r{k + 1}" for k in range(len(rows))], **changes}


def test_the_form_writes_a_config_that_builds_the_same_exercises_elsewhere(
    teacher, course, tmp_path, settings
):
    settings.TIME_ZONE = "Europe/Berlin"
    own = {"problem": "max 3x + 2y\r\nx + y <= 4\r\nx <= 3"}
    data = form(
        {"outcome": ["optimal", "unbounded"]}, own, {}, {"count": 2}, due="2030-07-01T12:00"
    )
    reply = teacher.post(url("new-assignment", course), data, follow=True)
    assert "You may leave this page" in words(reply)
    run_worker()
    made = Assignment.objects.get()
    assert (made.state, made.total) == ("ready", 600)
    assert made.due == datetime(2030, 7, 1, 10, tzinfo=timezone.utc)
    (tmp_path / "c.yaml").write_bytes(teacher.get(url("download", made, "config.yaml")).content)
    exercises = [parsed(task.exercise) for task in made.tasks.order_by("number")]
    assert list(build(tmp_path / "c.yaml", tmp_path / "out").exercises) == exercises
    assert {str(one.solve().status) for one in exercises[:2]} == {"optimal", "unbounded"}
    assert exercises[2].problem.variables == ("x", "y")
    assert exercises[3].problem != exercises[4].problem


def test_variants_and_every_download(teacher, course):
    create(teacher, course, CONFIG + "  - kind: model\n", sheets=3)
    run_worker()
    made = Assignment.objects.get()
    assert len({task.exercise for task in made.tasks.all()}) == 6
    page = teacher.get(url("downloads", made))
    assert "Exercise 2 (kind model) is left out" in words(page)
    names = made.downloads.values_list("name", flat=True)
    files = {name: teacher.get(url("download", made, name)).content for name in names}
    assert len(files) == 7 and all(url("download", made, name) in page.text for name in files)
    assert sum(data.startswith(b"%PDF") for data in files.values()) == 3
    assert len(zipfile.ZipFile(io.BytesIO(files["solutions.zip"])).namelist()) == 3
    assert files["moodle.xml"].count(b'type="cloze"') == 3
    assert "run_autograder" in zipfile.ZipFile(io.BytesIO(files["gradescope.zip"])).namelist()
    assert teacher.get(url("download", made, "other.pdf")).status_code == 404


def test_a_quiz_that_cannot_be_made_does_not_fail_the_build(teacher, course):
    create(teacher, course, "exercises: [{kind: model}]")
    run_worker()
    made = Assignment.objects.get()
    assert "A quiz can mark no exercise" in words(teacher.get(url("downloads", made)))
    assert teacher.get(url("download", made, "moodle.xml")).status_code == 404


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_a_preview(teacher, course, kind):
    reply = teacher.post(url("preview", course), form({"kind": kind}, title="", rule="bland"))
    assert words(reply).startswith("1 exercise. Exercise 1"), words(reply)
    assert not Assignment.objects.exists()


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"config": CONFIG + "    pivot: 2\n"}, "config.yaml, line 5, exercises[0].pivot: the key"),
        ({"config": "exercises: [<b>"}, "line 1: this is not valid YAML"),
        ({"config": ""}, "the key 'exercises' is missing"),
        ({"config": "a: \0"}, "Null characters"),
        ({"config": "templates: .\n" + CONFIG}, "line 1, templates: this cannot be used"),
        ({"sheets": 0}, "Variants: Ensure"),
        ({"hint_cost": "NaN"}, "Enter a number"),
        ({"due": "0001-01-01T00:00"}, "Due: "),
    ],
)
def test_a_mistake_is_named_and_what_was_typed_stays(teacher, course, changes, said):
    reply = create(teacher, course, **changes)
    assert reply.status_code == 400 and said in words(reply)
    assert " ".join(changes.get("config", CONFIG).split()) in words(reply)
    assert not Assignment.objects.exists()


def test_a_fault_of_the_program_loses_nothing(teacher, course, monkeypatch):
    create(teacher, course)
    monkeypatch.setattr(hosted, "within", lambda *job: 1 / 0)
    run_worker()
    assert "itself failed (ZeroDivisionError)" in Assignment.objects.get(state="failed").failure
    shown = words(create(teacher, course))
    assert "itself failed" in shown and "outcome: optimal" in shown


def test_a_mistake_in_the_form_names_its_row(teacher, course):
    for row, said in [
        ({"problem": "max x\nx <= <= 3"}, "Row 2, problem: "),
        ({"method": "newton"}, "Row 2, method: "),
        ({"outcome": []}, "Row 2, Outcome: Tick"),
    ]:
        assert said in words(teacher.post(url("new-assignment", course), form({}, row)))


def test_rows_come_and_go_and_the_form_turns_into_a_config(teacher, course):
    here, rows = url("new-assignment", course), ({"problem": "first"}, {"problem": "second"})
    added = teacher.post(here, form(*rows, do="add", title=""))
    assert added.status_code == 200 and "Row 3" in words(added) and "second" in words(added)
    removed = words(teacher.post(here, form(*rows, do="remove-r1")))
    assert "second" in removed and "first" not in removed and "Row 2" not in removed
    assert "problem: | second" in words(teacher.post(here, form(*rows, do="config")))


def test_an_upload_in_any_encoding_gets_a_secret_seed_and_goes_on_to_next(teacher, course):
    for encoding in ("utf-16", "utf-8-sig"):
        file = SimpleUploadedFile("c.yaml", CONFIG.replace("\n", "\r\n").encode(encoding))
        data = {"config": "", "file": file, **SETTINGS}
        assert teacher.post(url("new-assignment", course) + "?next=/lti/x", data).url == "/lti/x"
    configs = [yaml.safe_load(made.config) for made in Assignment.objects.filter(title="Week 1")]
    assert len({config["seed"] for config in configs}) == 2


def test_an_upload_whose_encoding_is_a_guess_is_shown_first(teacher, course):
    file = SimpleUploadedFile("c.yaml", CONFIG.replace("Week", "Übung").encode("cp1252"))
    shown = words(create(teacher, course, "", file=file))
    assert "not UTF-8" in shown and "title: Übung 1" in shown and not Assignment.objects.exists()


def test_a_double_click_and_two_workers_build_once(teacher, course, monkeypatch):
    token, runs, pack = uuid4(), [], building.pack
    monkeypatch.setattr(building, "pack", lambda job: runs.append(job) or pack(job))
    assert create(teacher, course, token=token).url == create(teacher, course, token=token).url
    at_once(run_worker, run_worker)
    assert (len(runs), Task.objects.count()) == (1, 1)


def test_a_build_is_resumed_only_when_its_worker_is_dead(teacher, course):
    create(teacher, course)
    huey.flush()
    for age, state in ((building.LEASE / 2, "building"), (building.LEASE * 2, "ready")):
        Assignment.objects.update(claimed=now() - age)
        building.resume.call_local()
        run_worker()
        assert Assignment.objects.get().state == state


def test_a_worker_that_lost_its_claim_stores_nothing(teacher, course, monkeypatch):
    def overtaken(job, pack=building.pack):
        Assignment.objects.update(claimed=now())
        return pack(job)

    monkeypatch.setattr(building, "pack", overtaken)
    create(teacher, course)
    run_worker()
    assert Assignment.objects.get().state == "building"
    assert not Task.objects.exists() and not Download.objects.exists()


def test_a_build_that_keeps_crashing_is_given_up(teacher, course, monkeypatch):
    def crash(job):
        raise hosted.Crashed("it was stopped")

    monkeypatch.setattr(building, "pack", crash)
    create(teacher, course)
    states = []
    for _ in range(3):
        run_worker()
        states.append(Assignment.objects.get().state)
        building.resume.call_local()
    assert states == ["building", "building", "failed"]


def test_a_failure_is_shown_and_mended(teacher, course):
    create(teacher, course, "exercises:\n  - problem: max x; x <= 3\n    basis: [q]\n")
    run_worker()
    made = Assignment.objects.get()
    assert "config.yaml, line 3, exercises[0].basis" in words(teacher.get(url("manage", made)))
    assert "basis: [q]" in words(teacher.get(url("mend", made)))
    for config in (CONFIG, CONFIG + "    count: 2\n"):  # A built assignment is not built again.
        teacher.post(url("mend", made), {"config": config, **SETTINGS})
        run_worker()
    made.refresh_from_db()
    assert (made.state, made.failure, made.tasks.count()) == ("ready", "", 1)
