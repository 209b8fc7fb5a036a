"""Plays Gradescope's part: lays out its folder, and checks results against its specification."""

import json
import shutil
import zipfile

from pivotlab.course.kinds import answer

FORMATS = {"text", "html", "simple_format", "md", "ansi"}
SHOWN = {"hidden", "after_due_date", "after_published", "visible"}


def unpack(path, root):
    with zipfile.ZipFile(path) as archive:
        for entry in archive.infolist():
            archive.extract(entry, root / "source")
            (root / "source" / entry.filename).chmod(entry.external_attr >> 16)
    shutil.copy(root / "source" / "run_autograder", root)
    return root


def hand_in(root, files, users, points=None):
    for name in ("submission", "results"):
        shutil.rmtree(root / name, ignore_errors=True)
        (root / name).mkdir()
    for name, data in files.items():
        path = root / "submission" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
    metadata = {"id": 1, "users": users, "assignment": {"total_points": points}}
    (root / "submission_metadata.json").write_text(json.dumps(metadata))


def right_work(exercises):
    return {f"{item.number}.txt": answer(item.exercise) for item in exercises}


def results_in(root):
    results = json.loads((root / "results" / "results.json").read_bytes(), parse_constant=int)
    json.dumps(results, ensure_ascii=False).encode()  # a lone surrogate would raise
    assert type(results["score"]) in (int, float)
    assert results["output_format"] in FORMATS and results["stdout_visibility"] in SHOWN
    assert abs(results["score"] - sum(test.get("score", 0) for test in results["tests"])) < 1e-3
    for test in results["tests"]:
        assert test["status"] in ("passed", "failed") and test["name"] and test["output"]
        assert test["output_format"] in FORMATS and test["visibility"] in SHOWN
        assert 0 <= test.get("score", 0) <= test.get("max_score", 0)
    return results


def scores(results):
    return [test.get("score") for test in results["tests"]]
