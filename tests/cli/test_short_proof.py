"""Short proofs from the command line, and their frozen samples."""

import json
import random
import re
import resource
from fractions import Fraction

import jsonschema
import pytest


def ring(size, status="optimal"):
    """One block of equations with long coefficients, and the sum of two of them as a tie."""
    dice = random.Random(size)
    rows = [
        {j: 3 + dice.random(), (j + 1) % size: -dice.random(), (j + 5) % size: -dice.random()}
        for j in range(size)
    ]
    rows = [{j: round(value * 10**15) for j, value in row.items()} for row in rows]
    rows.append({j: rows[0].get(j, 0) + rows[1].get(j, 0) for j in rows[0].keys() | rows[1].keys()})
    extra = " - 1e15 free" if status == "unbounded" else ""
    sums = [" ".join(f"{value:+} x{j}" for j, value in row.items()) for row in rows]
    lines = [f" r{i}: {sums[i]}{extra * (i in (0, size))} = {1 + (i == size)}e15" for i in range(size + 1)]
    cap = "bounds\n x0 <= 0.01\n" if status == "infeasible" else ""
    return "max\n " + " + ".join(f"x{j}" for j in range(size)) + "\nst\n" + "\n".join(lines) + f"\n{cap}end\n"


@pytest.fixture
def solved(lpcert, tmp_path):
    def solve(model, *flags):
        (tmp_path / "m.lp").write_text(model)
        lpcert("solve", "m.lp", "-o", "c.json", *flags)
        return json.loads((tmp_path / "c.json").read_text())

    return solve


@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded"])
def test_each_status_has_a_short_proof_and_a_frozen_sample(solved, lpcert_verify, root, status):
    schema = json.loads((root / "schemas/certificate.schema.json").read_text())
    fresh = solved(ring(40, status), "--proof", "short")
    assert (fresh["version"], fresh["kind"], fresh["status"]) == (2, "short", status)
    sample = root / f"tests/samples/version-2/short-{status}.certificate.json"
    for certificate in (fresh, json.loads(sample.read_text())):
        jsonschema.validate(certificate, schema)
    for pair in (("m.lp", "c.json"), (sample.with_name(f"short-{status}.lp"), sample)):
        assert lpcert_verify(*pair).stdout.startswith(f"verified: {status}")


@pytest.mark.parametrize("digits", [5, 30, 100])
def test_the_bounds_hold_the_exact_answer(solved, digits):
    exact = solved(ring(40))
    short = solved(ring(40), "--proof", "short", "--digits", digits)
    optimum, (low, high) = Fraction(exact["objective"]), map(Fraction, short["objective_bounds"])
    assert exact["version"] == 1 and low <= optimum <= high <= low + optimum / 10**digits
    errors = [
        abs(Fraction(value) - Fraction(short["primal"][name])) for name, value in exact["primal"].items()
    ]
    assert max(errors) <= Fraction(short["radius"])


def test_a_short_answer_stays_of_version_1(solved):
    assert solved("max\n x\nst\n c: 3 x <= 1\nend\n", "--proof", "short")["version"] == 1


def test_a_tie_is_exact(solved, lpcert_verify, tmp_path):
    assert solved(ring(40), "--proof", "short")["primal_ties"]
    (tmp_path / "m.lp").write_text(ring(40).replace("= 2e15", f"= 2.{'0' * 60}1e15"))
    assert "outside its bounds" in lpcert_verify("m.lp", "c.json", expect=1).stdout


def test_text_for_people_comes_from_the_quicker_proof(lpcert, tmp_path):
    (tmp_path / "m.lp").write_text(ring(1500))
    assert "at least: " in lpcert("solve", "m.lp").stdout
    lpcert("solve", "m.lp", "--proof", "short", "--values", "v.csv")
    assert "by a short proof" in lpcert("check", "m.lp", "v.csv").stdout
    assert lpcert("check", "m.lp", "-", input="Objective: 1\nx0 1\n", expect=1).stdout.startswith("rejected")


def test_other_commands_say_what_they_need(solved, lpcert, root):
    solved(ring(40), "--proof", "short")
    assert "--proof exact" in lpcert("export", "m.lp", "c.json", "-o", "p.vipr", expect=2).stderr
    result = json.loads(lpcert("check", "m.lp", "c.json", "--json").stdout)
    jsonschema.validate(result, json.loads((root / "schemas/audit.schema.json").read_text()))
    assert result["verdict"] == "exact" and len(result["proved"]["objective_bounds"]) == 2


def test_explain_has_only_right_digits_from_a_short_proof(solved, lpcert):
    exact = solved(ring(40))
    text = lpcert("explain", "m.lp", "--proof", "short").stdout
    assert f"The optimum is ~{float(Fraction(exact['objective'])):.12g}." in text
    shown = dict(re.findall(r"^ *(x\d+) +~(\S+)$", text, re.MULTILINE))
    assert shown == {name: f"{float(Fraction(value)):.12g}" for name, value in exact["primal"].items()}
    assert "needs --proof exact" in lpcert("explain", "m.lp", "--proof", "short", "--json", expect=2).stderr


@pytest.mark.parametrize(
    ("status", "words"),
    [("optimal", "Shadow prices"), ("infeasible", "contradiction"), ("unbounded", "direction")],
)
def test_a_report_is_made_from_a_short_proof(solved, lpcert, status, words):
    solved(ring(40, status), "--proof", "short")
    for answer in ([], ["c.json"]):
        page = lpcert("report", "m.lp", *answer, "--proof", "short", "-o", "-").stdout
        assert "A short proof" in page and words in page
        assert ("The answer against the truth" in page) == bool(answer)


def test_a_short_answer_is_explained_in_full(solved, lpcert):
    solved("max\n x\nst\n c: 3 x <= 1\nend\n")
    assert lpcert("explain", "m.lp", "--proof", "short").stdout == lpcert("explain", "m.lp").stdout


def test_the_end_of_memory_on_a_long_answer_names_the_short_proof(lpcert, tmp_path):
    if b"__asan_init" in lpcert.path.read_bytes():
        pytest.skip("AddressSanitizer cannot start under a limit on memory")

    def allow_little_memory():
        resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20))

    (tmp_path / "m.lp").write_text(ring(6000))
    result = lpcert("solve", "m.lp", "-o", "c.json", "--threads", 1, preexec_fn=allow_little_memory, expect=3)
    assert result.stderr.endswith("out of memory: the exact answer is very long; try --proof short\n")
    assert list(tmp_path.glob("*.json")) == list(tmp_path.glob(".*.tmp")) == []


def test_a_long_certificate_is_the_same_in_any_number_of_pieces(solved, lpcert, lpcert_verify, tmp_path):
    solved(ring(500), "--threads", 1)
    assert (tmp_path / "c.json").stat().st_size > 10_000_000
    assert lpcert("solve", "m.lp", "-o", "-", "--threads", 3).stdout == (tmp_path / "c.json").read_text()
    lpcert_verify("m.lp", "c.json")


@pytest.mark.parametrize("model", ["netlib/pilot", "hard/model10"])
def test_equations_that_magnify_the_rounding_of_the_centre_get_a_finer_one(lpcert, shared, model):
    result = lpcert("solve", shared / f"data/{model}.mps.gz", "--proof", "short", "-o", "-")
    assert json.loads(result.stdout)["kind"] == "short"
