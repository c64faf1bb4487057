"""Judging certificates and other solvers' answers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from . import _native
from ._model import Model, Path, as_model, encoded
from ._numbers import Number, Numbers, checked_time_limit, exact, fraction, require_one_of
from ._solution import Solution

DEFAULT_TOLERANCE = Fraction(1, 10**6)


@dataclass(frozen=True)
class Finding:
    """One way in which an answer is not exactly true."""

    kind: str
    name: str
    amount: Fraction = field(repr=False)
    tolerated: bool
    message: str


class Audit:
    """A verdict with its evidence. It is true if the answer is accepted, and prints as a report."""

    def __init__(self, model: Model, parts: "_native._Audit") -> None:
        verdict, summary, findings, cause, proof, self._text, self._json = parts
        #: "exact", "approximate", "rejected" or "undecided".
        self.verdict = verdict
        self.summary = summary
        self.findings = [
            Finding(kind, name, fraction(amount), tolerated, message)
            for kind, name, amount, tolerated, message in findings
        ]
        #: Why the solver may have gone wrong, if a reason was found.
        self.cause = cause
        #: The true answer. For an integer model it is that of the relaxation.
        self.proved = Solution(model, proof) if proof else None

    @property
    def accepted(self) -> bool:
        return self.verdict in ("exact", "approximate")

    def to_json(self) -> str:
        """The document that `lpcert check --json` prints."""
        return self._json

    def __bool__(self) -> bool:
        return self.accepted

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        return f"<lpcert.Audit: {self.verdict}>"


@dataclass
class Claim:
    """What a solver in this process said. The vectors are in the model's order."""

    source: str
    description: str
    status: str
    objective: Any = None
    primal: Iterable[Any] | None = None
    dual: Iterable[Any] | None = None
    #: The significant digits to which a file on the way has rounded the values.
    digits: int | None = None


def _settings(
    tolerance: Number, time_limit: float | None, feasibility_only: bool = False
) -> _native.AuditSettings:
    value = exact(tolerance, "decimal", "tolerance")
    if value < 0:
        raise ValueError(f"tolerance: expected zero or more, not {tolerance}")
    return _native.AuditSettings(value, checked_time_limit(time_limit), feasibility_only)


def _margin(value: Fraction, digits: int | None) -> Fraction:
    """Half a unit in the last of the digits."""
    if digits is None or value == 0:
        return Fraction(0)
    exponent = int(f"{float(value):.{digits - 1}e}".partition("e")[2])
    return Fraction(10) ** (exponent - digits + 1) / 2


def audit_claim(
    model: Model, claim: Claim, numbers: Numbers, tolerance: Number, time_limit: float | None
) -> Audit:
    def rounded(values: Iterable[Any] | None, where: str) -> list[tuple[Fraction, Fraction]] | None:
        if values is None:
            return None
        fractions = (exact(value, numbers, where) for value in values)
        return [(value, _margin(value, claim.digits)) for value in fractions]

    parts = _native.audit_values(
        model._native,
        _settings(tolerance, time_limit),
        claim.source,
        claim.description,
        claim.status,
        None if claim.objective is None else exact(claim.objective, numbers, "the objective"),
        rounded(claim.primal, "the point"),
        rounded(claim.dual, "the duals"),
    )
    return Audit(model, parts)


def check(
    model: Model | Path,
    answer: Solution | Path | Mapping[str, Number],
    *,
    claim: Literal["optimal", "feasible"] = "optimal",
    numbers: Numbers = "binary64",
    tolerance: Number = DEFAULT_TOLERANCE,
    time_limit: float | None = None,
) -> Audit:
    """Judges a Solution, any file that `lpcert check` reads, or a point given as {column name: value}.

    `claim` is the flag --claim. `numbers` applies to such a point, in which an absent name is zero.
    """
    require_one_of("claim", claim, "optimal", "feasible")
    require_one_of("numbers", numbers, "binary64", "decimal")
    model = as_model(model)
    if isinstance(answer, Mapping):
        if unknown := answer.keys() - set(model.columns):
            raise _native.InputError(f"the model has no column {min(map(repr, unknown))}")
        point = [answer.get(name, 0) for name in model.columns]
        return audit_claim(model, Claim("list", "point", claim, primal=point), numbers, tolerance, time_limit)
    settings = _settings(tolerance, time_limit, claim == "feasible")
    if isinstance(answer, Solution):
        return Audit(model, _native.audit_file(model._native, settings, b"certificate", answer.to_json()))
    return Audit(model, _native.audit_file(model._native, settings, encoded(answer), None))
