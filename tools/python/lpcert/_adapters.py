"""Audits of the results of SciPy, highspy and PuLP. None of them is imported here."""

import itertools
from collections.abc import Sequence
from typing import Any

from . import _native
from ._arrays import array_model
from ._audit import DEFAULT_TOLERANCE, Audit, Claim, audit_claim
from ._model import Model
from ._numbers import Number, Numbers, exact, interval, require_one_of


def _usable_names(names: Sequence[str | None], count: int, prefix: str) -> list[str]:
    """The names if all are there and differ, and otherwise names by position."""
    given = [name or f"{prefix}{i}" for i, name in enumerate(names)]
    return given if len(set(given)) == count else [f"{prefix}{i}" for i in range(count)]


def check_scipy(
    result: Any,
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    *,
    integrality: Any = None,
    numbers: Numbers = "binary64",
    tolerance: Number = DEFAULT_TOLERANCE,
    time_limit: float | None = None,
) -> Audit:
    """Audits what scipy.optimize.linprog returned for these arguments: status, objective, x and marginals."""
    arrays = array_model(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality, numbers)
    status = {0: "optimal", 2: "infeasible", 3: "unbounded"}.get(result["status"], "none")
    if result["status"] == 4 and "unbounded or infeasible" in result["message"]:
        status = "infeasible_or_unbounded"
    claim = Claim("scipy", "result of scipy.optimize.linprog", status)
    if status == "optimal":
        claim.objective, claim.primal = result["fun"], result["x"]
        # For an integer model SciPy fills the marginals with zeros.
        if "ineqlin" in result and not arrays.has_integers:
            claim.dual = [*result["ineqlin"]["marginals"], *result["eqlin"]["marginals"]]
    return audit_claim(arrays.model, claim, numbers, tolerance, time_limit)


def _highs_model(highs: Any, numbers: Numbers) -> Model:
    if highs.getHessianNumNz() > 0:
        raise ValueError("the model has a quadratic objective, which lpcert does not support")
    lp = highs.getLp()
    kinds = [kind.name for kind in lp.integrality_] or ["kContinuous"] * lp.num_col_
    if {"kSemiContinuous", "kSemiInteger"} & set(kinds):
        raise ValueError("the model has semi-continuous variables, which lpcert does not support")

    row_names = _usable_names(lp.row_names_, lp.num_row_, "r")
    rows = [
        (name, interval(lower, upper, numbers, name))
        for name, lower, upper in zip(row_names, lp.row_lower_, lp.row_upper_, strict=True)
    ]
    column_names = _usable_names(lp.col_names_, lp.num_col_, "c")
    columns = [
        (name, exact(cost, numbers, name), interval(lower, upper, numbers, name), kind != "kContinuous")
        for name, cost, lower, upper, kind in zip(
            column_names, lp.col_cost_, lp.col_lower_, lp.col_upper_, kinds, strict=True
        )
    ]
    matrix = lp.a_matrix_
    starts, indices, values = matrix.start_, matrix.index_, matrix.value_
    by_column = matrix.format_.name == "kColwise"
    entries = []
    for line in range(lp.num_col_ if by_column else lp.num_row_):
        for at in range(starts[line], starts[line + 1]):
            row, column = (indices[at], line) if by_column else (line, indices[at])
            entries.append((row, column, exact(values[at], numbers, "the matrix")))
    offset = exact(lp.offset_, numbers, "the offset")
    return Model(_native.build(lp.sense_.name == "kMaximize", offset, rows, columns, entries))


