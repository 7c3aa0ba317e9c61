"""Each student is marked against their own variant, or the teacher is told why not."""

import pytest
from classroom_kit import PIPE, pipe_answers

IDS = [f"0{2190 + 37 * number}" for number in range(8)]


def table(answers, heading="id", before=lambda who: who):
    rows = (f"{before(who)},{each['v']:.4g},{each['Re']:.4g},{each['h_f']:.4g}" for who, each in answers.items())
    return "\n".join((f"{heading},v [m/s],Re,h_f [m]", *rows)) + "\n"


def by_id(teacher, seed):
    teacher.write("class.csv", "id,email\n" + "".join(f"{each},s{each}@u.org\n" for each in IDS))
    return teacher.right_answers("--roster", "class.csv", "--seed", seed)


def graded(teacher, content, *options):
    teacher.write("answers.csv", content)
    return teacher.json("grade", "pipe.fluid", "answers.csv", *options)


def refusal(teacher, content, *options):
    teacher.write("answers.csv", content)
    teacher.run("grade", "pipe.fluid", "answers.csv", "-o", "marks.csv", *options, code=2)
    assert not (teacher.folder / "marks.csv").exists()
    return teacher.err


def marks(facts):
    return [each["mark"] for each in facts["students"]]


def test_numbered_variants_need_no_option_with_the_usual_seed(teacher):
    facts = graded(teacher, table(teacher.right_answers("-n", 6), "Variant"))
    assert (facts["variants"], marks(facts), facts["warnings"]) == ("numbered", [3] * 6, [])


def test_ids_that_lost_their_zeros_keep_their_variants(teacher):
    facts = graded(teacher, table(by_id(teacher, 7), before=int), "--seed", 7)
    assert (facts["variants"], marks(facts)) == ("by_id", [3] * 8)


def test_a_class_that_had_the_original_is_recognised(teacher):
    facts = graded(teacher, table(dict.fromkeys(IDS[:2], pipe_answers(3, 120))))
    assert (facts["variants"], marks(facts), facts["warnings"]) == ("original", [3, 3], [])


def test_the_key_grades_itself(teacher):
    teacher.run("variants", "pipe.fluid", "--seed", 918273, "-o", "key.csv")
    assert marks(teacher.json("grade", "pipe.fluid", "key.csv")) == [3] * 10


@pytest.mark.parametrize("options", [[], ["--seed", 8]])
def test_a_forgotten_or_wrong_seed_is_found(teacher, options):
    assert refusal(teacher, table(by_id(teacher, 42)), *options).endswith("with --seed 42\n")


def test_the_seed_of_numbered_variants_is_found(teacher):
    assert "--seed 2026" in refusal(teacher, table(teacher.right_answers("-n", 5, "--seed", 2026), "variant"))


def test_an_unusual_seed_is_asked_for(teacher):
    content = table(by_id(teacher, 8675309))
    assert "no better than chance" in refusal(teacher, content)
    assert "do not confirm" in graded(teacher, content, "--seed", 1)["warnings"][0]


def test_ranges_that_were_changed_after_printing_are_noticed(teacher):
    content = table(by_id(teacher, 1))
    teacher.write("pipe.fluid", PIPE.replace("to 300 m", "to 310 m").replace("to 6 L/s", "to 6.5 L/s"))
    assert "Nothing was graded" in refusal(teacher, content)


def test_the_advice_for_the_wrong_column_of_ids_works(teacher):
    teacher.write("class.txt", "\n".join(f"s{each}@u.org" for each in IDS))
    content = table(teacher.right_answers("--roster", "class.txt"), "id,Email", lambda who: f"{who[1:6]},{who}")
    assert '--column "Email=id"' in refusal(teacher, content)
    assert marks(graded(teacher, content, "--column", "Email=id")) == [3] * 8


def test_a_weak_class_is_not_mistaken_for_a_wrong_seed(teacher):
    answers = by_id(teacher, 1)
    for at, each in enumerate(answers.values()):
        each |= {"Re": each["Re"] * 1.37, "h_f": each["h_f"] * 2.91, "v": each["v"] * (1.61 if at < 2 else 1)}
    facts = graded(teacher, table(answers))
    assert [each["answers"]["v"]["verdict"] for each in facts["students"]] == ["wrong"] * 2 + ["correct"] * 6


