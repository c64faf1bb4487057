"""lpcert explain. tests/unit/analysis_test.cpp checks conflicts and ranges by solving again."""

import json
import os
import pty
import signal
import subprocess
from fractions import Fraction

import pytest


@pytest.fixture
def explain(lpcert, lpcert_verify, tmp_path):
    """The explanation of a model, once the separate checker has accepted its certificate."""

    def run(model, *flags):
        result = json.loads(lpcert("explain", model, "--json", *flags).stdout)
        (tmp_path / "certificate.json").write_text(json.dumps(result["certificate"]))
        lpcert_verify(model, "certificate.json")
        return result

    return run


def words(text):
    return " ".join(text.split())


def ranged(result):
    return {
        item["name"] for item in result["rows"] + result["columns"] if {"rhs_range", "cost_range"} & set(item)
    }


def test_optimum(explain, root):
    result = explain(root / "examples/production.lp")
    assert (result["status"], result["objective"], result["degenerate"]) == ("optimal", "710", False)
    assert [(term["name"], term["multiplier"]) for term in result["proof"]] == [
        ("labour", "7"),
        ("varnish", "6"),
    ]
    assert result["rows"][0] == {
        "name": "wood", "basic": True, "activity": "105/2", "side": "upper", "slack": "15/2",
        "shadow_price": "0", "rhs_range": {"lower": "105/2", "upper": None},
    }  # fmt: skip
    assert result["rows"][1]["rhs_range"] == {"lower": "271/6", "upper": "971/16"}
    assert result["columns"][0]["cost_range"] == {"lower": "30", "upper": "80"}


def test_optimum_in_words(lpcert, root):
    text = words(lpcert("explain", root / "examples/production.lp").stdout)
    assert text.startswith("Optimal: the greatest value of profit is 710.")
    assert "7 labour 3 chairs + 4 tables <= 56 392" in text
    assert "wood 52.5 <= 60 7.5 0 52.5 inf" in text
    assert "The basis is not degenerate" in text


def test_degeneracy_and_a_constant(explain, lpcert, tmp_path):
    (tmp_path / "m.lp").write_text(
        "Maximize\n x + y + 4\nSubject To\n a: x + y <= 1\n b: 2 x + 2 y <= 2\nEnd\n"
    )
    result = explain("m.lp")
    assert (result["objective"], result["degenerate"], result["dual_degenerate"]) == ("5", True, True)
    text = words(lpcert("explain", "m.lp").stdout)
    assert "(constant) 4" in text
    assert "The left sides and the constant add up to" in text
    assert "The basis is degenerate" in text


def test_long_numbers_are_rounded_unless_exact(lpcert, tmp_path):
    (tmp_path / "m.lp").write_text("Maximize\n x\nSubject To\n a: 3.00000000000001 x <= 1\nEnd\n")
    assert "x ~0.33333333 >= 0" in words(lpcert("explain", "m.lp").stdout)
    assert "~0.33333333 " not in lpcert("explain", "m.lp", "--exact").stdout


def test_choosing_ranges(explain, lpcert, root):
    model = root / "examples/production.lp"
    assert ranged(explain(model, "--ranges", "none")) == set()
    assert ranged(explain(model, "--range", "labour", "--range", "tables", "--range", "labour")) == {
        "labour",
        "tables",
    }
    assert len(ranged(explain(model, "--ranges", "all"))) == 6
    assert "stools" in lpcert("explain", model, "--range", "stools", expect=2).stderr


def test_conflict(explain, lpcert, root):
    result = explain(root / "examples/infeasible.lp")
    members = [(member["kind"], member["name"], member["side"]) for member in result["conflict"]]
    assert members == [
        ("row", "labour", "upper"),
        ("row", "contract", "lower"),
        ("column", "tables", "lower"),
    ]
    assert (
        sum(Fraction(member["multiplier"]) * Fraction(member["bound"]) for member in result["conflict"]) == 1
    )
    assert result["dual_infeasible"] is False
    assert (
        "2 rows and 1 bound cannot hold together" in lpcert("explain", root / "examples/infeasible.lp").stdout
    )


def test_both_infeasible(explain, lpcert, tmp_path):
    (tmp_path / "m.lp").write_text("Maximize\n x\nSubject To\n a: y <= -1\nEnd\n")
    result = explain("m.lp")
    assert result["dual_infeasible"] is True
    assert list(result["ray"]) == ["x"]
    assert "The dual is infeasible as well" in lpcert("explain", "m.lp").stdout


def test_unbounded(explain, lpcert, root):
    result = explain(root / "examples/unbounded.lp")
    ray = {name: Fraction(value) for name, value in result["ray"].items()}
    assert Fraction(result["objective_per_step"]) == 3 * ray["arabica"] + 2 * ray["robusta"] > 0
    assert "Unbounded: profit can rise for ever." in lpcert("explain", root / "examples/unbounded.lp").stdout


def test_a_stop_is_undecided(lpcert, root):
    assert lpcert("explain", root / "examples/diet.lp", "--time-limit", 0, expect=3).stdout == ""


@pytest.mark.parametrize(
    ("words", "stop", "code"),
    [
        (["explain", "--json"], signal.SIGINT, 0),
        (["explain", "--json", "--ranges=all"], signal.SIGALRM, 0),
        (["report"], signal.SIGTERM, 0),
        (["report", "wrong.txt"], signal.SIGTERM, 1),
    ],
)
def test_a_stop_during_ranging(lpcert, tmp_path, words, stop, code):
    """The time limit arrives as SIGALRM. The model is solved at once, and has minutes of ranging."""
    size = 30000
    costs = "".join(f" + x{at}\n" for at in range(size))
    rows = "".join(f" x{at} <= 1\n" for at in range(size))
    (tmp_path / "m.lp").write_text(f"Maximize\n{costs}Subject To\n{rows}End\n")
    (tmp_path / "wrong.txt").write_text("x0 2\n")
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [lpcert.path, words[0], "m.lp", *words[1:], "-o", "out"],
        cwd=tmp_path,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        while b"ranging" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(stop)
        assert process.wait() == code
    os.close(screen)
    output = (tmp_path / "out").read_text()
    if words[0] == "report":
        assert "ranges stayed blank" in output
    else:
        result = json.loads(output)
        assert result["objective"] == str(size)
        assert 0 < result["ranges_missing"] == 2 * size - len(ranged(result))


def test_threads_do_not_change_the_ranges(explain, shared):
    model = shared / "data/netlib/israel.mps.gz"
    result = explain(model, "--ranges", "all")
    assert result == explain(model, "--ranges", "all", "--threads", 1)
    assert result["ranges_missing"] == 0
