"""lpcert steps: the textbook method, its views and the user's own pivots."""

import csv
import json
import shutil
import subprocess
from fractions import Fraction

import pytest

NEEDS_PHASE_ONE = "Maximize\n z: 2 x - y\nSubject To\n a: x + y >= 2\n b: x - y <= 1\n c: y <= 3\nEnd\n"
GENERAL = (
    "Minimize\n cost: x - 2 y + 5\nSubject To\n sum: x + y = 4\n gap: x - y >= -9\n"
    "Bounds\n x free\n 1 <= y <= 6\nEnd\n"
)
MARKUP = ["<b>&amp;", "a|b*c*", "\\input{x}$%#", "[l](u)`_^~"]


@pytest.fixture
def written(tmp_path):
    def write(text, name="model.lp"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


@pytest.fixture
def steps(lpcert, lpcert_verify, written):
    """The steps of a model, once the separate checker has accepted their certificate."""

    def run(model, *flags):
        result = json.loads(lpcert("steps", model, "--json", *flags).stdout)
        lpcert_verify(model, written(json.dumps(result["certificate"]), "certificate.json"))
        return result

    return run


def objectives(result):
    return [step["objective"] for step in result["steps"]]


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("three-pivots", ["0", "27", "111/4", "28"]),
        ("two-pivots", ["0", "25/2", "13"]),
        ("equalities", ["0", "-9", "-11"]),
    ],
)
def test_objectives_are_the_textbooks(steps, shared, name, expected):
    assert objectives(steps(shared / "data/textbook" / f"{name}.lp")) == expected


@pytest.mark.parametrize("rule", ["dantzig", "bland", "lexicographic"])
def test_textbook_corpus(steps, shared, rule):
    folder = shared / "data/textbook"
    for row in csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t"):
        if row["file"] != "klee-minty-30.lp":
            certificate = steps(folder / row["file"], "--rule", rule)["certificate"]
            assert (certificate["status"], certificate.get("objective", "-")) == (
                row["status"],
                row["objective"],
            )


def test_klee_minty_visits_every_corner(steps, lpcert, shared):
    assert len(steps(shared / "data/textbook/klee-minty-5.lp")["steps"]) == 32
    assert "lpcert solve" in lpcert("steps", shared / "data/textbook/klee-minty-30.lp", expect=3).stderr


def test_chvatal_cycles_under_dantzig_only(steps, shared):
    model = shared / "data/textbook/chvatal-cycling.lp"
    assert steps(model)["cycle"] == {"from": 0, "to": 6}
    assert "cycle" not in steps(model, "--rule", "bland")


def test_bland_takes_over_from_a_cycle(steps, lpcert, root):
    model = root / "examples/cycling.lp"
    result = steps(model)
    assert result["steps"][6]["repeats"] == 0
    assert [step["chosen_by"] for step in result["steps"][5:7]] == ["dantzig", "bland"]
    assert "This is Dictionary 0 again: the rule is in a cycle of 6 pivots" in words(
        lpcert("steps", model).stdout
    )
    for rule in ("bland", "lexicographic"):
        assert "cycle" not in steps(model, "--rule", rule)
        assert "cycle" not in lpcert("steps", model, "--rule", rule).stdout


def test_auxiliary_problem(steps, written):
    result = steps(written(NEEDS_PHASE_ONE))["steps"]
    assert [(step["phase"], step["objective"]) for step in result] == [
        (1, "0"), (1, "-2"), (1, "-1/2"), (1, "0"), (2, "5/2"), (2, "5"),
    ]  # fmt: skip
    assert (result[0]["entering"], result[0]["leaving"], result[0]["primal_feasible"]) == ("x0", "s_a", False)


def test_x0_is_pivoted_out_when_it_stays_basic(lpcert, written):
    model = written("Maximize\n z: x + y\nSubject To\n one: 2 x + 2 y = 2\nEnd\n")
    text = words(lpcert("steps", model, "--pivot", "x0:one_lower", "--pivot", "x:one_upper").stdout)
    assert "x0 is 0 but still basic, so it leaves" in text


def test_every_change_to_standard_form_is_told(lpcert, written):
    text = words(lpcert("steps", written(GENERAL)).stdout)
    for part in ("z is minus its objective", "x = x_plus - x_minus", "inequalities: sum", "by -1: gap",
                 "rows: y_upper and y_lower", "the objective is -9, at x = -2 and y = 6"):  # fmt: skip
        assert part in text


def test_dictionary_is_aligned(lpcert, root):
    assert (
        """
         z =  9 + 3 x2 + x3 -  9 s_first
        x1 =  1             -    s_first
  s_second =  3 -   x2      +  6 s_first
   s_third = 63 - 6 x2 - x3 + 18 s_first
"""
        in lpcert("steps", root / "examples/klee-minty.lp").stdout
    )


def test_tableau_marks_the_pivot_and_shows_the_inverse(lpcert, root):
    text = words(lpcert("steps", root / "examples/production.lp", "--view", "tableau", "--inverse").stdout)
    assert "s_orders [1] -1 0 0 0 1 10" in text
    assert "z -45 -40 0 0 0 0 0" in text
    last = text.split("Basis inverse")[-1]
    assert "chairs 0 -1/5 2/5 0" in last
    assert "It is primal feasible and dual feasible." in last
    assert text.count("primal feasible, but not dual feasible") == 3


