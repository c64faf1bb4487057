"""`lpcert convert` loses nothing, or says what it changed."""

import json
import re
import shutil
import subprocess
from fractions import Fraction

import pytest
from reading import FURNITURE_LP, read_file, save

AWKWARD = """Minimize
 cost: 0 late + 0 unused - a + 0.5 b + c + d - k + 1e-40 e + 7
Subject To
 range: -2.5 <= a + b <= 8
 empty: <= 3
 loose: a - c >= -inf
 same: c - b + late = 0.1234567890123456789
 cost: d + k <= 4
Bounds
 -inf <= a <= -1
 b free
 -3 <= c <= 50
 d = 2
Generals
 k
End
"""

THIRDS = """Maximize
 1/3 x + y + 1/7 + 0 objective_part
Subject To
 r: 2/3 x + 1/7 y <= 1
Bounds
 1/9 <= y <= 5/3
End
"""


def objective(lpcert, model):
    return Fraction(json.loads(lpcert("solve", model, "--relax", "-o", "-").stdout)["objective"])


@pytest.mark.parametrize("flags", [[], ["--verbatim"]])
@pytest.mark.parametrize("target", ["out.mps", "out.lp", "out.json"])
@pytest.mark.parametrize(
    "text", [AWKWARD, "max\nend", "max\n 3\nst\n r: >= 1\nend", "min\n x\nbounds\n0 <= x <= -1\nend"]
)
def test_the_same_model_comes_back(lpcert, text, target, flags):
    original = read_file(lpcert, save(lpcert, text))
    assert lpcert("convert", "model", target, *flags).stderr == ""
    copy = read_file(lpcert, target)
    assert (copy.model, copy.warnings) == (original.model, [])
    assert list(copy.bounds) == list(original.bounds)


@pytest.mark.parametrize("target", ["out.mps", "out.lp"])
def test_fractions_are_scaled_away_or_kept(lpcert, target):
    model = save(lpcert, THIRDS)
    changes = lpcert("convert", model, target).stderr
    assert "'r' by 21" in changes and "'y_bound'" in changes and "'objective_part'" in changes
    assert "/" not in (lpcert.folder / target).read_text()
    assert objective(lpcert, target) == objective(lpcert, model) == Fraction(46, 21)
    assert lpcert("convert", model, target, "--verbatim").stderr == ""
    assert read_file(lpcert, target).model == read_file(lpcert, model).model


def test_crossed_row_bounds(lpcert):
    model = save(lpcert, "min\n x\nst\n r: 3 <= x <= 2\nend")
    assert "'r_upper'" in lpcert("convert", model, "out.mps").stderr
    assert read_file(lpcert, "out.mps").rows == {"r": (3, {"x": 1}, None), "r_upper": (None, {"x": 1}, 2)}
    lpcert("convert", model, "out.lp")
    assert read_file(lpcert, "out.lp").rows == {"r": (3, {"x": 1}, 2)}


@pytest.mark.parametrize("flags", [[], ["--verbatim"]])
@pytest.mark.parametrize("target", ["out.mps", "out.lp"])
def test_illegal_names_are_changed_and_stay_distinct(lpcert, target, flags):
    names = [
        "a b",
        "a_b",
        "a-b",
        "2x",
        ".5",
        "end",
        "inf",
        "$x",
        "*",
        "x[1]",
        "x(1)",
        "x[",
        "(a+b)",
        "机",
        "椅",
    ]
    names += ["a\nb", "a:b", "a\\b", "x,", "≤", "'MARKER'", "obj", "lpcert.constant", "y" * 300, "y" * 301]
    variables = [{"name": name, "cost": at + 1, "lower": 1, "integer": True} for at, name in enumerate(names)]
    rows = [{"name": name, "terms": {name: 2}, "lower": 3, "upper": 9} for name in names]
    model = {
        "format": "lpcert-model",
        "version": 1,
        "sense": "min",
        "variables": variables,
        "constraints": rows,
    }
    assert (
        "a name that the format" in lpcert("convert", save(lpcert, json.dumps(model)), target, *flags).stderr
    )
    copy = read_file(lpcert, target)
    assert list(copy.costs.values()) == list(range(1, len(names) + 1))
    assert list(copy.rows.values()) == [(3, {name: 2}, 9) for name in copy.costs]
    assert copy.integers == list(copy.costs)
    assert copy.costs["a_b"] == 2


