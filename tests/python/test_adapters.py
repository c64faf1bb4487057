"""Audits of the real SciPy, highspy and PuLP, and the COBRApy example."""

import runpy
from fractions import Fraction
from pathlib import Path

import pytest

import lpcert

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def test_scipy():
    optimize = pytest.importorskip("scipy.optimize")
    arguments = ([-3, -2], [[3, 1], [1, 2]], [4, 4])
    result = optimize.linprog(*arguments)
    audit = lpcert.check_scipy(result, *arguments)
    assert (audit.verdict, audit.proved.objective) == ("approximate", Fraction(-28, 5))
    result.ineqlin.marginals[0] -= 0.01
    assert not lpcert.check_scipy(result, *arguments)
    whole = optimize.linprog(*arguments, integrality=1)
    assert lpcert.check_scipy(whole, *arguments, integrality=1)
    assert not lpcert.check_scipy(whole, *arguments)


def test_scipy_is_caught_calling_an_infeasible_model_optimal():
    arguments = ([1], [[-1], [1]], [-1, 1 - 1e-11])
    result = pytest.importorskip("scipy.optimize").linprog(*arguments)
    audit = lpcert.check_scipy(result, *arguments)
    assert (result.status, audit.verdict, audit.proved.status) == (0, "rejected", "infeasible")


@pytest.fixture
def highs():
    solver = pytest.importorskip("highspy").Highs()
    solver.silent()
    return solver


@pytest.mark.parametrize(
    "name", ["diet", "production", "transportation", "max-flow", "infeasible", "unbounded"]
)
def test_highs_on_a_file(highs, name):
    highs.readModel(str(EXAMPLES / f"{name}.lp"))
    assert lpcert.check_highs(highs).verdict == "undecided"
    highs.run()
    audit = lpcert.check_highs(highs)
    expected = lpcert.solve(lpcert.read(EXAMPLES / f"{name}.lp", numbers="binary64"))
    assert audit, str(audit)
    assert (audit.proved.status, audit.proved.objective) == (expected.status, expected.objective)


def test_highs_on_a_model_built_in_code(highs):
    x, y = highs.addVariable(), highs.addVariable(name="y")
    highs.addConstr(3 * x + y <= 4)
    highs.addConstr(x + 2 * y <= 4)
    assert lpcert.check_highs(highs).verdict == "undecided"
    highs.maximize(3 * x + 2 * y + 10)
    audit = lpcert.check_highs(highs)
    assert audit and audit.proved.objective == Fraction(78, 5)
    highs.setInteger(x)
    highs.run()
    assert lpcert.check_highs(highs)


def test_highs_is_caught_calling_an_infeasible_model_optimal(highs):
    x = highs.addVariable()
    highs.addConstr(x >= 1)
    highs.addConstr(x <= 1 - 1e-11)
    highs.minimize(x)
    assert lpcert.check_highs(highs).verdict == "rejected"


def test_highs_with_a_quadratic_objective_is_refused(highs):
    highs.addVariable()
    highs.passHessian(1, 1, 1, [0], [0], [2.0])
    with pytest.raises(ValueError, match="quadratic"):
        lpcert.check_highs(highs)


@pytest.fixture(params=["PULP_CBC_CMD", "HiGHS"])
def pulp_problem(request):
    pulp = pytest.importorskip("pulp")
    problem = pulp.LpProblem("plan", pulp.LpMaximize)
    x, y = pulp.LpVariable("x", 0), pulp.LpVariable("y", 0)
    problem += 3 * x + y <= 4, "wood"
    problem += x + 5 * y <= 4
    return problem, x, y, pulp.getSolver(request.param, msg=False)


def test_pulp(pulp_problem):
    problem, x, y, solver = pulp_problem
    problem += 3 * x + 2 * y + 0.1
    assert lpcert.check_pulp(problem).verdict == "undecided"
    problem.solve(solver)
    audit = lpcert.check_pulp(problem)
    assert (audit.verdict, audit.proved.objective) == ("approximate", Fraction(32, 7) + Fraction(1, 10))
    x.varValue += 0.001
    assert "wood" in str(lpcert.check_pulp(problem))
    assert not lpcert.check_pulp(problem)


def test_pulp_rows_have_the_names_that_pulp_prints(pulp_problem):
    problem, x, y, solver = pulp_problem
    problem += y <= 3, "_C2"
    problem += x <= 1
    problem += x + y
    problem.solve(solver)
    assert lpcert.check_pulp(problem).proved.model.rows == ("wood", "_C1", "_C2", "_C3")
    assert "_C3: x <= 1" in str(problem)


def test_pulp_without_an_objective(pulp_problem):
    problem, _, _, solver = pulp_problem
    problem.solve(solver)
    assert lpcert.check_pulp(problem)


def test_pulp_on_an_integer_and_an_infeasible_problem(pulp_problem):
    problem, x, y, solver = pulp_problem
    problem += x + y
    x.cat = "Integer"
    problem.solve(solver)
    assert lpcert.check_pulp(problem)
    problem += x >= 5
    problem.solve(solver)
    audit = lpcert.check_pulp(problem)
    assert (audit.verdict, audit.proved.status) == ("exact", "infeasible")


def test_the_growth_rate_of_e_coli(capsys):
    cobra = pytest.importorskip("cobra")
    example = runpy.run_path(str(EXAMPLES / "metabolism.py"))
    model = cobra.io.load_model("textbook")
    growth = example["growth_rate"](model)
    assert float(growth) == pytest.approx(model.slim_optimize(), rel=1e-9)
    example["main"]()
    assert str(growth) in capsys.readouterr().out