def check_highs(
    highs: Any,
    *,
    numbers: Numbers = "binary64",
    tolerance: Number = DEFAULT_TOLERANCE,
    time_limit: float | None = None,
) -> Audit:
    """Audits a highspy.Highs after its run, against the model that it holds: status, objective and values."""
    require_one_of("numbers", numbers, "binary64", "decimal")
    statuses = {
        "kOptimal": "optimal",
        "kInfeasible": "infeasible",
        "kUnbounded": "unbounded",
        "kUnboundedOrInfeasible": "infeasible_or_unbounded",
    }
    claim = Claim("highs", "state of a highspy.Highs", statuses.get(highs.getModelStatus().name, "none"))
    info, solution = highs.getInfo(), highs.getSolution()
    feasible = 2  # kSolutionStatusFeasible
    if claim.status == "none" and info.valid and info.primal_solution_status == feasible:
        claim.status = "feasible"
    if claim.status in ("optimal", "feasible") and solution.value_valid:
        claim.objective, claim.primal = info.objective_function_value, solution.col_value
    if claim.status == "optimal" and solution.dual_valid:
        claim.dual = solution.row_dual
    return audit_claim(_highs_model(highs, numbers), claim, numbers, tolerance, time_limit)


def _pulp_constraints(problem: Any) -> tuple[list[str], list[Any]]:
    """The constraints, after the names under which PuLP prints them. It calls unnamed ones _C1, _C2, ..."""
    held = problem.constraints
    if not callable(held):  # a dictionary before PuLP 3.3
        return list(held), list(held.values())
    constraints = list(held())
    taken = {constraint.name for constraint in constraints}
    fresh = (name for name in map("_C{}".format, itertools.count(1)) if name not in taken)
    names = [constraint.name or next(fresh) for constraint in constraints]
    return _usable_names(names, len(names), "_C"), constraints


def _pulp_model(problem: Any, variables: list[Any], numbers: Numbers) -> Model:
    if problem.sos1 or problem.sos2:
        raise ValueError("the problem has SOS constraints, which lpcert does not support")
    names, constraints = _pulp_constraints(problem)
    objective = problem.objective
    costs = {} if objective is None else {variable.name: cost for variable, cost in objective.items()}
    position = {variable.name: j for j, variable in enumerate(variables)}
    if len(position) != len(variables):
        raise ValueError("two variables of the problem have one name")

    rows, entries = [], []
    for i, (name, constraint) in enumerate(zip(names, constraints, strict=True)):
        rows.append((name, interval(constraint.getLb(), constraint.getUb(), numbers, name)))
        entries += [
            (i, position[term.name], exact(value, numbers, name)) for term, value in constraint.items()
        ]
    columns = [
        (
            variable.name,
            exact(costs.get(variable.name, 0), numbers, variable.name),
            interval(variable.lowBound, variable.upBound, numbers, variable.name),
            variable.cat == "Integer",
        )
        for variable in variables
    ]
    offset = exact(0 if objective is None else objective.constant, numbers, "the objective")
    return Model(_native.build(problem.sense == -1, offset, rows, columns, entries))


def check_pulp(
    problem: Any,
    *,
    numbers: Numbers = "decimal",
    tolerance: Number = DEFAULT_TOLERANCE,
    time_limit: float | None = None,
) -> Audit:
    """Audits the status and the values of a solved pulp.LpProblem.

    Shadow prices are not judged, as their sign depends on the solver that PuLP called. Floats are read as
    decimals by default, as PuLP's own solver gets them in a text file.
    """
    require_one_of("numbers", numbers, "binary64", "decimal")
    variables = list(problem.variables())
    status = {1: "optimal", -1: "infeasible", -2: "unbounded"}.get(problem.status, "none")
    claim = Claim("pulp", "solved pulp.LpProblem", status)
    if status == "optimal":
        if problem.sol_status == 2:  # LpSolutionIntegerFeasible: the solver stopped early
            claim.status = "feasible"
        claim.primal = values = [variable.varValue or 0 for variable in variables]
        # CBC hands its values to PuLP with eight digits.
        if all(float(f"{value:.8g}") == value for value in values):
            claim.digits = 8
    return audit_claim(_pulp_model(problem, variables, numbers), claim, numbers, tolerance, time_limit)
