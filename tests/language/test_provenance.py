import subprocess

import satbudget
from satbudget.language.provenance import Places, commit


def git(folder, *arguments):
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    command = ["git", *identity, "-c", "commit.gpgsign=false", *arguments]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


def test_outside_git_paths_start_at_the_workspace(demo):
    assert demo.files == ["models/demo/mission.yaml"]
    assert demo.commit == ""


def test_inside_git_paths_start_at_its_root(write, tmp_path):
    git(tmp_path, "init")
    mission = satbudget.load(write("values: {x: 1}", "deep/er/a.yaml")).mission
    assert Places(mission).line(mission.inputs["x"].where) == "deep/er/a.yaml:1"
    assert commit(mission) == ""


def test_the_commit_is_qualified_only_by_changes_to_the_mission(demo_path, tmp_path):
    mission = satbudget.load(demo_path).mission
    git(tmp_path, "init")
    git(tmp_path, "commit", "--allow-empty", "-m", "Start")
    assert commit(mission).endswith("with uncommitted changes")
    git(tmp_path, "add", "models")
    git(tmp_path, "commit", "-m", "Add the mission")
    (demo_path.parent / "notes.txt").write_text("not read by the mission")
    assert commit(mission) == git(tmp_path, "rev-parse", "HEAD")[:12]
    demo_path.write_bytes(demo_path.read_bytes() + b"# edited\n")
    assert commit(mission).endswith("with uncommitted changes")


def test_without_the_git_program_there_is_no_commit(demo_path, tmp_path, monkeypatch):
    (tmp_path / ".git").mkdir()
    monkeypatch.setenv("PATH", "")
    assert commit(satbudget.load(demo_path).mission) == ""
