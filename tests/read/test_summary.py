"""What `import` says it understood, and how notes are shown."""

from click.testing import CliRunner

from storygen.cli import main
from storygen.site.commands.single import import_file


def test_a_table_of_scenes(folder):
    rows = "Act,Scene,Speaker,Line\n1,1,Ada,Hi\n1,1,All,Ho\n1,2,Ada (V.O.),Ha\n1,2,Tom,Hm"
    assert import_file(folder.write("t.csv", rows)).summary == [
        "Read as a table: 2 scenes, 2 characters, 1 chapter",
        'Columns: "Act" -> act, "Scene" -> scene, "Speaker" -> character, "Line" -> speech',
        "Leads, with their scenes: Ada (2), Tom (1)",
        'Left out as no characters: "All"',
        'Names read otherwise than typed: "Ada (V.O.)" as Ada',
    ]


def test_a_table_of_trips(folder):
    rows = "Vehicle,From,Dep,To,Arr,Type,Crew\na,X,6:00,Y,7:00,Service,9\na,Y,8:00,X,9:00,Empty,9"
    assert import_file(folder.write("t.csv", rows)).summary == [
        "Read as a table: 1 service trip, 1 empty trip, 1 unit, 2 stations",
        'Columns: "Vehicle" -> unit, "From" -> from, "Dep" -> dep, "To" -> to, "Arr" -> arr, "Type" -> kind',
        'Columns not used: "Crew"',
    ]


def test_a_note_does_not_fail_a_strict_check(folder):
    path = folder.write("a.yaml", "scenes: [[Ada Vale], [Ada]]")
    result = CliRunner().invoke(main, ["check", "--strict", str(path)])
    assert result.exit_code == 0
    assert ': note: "Ada" may be "Ada Vale"' in result.stderr
    assert result.stdout == "Checked 1 file: 0 errors, 0 warnings, 1 note\n"
