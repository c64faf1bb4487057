"""How to run each solver as a whole process that writes its answer, and how to read what it found."""

import os
import re
import resource
import signal
import subprocess
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

NUMBER = r"(-?[\d.]+(?:[eE][-+]?\d+)?(?:/\d+)?)"


@dataclass
class Run:
    seconds: float
    megabytes: float
    status: str | None = None  # None if it failed or was stopped
    objective: float | None = None
    phases: dict[str, float] = field(default_factory=dict)
    answer_megabytes: float = 0

    def seconds_to_basis(self) -> float:
        """Without what turns the basis into a proof. Refinement is part of the search."""
        proving = ("lifting", "enclosing", "verify", "write")
        return self.seconds - sum(self.phases.get(name, 0) for name in proving)


@dataclass(frozen=True)
class Solver:
    program: str
    arguments: Callable[[Path, Path], list[str]]  # from the model and the answer file
    statuses: dict[str, str]  # patterns in its output and answer
    objective: str


def highs(method: str) -> Solver:
    return Solver(
        "highs",
        lambda model, answer: [
            *("--solver", method, "--options_file", "highs.txt", "--solution_file", str(answer), str(model))
        ],
        {status: f"Model status +: {status.title()}\n" for status in ("optimal", "infeasible", "unbounded")},
        f"Objective value +: +{NUMBER}",
    )


SOLVERS = {
    "lpcert": Solver(
        "lpcert",
        lambda model, answer: ["solve", str(model), "--relax", "--stats", "--quiet", "-o", str(answer)],
        {status: f'"status": "{status}"' for status in ("optimal", "infeasible", "unbounded")},
        rf'"objective(?:_bounds)?": \[?\s*"{NUMBER}',
    ),
    "soplex": Solver(
        "soplex",
        lambda model, answer: [
            *("--readmode=1", "--solvemode=2", "--int:syncmode=1", "--int:checkmode=2", "-f0", "-o0"),
            *(f"-X={answer}", f"-Y={answer}.dual", str(model)),
        ],
        {status: rf"solved \[{status}\]" for status in ("optimal", "infeasible", "unbounded")},
        f"Objective value +: {NUMBER}",
    ),
    "esolver": Solver(
        "esolver",
        lambda model, answer: ["-O", str(answer), str(model)],
        {status: f"status = {status.upper()}" for status in ("optimal", "infeasible", "unbounded")},
        r"Value = ([-\d/]{1,4000})\n",  # it cuts longer lines short, and then only its status counts
    ),
    "highs-ipm": highs("ipm"),
    "highs": highs("simplex"),
    "clp": Solver(
        "clp",
        lambda model, answer: [str(model), "-solve", "-solution", str(answer)],
        {
            "optimal": "Optimal objective",
            "infeasible": "PrimalInfeasible obj",
            "unbounded": "DualInfeasible obj",
        },
        f"Optimal objective {NUMBER}",
    ),
}


def as_float(text: str) -> float:
    """Fractions can have more digits than int() takes, so only the leading ones are read."""
    top, _, bottom = text.partition("/")
    if not bottom:
        return float(top)
    exponent = len(top[17:]) - len(bottom[17:])
    return float(f"{int(top[:17]) / int(bottom[:17]):.20f}e{exponent}")


def timed(command: list[str], folder: Path, limit: float) -> tuple[Run, str | None]:
    """The run, and its output unless the limit stopped it."""
    with (folder / "log").open("wb") as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        timer = threading.Timer(limit, os.kill, (process.pid, signal.SIGKILL))
        timer.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
    # A child starts as a copy of this process, so a smaller peak than ours cannot be seen.
    peak = max(usage.ru_maxrss, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    stopped = process.returncode == -signal.SIGKILL
    return Run(seconds, peak / 1024), None if stopped else head(folder / "log")


def head(file: Path) -> str:
    if not file.exists():
        return ""
    with file.open("rb") as stream:
        return stream.read(1_000_000).decode(errors="replace")


def run_once(solver: Solver, program: str, model: Path, folder: Path, limit: float, *flags: str) -> Run:
    answer = folder / "answer"
    answer.unlink(missing_ok=True)
    (folder / "highs.txt").write_text("solve_relaxation = true\n")
    run, output = timed([program, *solver.arguments(model, answer), *flags], folder, limit)
    if output is None:
        return run
    output += head(answer)
    run.answer_megabytes = answer.stat().st_size / 1e6 if answer.exists() else 0
    run.status = next((name for name, pattern in solver.statuses.items() if re.search(pattern, output)), None)
    if run.status == "optimal" and (objective := re.search(solver.objective, output)):
        run.objective = as_float(objective[1])
    run.phases = {name: float(value) for name, value in re.findall(r"stats: (\w+)\.seconds = (\S+)", output)}
    return run


def audit_seconds(lpcert: str, model: Path, folder: Path, limit: float) -> dict[str, float]:
    """How long `lpcert check` takes to judge the answer that HiGHS just wrote, and its values alone."""
    with (folder / "answer").open() as answer, (folder / "values").open("w") as values:
        heading = next(line for line in answer if line.startswith("# Columns"))
        values.writelines(islice(answer, int(heading.split()[-1])))
    seconds = {}
    for kind, file in (("basis", "answer"), ("values", "values")):
        run, output = timed([lpcert, "check", str(model), file, "--relax"], folder, limit)
        has_verdict = output and re.search(r"^(exact|approximate|rejected)", output, re.MULTILINE)
        seconds[kind] = run.seconds if has_verdict else limit
    return seconds