def test_a_mistyped_variant_number_costs_only_its_row(teacher):
    answers = teacher.right_answers("-n", 9)
    typed = {1: "2", 3: "", 4: "four", 5: "4000", 6: "n° 6"}
    students = graded(teacher, table(answers, "variant", lambda who: typed.get(who, who)))["students"]
    assert [each["status"] for each in students] == ["review", "marked", *["unmarked"] * 3, *["marked"] * 4]
    assert "right for other data: Variant 1" in students[0]["notes"][0]


def test_a_roster_finds_students_by_address_and_lists_the_absent(teacher):
    answers = by_id(teacher, 3)
    answers["stranger"] = answers.pop(IDS[0])
    facts = graded(teacher, table(answers, "Email", "S{}@u.org".format), "--roster", "class.csv", "--seed", 3)
    assert [(each["id"], each["mark"], each["status"]) for each in facts["students"]] == [
        *((each, 3, "marked") for each in IDS[1:]),
        ("Sstranger@u.org", None, "unmarked"),
        (IDS[0], None, "absent"),
    ]


def test_moodle_s_own_export_tells_the_variant(teacher):
    rows = (
        f'A,B{n},"Variant {n}\nA pipe…","part 1: {each["v"]:.3g}; part 2: {each["Re"]:.4g}; part 3: "\n'
        for n, each in teacher.right_answers("-n", 3).items()
    )
    assert marks(graded(teacher, "Last name,First name,Question 1,Response 1\n" + "".join(rows))) == [2] * 3


def test_moodle_questions_from_different_variants_are_not_marked_as_one(teacher):
    right = teacher.right_answers("-n", 1)[1]
    rows = (f"s{n}" + "".join(f",Variant {n if name == 'Re' else 1},{right[name]}" for name in right) for n in (1, 2))
    headings = "id" + "".join(f",Question {n},Response {n}" for n in (1, 2, 3))
    assert marks(graded(teacher, "\n".join((headings, *rows)))) == [3, None]


def test_givens_copied_with_no_unit_are_in_that_of_the_sheet(teacher):
    drawn = teacher.json("variants", "pipe.fluid", "-n", 4)["variants"]
    data = [[each["givens"][name]["value"] for name in "QL"] for each in drawn]
    copied = [data[0][0], f"{data[1][0]} L/s", f"{data[2][0] * 3.6} m3/h", data[3][0] + 1]
    rows = (f"{at + 1},{copied[at]},{pipe_answers(*each)['v']:.4g} m/s" for at, each in enumerate(data))
    assert marks(graded(teacher, "\n".join(("variant,Q,v", *rows)))) == [1, 1, 1, None]


PRESSURES = "rho = 1000 kg/m3\nQ = 10 L/s\nfind = p_2\n[point 1]\nD = 0.1 m\nz = 0\n{}\n[point 2]\nD = 50 mm\nz = 3 m"
LOSS = "rho = 1000 kg/m3\nD = 100 mm\nL = 100 m\nf = 0.02\nfind = Q\n{}"


@pytest.mark.parametrize(
    "problem",
    [
        PRESSURES.format("vary p = 1 to 4 barg"),
        LOSS.format("vary h_f = 0.2 to 1 bar"),
        LOSS.format("vary h_f = 2 to 10 mCE"),
    ],
    ids=["gauge", "a head as a pressure", "a water column"],
)
def test_a_given_is_compared_in_the_form_that_the_sheet_has(teacher, problem):
    teacher.write("pipe.fluid", problem)
    teacher.run("variants", "pipe.fluid", "-n", 4, "-o", "key.csv")
    assert marks(teacher.json("grade", "pipe.fluid", "key.csv")) == [1] * 4


@pytest.mark.parametrize(
    ("asked", "unit", "factor"),
    [("v [km/h]", "km/h", 3.6), ("v [km/h]", "m/s", 1), ("h_f [kPa]", "kPa", 0.9 * 9.81), ("h_f [kPa]", "m", 1)],
)
def test_the_unit_of_bare_answers_is_found_when_variants_are_far_from_the_original(teacher, asked, unit, factor):
    problem = PIPE.replace("Q = 3 L/s", "Q = 6 L/s\nrho = 900 kg/m3").replace("1 to 6 L/s", "1 to 3 L/s")
    teacher.write("pipe.fluid", problem.replace("v, Re, h_f", asked))
    name = asked.split()[0]
    rows = (f"{number},{each[name] * factor:.4g}" for number, each in teacher.right_answers("-n", 9).items())
    facts = graded(teacher, "\n".join((f"variant,{name}", *rows)))
    assert (facts["columns"][name]["unit"], marks(facts)) == (unit, [1] * 9)
