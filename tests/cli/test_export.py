import zipfile

import pytest

MISSION = """
    name: Demo
    include: [parts.yaml]
    requirements:
      - {id: A, text: Light., check: mass.total <= 1 kg}
      - {id: B, text: Tested., evidence: {junit: results.xml, test: t}}
"""


@pytest.fixture
def mission(write):
    write("parts: {bus: {mass: 2 kg}}", "parts.yaml")
    write('<testsuite><testcase name="t"/></testsuite>', "results.xml")
    return write(MISSION)


@pytest.mark.parametrize("name", ["out.sysml", "out.reqif", "out.reqifz"])
def test_it_replaces_its_own_export_and_exits_0_though_a_requirement_fails(cli, mission, name):
    file = mission.with_name(name)
    assert cli("export", mission, "-o", file).code == 0
    first = file.read_bytes()
    ran = cli("export", mission, "-o", file, "--set", "bus.mass=3 kg")
    assert (ran.code, "2 requirements" in ran.out) == (0, True)
    content = zipfile.ZipFile(file).read("out.reqif") if name[-1] == "z" else file.read_bytes()
    assert file.read_bytes() != first
    assert b"bus.mass = 3 kg" in content


def test_another_file_is_replaced_only_by_force(cli, mission, write):
    file = write("package Mine;", "mine.sysml")
    ran = cli("export", mission, "--to", "sysml", "-o", file)
    assert (ran.code, "--force" in ran.err, file.read_text()) == (2, True, "package Mine;")
    assert cli("export", mission, "--to", "sysml", "-o", file, "--force").code == 0
    assert "part spacecraft" in file.read_text()


@pytest.mark.parametrize("name", ["mission.yaml", "parts.yaml", "results.xml"])
def test_a_source_is_never_replaced(cli, mission, name):
    before = mission.with_name(name).read_bytes()
    ran = cli("export", mission, "--to", "reqif", "-o", mission.with_name(name), "--force")
    assert (ran.code, "mission's own files" in ran.err) == (2, True)
    assert mission.with_name(name).read_bytes() == before


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ([], "--to reqif or --to sysml"),
        (["--to", "reqif", "-o", "a.sysml"], "not a name for reqif"),
        (["--to", "sysml", "-o", "."], "is a folder"),
    ],
)
def test_bad_options(cli, mission, monkeypatch, options, said):
    monkeypatch.chdir(mission.parent)
    ran = cli("export", mission, *options)
    assert (ran.code, said in ran.err) == (2, True)


def test_the_default_file_is_in_the_workspace(cli, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("parts: {bus: {mass: 2 kg}}", "models/demo/mission.yaml")
    assert cli("export", "models/demo", "--to", "sysml").code == 0
    assert (tmp_path / "sysml" / "demo.sysml").is_file()
    assert "no requirement to export" in cli("export", "models/demo", "--to", "reqif").err
