"""`pivotlab build` with a roster."""

from click.testing import CliRunner

from pivotlab.cli import main


def test_build_refuse_replace_and_solutions(tmp_path, monkeypatch):
    def build(*options, **env):
        return CliRunner().invoke(main, ["build", "config.yaml", *options], env=env)

    monkeypatch.chdir(tmp_path)
    (tmp_path / "config.yaml").write_text("exercises: [{outcome: optimal, variables: 3}]")
    (tmp_path / "class.csv").write_text("name,id\nStudent 001,1\nStudent 001,2\n")
    result = build("--roster", "class.csv", FORCE_COLOR="1", TERM="xterm")
    assert result.exit_code == 0 and "2 students' sheets" in result.stdout
    assert "Writing sheets" in result.stderr and "Writing" not in result.stdout

    result = build("--solutions", "Student 001")
    assert result.exit_code == 2 and "fits 2 students" in result.stderr
    assert build("--solutions", "2").exit_code == 0
    assert len(list(tmp_path.glob("out/key/students/*/solutions.pdf"))) == 1

    result = build()
    assert result.exit_code == 2 and "--replace" in result.stderr
    assert build("--replace").exit_code == 0
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "key",
        "manifest.json",
        "students",
    ]