def test_sets_and_markers_are_not_named_like_rows_and_columns(lpcert):
    text = "min\n RHS1: MARKER\nst\n RHS: BND >= 1\n RNG: 1 <= MARKER <= 2\nbounds\n BND <= 3\ngen\n BND\nend"
    assert lpcert("convert", save(lpcert, text), "out.mps").stderr == ""
    assert {"RHS2", "RNG1", "BND1", "MARKER1"} <= set((lpcert.folder / "out.mps").read_text().split())
    assert read_file(lpcert, "out.mps").model == read_file(lpcert, "model").model


def test_a_space_in_a_name_is_kept_with_a_warning(lpcert):
    model = {"format": "lpcert-model", "version": 1, "sense": "min", "variables": [{"name": "a b"}]}
    assert "fixed MPS" in lpcert("convert", save(lpcert, json.dumps(model)), "out.mps").stderr
    assert list(read_file(lpcert, "out.mps").bounds) == ["a b"]
    assert lpcert("convert", "model", "out.mps", "--verbatim").stderr == ""


def test_the_format_must_be_known(lpcert):
    model = save(lpcert, FURNITURE_LP)
    assert "--output-format" in lpcert("convert", model, "out.txt", expect=2).stderr
    assert not (lpcert.folder / "out.txt").exists()
    lpcert("convert", model, "out.txt", "--output-format", "mps")
    assert (lpcert.folder / "out.txt").read_text().startswith("NAME")
    assert lpcert("convert", model, "-").stdout == FURNITURE_LP


@pytest.mark.parametrize(
    ("command", "target"),
    [
        ("glpsol --nomip -o /dev/stdout --lp", "out.lp"),
        ("glpsol --nomip -o /dev/stdout --freemps", "out.mps"),
        ("clp", "out.lp"),
        ("clp", "out.mps"),
    ],
)
def test_other_solvers_read_what_is_written(lpcert, command, target):
    if not shutil.which(command.split()[0]):
        pytest.skip(f"no {command.split()[0]}")
    # GLPK gives the constant of an MPS objective the other sign.
    model = save(lpcert, AWKWARD.replace(" + 7", "") if "--freemps" in command else AWKWARD)
    lpcert("convert", model, target)
    output = subprocess.run(
        [*command.split(), target], cwd=lpcert.folder, capture_output=True, text=True, check=True
    )
    value = re.search(r"(?:Objective: .* =|Optimal objective) (\S+)", output.stdout)
    assert value and float(value[1]) == pytest.approx(float(objective(lpcert, model)))


@pytest.mark.parametrize("name", ["afiro", "boeing2", "capri", "e226", "forplan", "recipe"])
def test_netlib_goes_through_every_format(lpcert, shared, name):
    (model,) = (shared / "data" / "netlib").glob(f"{name}.mps*")
    original = read_file(lpcert, model)
    for source, target in (model, "a.lp"), ("a.lp", "b.json"), ("b.json", "c.mps"):
        lpcert("convert", source, target)

    def unnamed(reading):
        rows = [(lower, list(terms.values()), upper) for lower, terms, upper in reading.rows.values()]
        return reading.offset, list(reading.costs.values()), list(reading.bounds.values()), rows

    assert unnamed(read_file(lpcert, "c.mps")) == unnamed(original)
    lpcert("convert", model, "d.mps")
    assert read_file(lpcert, "d.mps").model == original.model
