"""Whose each row is: its student in the roster, and which of a student's rows counts."""

from collections import Counter
from collections.abc import Sequence

from fluidsym.messages import Message
from fluidsym.teaching.grading.submissions import Submission
from fluidsym.teaching.table_words import words_of
from fluidsym.teaching.variants.people import IDENTITIES, Student
from fluidsym.teaching.variants.variants import id_key


def match_roster(submissions: list[Submission], roster: Sequence[Student], variants_by_id: bool) -> None:
    """Give each row its student of the roster, and add a row for each student who has none."""
    keyed = [(each, {id_key(each.id), id_key(each.email), _name_key(each.name)} - {""}) for each in roster]
    counts = Counter(key for _, keys in keyed for key in keys)
    known = {key: student for student, keys in keyed for key in keys if counts[key] == 1}
    for submission in submissions:
        typed = submission.identities
        keys = (_name_key(typed[kind]) if kind == "name" else id_key(typed[kind]) for kind in IDENTITIES)
        found = list(dict.fromkeys(known[key] for key in keys if key in known))
        if len(found) == 1:
            submission.student = found[0]
            if typed["id"] and known.get(id_key(typed["id"])) is None:
                submission.doubt(Message("grade.row.other_id", id=typed["id"]))
        elif submission.status != "unmarked":
            two = Message("grade.row.two_students", students=[each.heading for each in found])
            why = two if found else Message("grade.row.not_in_roster")
            if variants_by_id:
                submission.set_aside(why)
            else:
                submission.doubt(why)
    present = {each.student for each in submissions}
    submissions += [Submission(0, each, status="absent") for each in roster if each not in present]


def _name_key(name: str) -> str:
    return " ".join(sorted(words_of(name)))


def settle_repeats(submissions: Sequence[Submission]) -> None:
    """Of a student's rows, the last that holds an answer counts. The others are marked too, for the teacher to see."""
    by_student: dict[str, list[Submission]] = {}
    for each in submissions:
        if each.student.id and each.counts:
            by_student.setdefault(id_key(each.student.id), []).append(each)
    for rows in by_student.values():
        kept = next((each for each in reversed(rows) if each.answers), rows[-1])
        others = [each for each in rows if each is not kept]
        if len({_name_key(each.identities["name"]) for each in rows} - {""}) > 1:
            for each in rows:  # one of two students mistyped an id
                each.doubt(Message("grade.row.shared_id", lines=[str(row.line) for row in rows if row is not each]))
            continue
        for each in others:
            each.status = "superseded"
            each.notes.append(Message("grade.row.superseded", line=str(kept.line)))
