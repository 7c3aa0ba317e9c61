"""`fluidsym sweep`, as a user runs it."""

import csv
import io
import json
import math
import re
import sys

import pytest
from corpus import EXAMPLES, stem
from pytest import approx
from reference.hydraulics import G, head_loss

from fluidsym.cli import main

PIPE = ["L = 850 m", "eps = 0.25 mm", "nu = 1e-6 m2/s", "--find", "h_f"]
TANK = "type_A = surface\ntype_B = jet\nz_A = 5 m\nz_B = 2 m\nfind = v_B\nvary z_A = 3 to 7 m step 2\n"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FLUIDSYM_DEBUG", "1")

    def sweep(*arguments, code=0):
        assert main(["sweep", *map(str, arguments)]) == code
        captured = capsys.readouterr()
        return json.loads(captured.out) if "json" in arguments else captured.out + captured.err

    return sweep


def test_every_combination_is_solved(run):
    facts = run("vary Q = 10 to 30 L/s step 10", "vary D = 150; 200 mm", *PIPE, "--format", "json")
    assert facts["varied"]["Q"] == {"value": [10, 20, 30] * 2, "unit": "L/s"}
    expected = [head_loss(Q, D, 850, 0.25e-3, 1e-6) for D in (0.15, 0.2) for Q in (0.01, 0.02, 0.03)]
    assert facts["answers"]["h_f"]["si"] == approx(expected)
    assert facts["row_status"] == ["solved"] * 6


@pytest.mark.parametrize(
    ("line", "options", "values"),
    [
        ("vary T = 3 to 21 °C", [], [3, 4, 6, 8, 10, 12, 14, 16, 18, 20, 21]),
        ("vary T = 50 to 68 °F step 9", [], [50, 59, 68]),
        ("vary T = 10 to 21 °C step 5", [], [10, 15, 20]),
        ("vary T = 10 to 20 °C step 1", ["--points", 3], [10, 15, 20]),
        ("vary T = 30; 10; 20 °C", ["--points", 9], [30, 10, 20]),
    ],
)
def test_the_values_of_a_range(run, line, options, values):
    assert run(line, "fluid = water", "--find", "rho", *options, "--format", "json")["varied"]["T"]["value"] == values


def test_a_range_in_another_unit_than_the_given(run, tmp_path):
    (tmp_path / "a.fluid").write_text("h_L = 2 m\nrho = 800 kg/m3\nfind = w_L\nvary h_L = 1; 2 bar\n")
    assert run("a.fluid", "--format", "json")["answers"]["w_L"]["si"] == approx([125, 250])


def test_a_range_on_the_command_line_or_named_by_over_is_the_only_one(run, tmp_path):
    (tmp_path / "a.fluid").write_text(TANK + "vary z_B = 0; 1 m\n")
    assert list(run("a.fluid", "--format", "json")["varied"]) == ["z_A", "z_B"]
    for choice in (["--over", "z_B"], ["vary z_B = 0; 1 m"]):
        speeds = run("a.fluid", *choice, "--format", "json")["answers"]["v_B"]["si"]
        assert speeds == approx([math.sqrt(2 * G * 5), math.sqrt(2 * G * 4)])


def test_the_table_flags_its_rows_and_gives_the_data_that_stay(run):
    text = run("vary h_f = 1; 20 m", "Q = 10 L/s", "D = 100 mm", "L = 850 m", "nu = 1e-6 m2/s", "--find", "eps")
    assert re.search(r"\n  1 +– +no solution\n  20 +0\.\d+\n", text)
    assert "L = 850 m" in text and "g = 9.81" in text and "h_f =" not in text


def test_french_csv_has_decimal_commas_checks_and_cases(run, tmp_path):
    (tmp_path / "a.fluid").write_text(TANK + "check = v_B < 8 m/s\n[case haut]\nz_A = 12 m\n")
    run("a.fluid", "--lang", "fr", "-o", "a.csv")
    head, *rows = csv.reader(io.StringIO((tmp_path / "a.csv").read_text(encoding="utf-8-sig")), delimiter=";")
    assert head == ["Cas", "z_A [m]", "v_B [m/s]", "v_B < 8 m/s", "Remarques"]
    assert [(row[0], row[1], row[3]) for row in rows] == [
        ("", "3", "oui"),
        ("", "5", "oui"),
        ("", "7", "non"),
        ("haut", "", "non"),
    ]
    assert [float(row[2].replace(",", ".")) for row in rows] == approx([math.sqrt(2 * G * h) for h in (1, 3, 5, 10)])


