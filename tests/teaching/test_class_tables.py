"""`fluidsym grade` reads a class's table as forms and spreadsheets export it.

With 3 L/s in 120 m of pipe, v = 1.528 m/s, Re = 763.9 and h_f = 23.92 m.
"""

import datetime
import io

import openpyxl
import pytest
from classroom_kit import PIPE

FIXED = "\n".join(line for line in PIPE.splitlines() if not line.startswith("vary"))
EXPORTS = {
    "plain": "student,v,Re,h_f\n007,1.53 m/s,764,23.9 m\n",
    "units in the headings": "id,v [cm/s],Re (-),h_f in mm\n007,153,764,23900\n",
    "a row of units": "id,v,Re,h_f\n,km/h,-,(cm)\n007,5.5,764,2390\n",
    "three decimals": "id;v [m/s];Re;h_f\n007;1,528;764;23.9 m\n",
    "bare numbers": "id\tv\tRe\th_f\n007\t1.53\t764\t23.9\n",
    "french excel": "Notes du TP;;;;;\r\n;;;;;\r\nN° étudiant;Nom;Prénom;Vitesse (m/s);Nombre de Reynolds;"
    "Perte de charge linéaire en m\r\n007;Dupré;Zoé;1,53;764;23,9\r\n;;;;;\r\n",
    "google forms": '"Timestamp","Email Address","Score","What is your student number?","What is the head loss at this'
    ' velocity?","Find the Reynolds number.","1. Mean velocity (in m/s)"\n'
    '"2026/03/02 9:14:05 AM GMT+1","a@u.org","0 / 3","007","23,9 m","764","1.53"\n',
    "google quiz": "Username,Student ID,Give v,Give v [Score],Give v [Feedback],Give Re,Give Re [Score],Give h_f\n"
    "a1@u.org,007,1.53 m/s,0.00 / 1,,764,0.00 / 1,23.9 m\n",
    "microsoft forms": "ID;Heure de début;Heure de fin;Adresse de messagerie;Nom;Total des points;N° étudiant;"
    "Quelle est la vitesse ?;Points - Quelle est la vitesse ?;Que vaut Re ?;Quelle est la perte de charge ?\n"
    "1;2/3/26 9:14;2/3/26 9:20;anonymous;;0;007;1,53 m/s;0;764;23,9 m\n",
    "moodle": '"Last name","First name","ID number","Email address",State,"Started on",Completed,"Time taken",'
    'Grade/10.00,"Question 1","Response 1","Question 2","Response 2","Question 3","Response 3"\n'
    'Lee,Ann,007,a@u.org,Finished,"2 March 2026 9:14 AM","2 March 2026 9:20 AM","6 mins",5.00,A,1.53,B,764,C,23.9\n',
    "moodle cloze": 'Nom,Prénom,"Numéro d’identification",État,"Temps utilisé","Note/10,00","Réponse 1"\n'
    'Lee,Ann,007,Terminé,"6 min","5,00","partie 1 : 1,53; partie 2 : 764; partie 3 : 23,9"\n',
    "numbered": "id,Q1,Q2,Q3\n007,1.53 m/s,764,23.9 m\n",
    "nothing in common": "id,first,second,third\n007,1.53 m/s,764,23.9 m\n",
}


@pytest.fixture
def graded(teacher):
    teacher.write("pipe.fluid", FIXED)

    def run(table, *options, encoding="utf-8"):
        teacher.write("answers.csv", table, encoding)
        return teacher.json("grade", "pipe.fluid", "answers.csv", *options)

    return run


def marks(facts):
    return [(each["id"], each["mark"], each["status"]) for each in facts["students"]]


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_understood(graded, name):
    assert marks(graded(EXPORTS[name])) == [("007", 3, "marked")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_usual_encoding_keeps_the_names(graded, encoding):
    assert graded(EXPORTS["french excel"], encoding=encoding)["students"][0]["name"] == "Zoé Dupré"


def test_a_workbook_is_read(graded):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["ID", "Start time", "Email", "Name", "Velocity (m/s)", "Re", "Friction loss"])
    book.active.append([1, datetime.datetime(2026, 3, 2), "a@u.org", "Ann", 1.528, 764, "23,9 m"])
    book.save(content)
    assert marks(graded(content.getvalue(), "--lang", "fr")) == [("a@u.org", 3, "marked")]