@pytest.mark.parametrize("pivot", ["x3:third", "x3:s_third", "x3:x6"])
def test_own_pivot(steps, root, pivot):
    assert objectives(steps(root / "examples/klee-minty.lp", "--pivot", pivot)) == ["0", "81"]


@pytest.mark.parametrize(
    ("pivots", "reason"),
    [
        (["chairs:wood"], "fails the ratio test: chairs would rise to 30 and make s_orders negative (-20)"),
        (["tables:orders"], "s_orders grows with tables"),
        (["wood:labour"], "s_wood cannot enter, because it is basic already"),
        (["chairs:tables"], "tables cannot leave, because it is not basic"),
        (["chairs:orders", "orders:chairs"], "in dictionary 1: s_orders has the coefficient -45"),
        (["x0:wood"], "auxiliary problem only"),
        (["stools:wood"], "nonbasic: chairs, tables; basic: s_wood,"),
        (["chairs"], "colon"),
    ],
)
def test_a_refused_pivot_gets_its_reason(lpcert, root, pivots, reason):
    flags = [f"--pivot={pivot}" for pivot in pivots]
    assert reason in lpcert("steps", root / "examples/production.lp", *flags, expect=2).stderr


def test_a_refused_pivot_leaves_the_steps_so_far(lpcert, written):
    result = json.loads(
        lpcert("steps", written(NEEDS_PHASE_ONE), "--json", "--pivot", "x:a", expect=2).stdout
    )
    assert len(result["steps"]) == 1
    assert "certificate" not in result
    assert "x0 has to enter first" in result["refused"]


def test_limits(lpcert, root):
    model = root / "examples/klee-minty.lp"
    assert "lpcert solve" in lpcert("steps", model, "--max-size", 2, expect=2).stderr
    lpcert("steps", model, "--max-pivots", 6, expect=3)
    lpcert("steps", model, "--max-pivots", 7, "--max-size", 3)
    lpcert("steps", model, "--time-limit", 0, expect=3)
    lpcert("steps", model, "--json", "--as", "latex", expect=2)


@pytest.mark.parametrize("rows", ["", " a: x <= 4\n"])
def test_crossed_bounds_are_named_and_their_multipliers_shown(lpcert, written, rows):
    model = written(f"Minimize\n 0 x + 3\nSubject To\n{rows}Bounds\n 3 <= x <= 1\nEnd\n")
    text = words(lpcert("steps", model).stdout)
    assert "maximise z = -3 " in text
    assert "x_upper s_x_upper 1/2 x_lower s_x_lower 1/2" in text
    assert "a lower bound lies above its upper bound: x." in text
    assert "Farkas multipliers are" not in text


@pytest.fixture
def markup_model(written):
    columns = "".join(f" {name} obj -1\n {name} r:{name} 2\n" for name in MARKUP)
    rows = "".join(f" L r:{name}\n" for name in MARKUP)
    sides = "".join(f" rhs r:{name} 3\n" for name in MARKUP)
    return written(f"NAME m\nROWS\n N obj\n{rows}COLUMNS\n{columns}RHS\n{sides}ENDATA\n", "markup.mps")


def test_names_may_hold_a_colon(steps, markup_model):
    result = steps(markup_model, "--pivot", f"{MARKUP[1]}:r:{MARKUP[1]}")
    assert result["steps"][0]["entering"] == MARKUP[1]
    assert Fraction(objectives(result)[1]) == Fraction(-3, 2)


@pytest.mark.parametrize("command", [["steps"], ["steps", "--view=tableau", "--inverse"], ["explain"]])
def test_names_are_text_in_markdown_and_latex(lpcert, markup_model, tmp_path, command):
    markdown = lpcert(*command, markup_model, "--as", "markdown").stdout
    for escaped in ("&lt;b&gt;&amp;amp\\;", r"a\|b\*c\*", r"\\input\{x\}\$\%\#", r"\[l\]\(u\)\`\_\^\~"):
        assert escaped in markdown
    lpcert(*command, markup_model, "--as", "latex", "-o", "steps.tex")
    latex = (tmp_path / "steps.tex").read_text()
    assert r"\textbackslash{}input\{x\}\$\%\#" in latex
    assert not any(name in latex or name in markdown for name in MARKUP)
    if shutil.which("pdflatex"):
        subprocess.run(["pdflatex", "-halt-on-error", "-draftmode", "steps.tex"], cwd=tmp_path, check=True,
                       stdin=subprocess.DEVNULL)  # fmt: skip


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("command", [["steps"], ["steps", "--view=tableau", "--inverse"], ["explain"]])
def test_latex_stays_on_the_page(lpcert, root, written, tmp_path, command):
    model = root / "examples/max-flow.lp"
    if command == ["explain"]:
        total = " + ".join(f"{'long_' * 15}{at}" for at in range(80))
        model = written(f"Minimize\n {total}\nSubject To\n a: {total} >= 1\nEnd\n")
    lpcert(*command, model, "--as", "latex", "-o", "wide.tex")
    typeset = ["pdflatex", "-halt-on-error", "-draftmode", "wide.tex"]
    log = subprocess.run(typeset, cwd=tmp_path, check=True, stdin=subprocess.DEVNULL, capture_output=True)
    assert b"Overfull" not in log.stdout