def test_a_heading_is_no_formula_for_a_spreadsheet(run):
    assert run("vary Q = 1; 2 m3/s", "A = 2 m2", "--find=-v", "--format", "csv").startswith("Q [m³/s],'-v [m/s]")


@pytest.mark.parametrize(("name", "start"), [("a.svg", b"<?xml"), ("a.png", b"\x89PNG"), ("a.html", b"<!")])
def test_plots(run, tmp_path, name, start):
    run("vary D = 40; 50 mm", "vary Q = 0 to 0.5 L/s", *PIPE, "-o", name)
    written = (tmp_path / name).read_bytes()
    assert written.startswith(start) and (name != "a.html" or b"<figure" in written)


def test_a_plot_without_matplotlib_names_the_extra(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "fluidsym.teaching.sweep.plot", None)
    arguments = ("vary Q = 1 to 2 L/s", "D = 50 mm", *PIPE)
    assert "fluidsym[figures]" in run(*arguments, "-o", "a.svg", code=2)
    assert "<table" in run(*arguments, "--format", "html")


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["Q = 1 L/s", "D = 1 m"], 2, "nothing to sweep"),
        (["Q = 1 L/s", "D = 1 m", "lang = fr"], 2, "Aucune grandeur"),
        (["vary Q = 1 to 2 L/s", "D = 1 m", "--over", "D"], 2, "Choose Q"),
        (["vary Q = 1 to 2 L/s", "D = 1 m", "--points", "1"], 2, "--points"),
        (["vary Q = 1 to 2 L/s step 1e-12", "D = 1 m"], 2, "longer steps"),
        (["vary Q = 1 to 2 L/s", "symbols = D"], 2, "symbols"),
        (["vary Q = 1 to 2 L/s", "Q = 2*v*1 [m2]", "D = 1 m"], 2, "worked out"),
        (["vary Q = 1 to 2 L/s", "--find", "v"], 1, "Give D"),
    ],
)
def test_a_refusal_leaves_the_output_as_it_was(run, tmp_path, arguments, code, words):
    (tmp_path / "kept.csv").write_text("kept")
    assert words in run(*arguments, "-o", "kept.csv", code=code)
    assert (tmp_path / "kept.csv").read_text() == "kept"


@pytest.mark.parametrize("path", [each for each in EXAMPLES if "\nvary " in each.read_text(encoding="utf-8")], ids=stem)
def test_the_examples_that_have_ranges(run, path):
    assert re.search(r"\n  -+   -+", run(path, "--points", 3))


@pytest.mark.parametrize("line", ["check = 5 m/s < v_B <= 9 m/s", "check 5 m/s < v_B, v_B <= 9 m/s\t# two"])
def test_each_check_of_a_line_has_its_own_verdicts(run, line):
    speeds = [math.sqrt(2 * G * fall) for fall in (1, 3, 5)]
    assert run(TANK, line, "--format", "json")["checks"] == {
        "5 m/s < v_B": [each > 5 for each in speeds],
        "v_B <= 9 m/s": [each <= 9 for each in speeds],
    }


def test_a_case_with_its_own_value_is_not_labelled_with_those_of_the_range(run, monkeypatch):
    from fluidsym.figures.chart import Chart
    from fluidsym.render.wording import say

    legends = []
    monkeypatch.setattr(Chart, "key", lambda chart: legends.append([say(name, "en") for _, name in chart.entries]))
    problem = "vary Q = 1 to 5 L/s\nvary D = 40; 50 mm\nfind = v\n[case wide]\nD = 80 mm\nfind = v\n"
    run(problem, "-o", "a.svg")
    assert legends == [["D = 40 mm", "D = 50 mm", "Case “wide”"]]