def test_no_row_is_dropped_and_none_stops_the_others(graded):
    table = (
        "id,v,Re,h_f\n"
        "short,1.53 m/s\n"
        "\n"
        "blank,,-,\n"
        "commas,1,53 m/s,764,23.9 m\n"
        "long,1.53 m/s,764,23.9 m,see,my sheet\n"
        "words,no idea,764,23.9 m\n"
        'quote,"1.53 m/s,764,23.9 m\n'
        f"huge,1e999 m/s,{'9' * 5000},1/0\n"
        ",1.53 m/s,764,23.9 m\n"
        "last,1.53 m/s,764,23.9 m\n"
        "Overall average,1.53 m/s,764,23.9 m\n"
    )
    assert marks(graded(table)) == [
        ("short", 1, "marked"),
        ("blank", 0, "marked"),
        ("commas", 3, "review"),
        ("long", None, "unmarked"),
        ("words", 2, "review"),
        ("quote", 2, "review"),
        ("huge", 0, "review"),
        ("", 3, "marked"),
        ("last", 3, "marked"),
        ("Overall average", None, "unmarked"),
    ]


def test_a_fault_of_our_own_costs_one_row(graded, monkeypatch):
    from fluidsym.teaching.tutor.checking import Checker

    check = Checker.check
    monkeypatch.delenv("FLUIDSYM_DEBUG")
    monkeypatch.setattr(
        Checker, "check", lambda self, given, *rest: check(self, given, *rest) if given["Re"] != "1" else 1 / 0
    )
    assert marks(graded("id,Re\na,1\nb,764\n")) == [("a", None, "unmarked"), ("b", 1, "marked")]


def test_the_last_attempt_with_an_answer_counts(graded):
    facts = graded("id,Re\n007,5\n7,764\n07,\n")
    assert marks(facts) == [("007", 0, "superseded"), ("7", 1, "marked"), ("07", 0, "superseded")]


def test_two_names_with_one_id_both_count(graded):
    assert marks(graded("id,name,Re\n1,Ann,764\n1,Bob,5\n")) == [("1", 1, "review"), ("1", 0, "review")]


def test_one_student_s_missing_unit_is_not_made_up(graded):
    facts = graded("id,v\na,1.53 m/s\nb,153 cm/s\nc,1.53\n")
    assert [each["answers"]["v"]["verdict"] for each in facts["students"]] == ["correct", "correct", "wrong"]


def test_bare_numbers_in_si_are_told_from_those_in_the_unit_asked(graded, teacher):
    teacher.write("pipe.fluid", FIXED.replace("find = v,", "find = v [cm/s],"))
    for typed, unit in (("153", "cm/s"), ("1.53", "m/s")):
        facts = graded(f"id,v\na,{typed}\n")
        assert (marks(facts), facts["columns"]["v"]["unit"]) == ([("a", 1, "marked")], unit)
        assert any(f"v [{unit}]" in each for each in facts["notes"])


def test_steps_and_cases_can_have_columns(graded, teacher):
    teacher.write("pipe.fluid", f"{FIXED}\n[case double]\nQ = 6 L/s\nfind = h_f")
    for heading in ("double/h_f", "Friction loss (double)"):
        facts = graded(f"id,A,h_f,{heading}\na,19.6 cm2,23.9 m,47.8 m\n")
        assert (list(facts["columns"]), marks(facts)) == (["A", "h_f", "double/h_f"], [("a", 3, "marked")])


def test_the_teacher_can_say_what_a_column_holds(graded):
    table = "who,team,x = ?\nann,4,2390\n"
    assert marks(graded(table, "--column", "who=id", "--column", "x = ?=h_f [cm]")) == [("ann", 1, "marked")]


def test_a_column_that_is_left_out_is_named(graded):
    notes = " ".join(graded("id,team,v,Re\na,4,1.53 m/s,764\n")["notes"])
    assert "“team”" in notes
    assert "No column holds h_f" in notes


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("id,colour\na,red\n", "No column of"),
        ("id,v,v [cm/s]\na,1,2\n", "Two columns hold v"),
        ("id,v\n", "no row of answers"),
        ("", "answers.csv"),
    ],
)
def test_a_table_that_cannot_be_graded_is_explained(teacher, table, said):
    teacher.write("answers.csv", table)
    teacher.run("grade", "pipe.fluid", "answers.csv", code=2)
    assert said in teacher.err


@pytest.mark.parametrize("headings", ["Q_1,Q_2", "Q1,Q2"])
def test_two_flows_are_not_taken_for_questions_one_and_two(graded, teacher, headings):
    pipes = "".join(f"[pipe {name}]\nA = 100 cm2\nv = {speed} m/s\n" for name, speed in ((1, 1), (2, 3)))
    teacher.write("pipe.fluid", f"path = A > 1 > B\npath = A > 2 > B\nfind = Q_2, Q_1\n{pipes}")
    assert marks(graded(f"id,{headings}\na,10 L/s,30 L/s\n")) == [("a", 2, "marked")]
