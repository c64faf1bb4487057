"""The tables, from the runs of a benchmark."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from statistics import geometric_mean

from solvers import Run

EXACT_PEERS = ("soplex", "esolver")
FLOAT_PEERS = ("highs-ipm", "highs", "clp")
LABELS = {
    "lpcert": "lpcert",
    "soplex": "SoPlex, exact",
    "esolver": "QSopt_ex",
    "highs-ipm": "HiGHS, interior point",
    "highs": "HiGHS, simplex",
    "clp": "Clp",
}


@dataclass
class Result:
    """All runs on one model."""

    group: str
    model: str
    limit: float
    runs: dict[str, Run]
    audits: dict[str, float] = field(default_factory=dict)  # the time of lpcert check over that of HiGHS

    def succeeded(self, solver: str) -> bool:
        """Whether it found what lpcert proved. An answer to a misread model is not an answer."""
        run, truth = self.runs[solver], self.runs["lpcert"]
        if run.status is None or truth.status is None:
            return run.status is not None
        if run.objective is None or truth.objective is None:
            return run.status == truth.status
        return math.isclose(run.objective, truth.objective, rel_tol=1e-4, abs_tol=1e-6)

    def charged(self, solver: str) -> float:
        return self.runs[solver].seconds if self.succeeded(solver) else self.limit

    def exact_peer(self) -> str | None:
        return min((name for name in EXACT_PEERS if name in self.runs), key=self.charged, default=None)

    def float_peer(self) -> str | None:
        return min((name for name in FLOAT_PEERS if name in self.runs), key=self.charged, default=None)

    def seconds_to_basis(self) -> float:
        return self.runs["lpcert"].seconds_to_basis() if self.succeeded("lpcert") else self.limit


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def by_group(results: list[Result]) -> dict[str, list[Result]]:
    return {
        group: [r for r in results if r.group == group] for group in dict.fromkeys(r.group for r in results)
    }


def times_table(results: list[Result]) -> str:
    solvers = list(results[0].runs)
    rows = []
    for group, members in by_group(results).items():
        row = [f"{group} ({len(members)})"]
        for solver in solvers:
            failures = sum(not r.succeeded(solver) for r in members)
            row.append(f"{1000 * geometric_mean(r.charged(solver) for r in members):,.1f} ({failures})")
        rows.append(row)
    return table(["Set (models)", *(LABELS[solver] for solver in solvers)], rows)


def speed_ups_table(results: list[Result]) -> str:
    def speed_up(pairs: list[tuple[Result, str]]) -> str:
        if not pairs:
            return "-"
        return f"{geometric_mean(r.charged(peer) / r.charged('lpcert') for r, peer in pairs):.1f}"

    def both_ways(pairs: list[tuple[Result, str]]) -> str:
        return f"{speed_up(pairs)} ({speed_up([(r, peer) for r, peer in pairs if r.succeeded(peer)])})"

    peers = [solver for solver in results[0].runs if solver != "lpcert"]
    rows = []
    for group, members in by_group(results).items():
        exact = both_ways([(r, peer) for r in members if (peer := r.exact_peer())])
        rows.append([group, exact, *(both_ways([(r, peer) for r in members]) for peer in peers)])
    return table(["Set", "Faster exact peer", *(LABELS[peer] for peer in peers)], rows)


def models_table(results: list[Result]) -> str:
    rows = []
    for result in results:
        ours = result.runs["lpcert"]
        peer = result.float_peer()
        if peer is None:
            continue
        times = (result.seconds_to_basis(), result.charged("lpcert"), result.charged(peer))
        best = LABELS[peer] if result.succeeded(peer) else "none"
        sizes = (f"{ours.megabytes:.0f}", f"{ours.answer_megabytes:.1f}")
        rows.append([result.model, *(f"{seconds:.2f}" for seconds in times), best, *sizes])
    return table(["Model", "Basis", "Proof", "Best peer", "Which", "Memory", "Certificate"], rows)


def float_ratios_table(results: list[Result]) -> str:
    def mean(ratios: list[float]) -> str:
        return f"{geometric_mean(ratios):.2f}" if ratios else "-"

    rows = []
    for group, members in (by_group(results) | {"all": results}).items():
        best = [(r, r.charged(peer)) for r in members if (peer := r.float_peer())]
        memory = [
            r.runs["lpcert"].megabytes / r.runs["highs"].megabytes for r in members if "highs" in r.runs
        ]
        rows.append(
            [
                group,
                mean([r.seconds_to_basis() / seconds for r, seconds in best]),
                mean([r.charged("lpcert") / seconds for r, seconds in best]),
                mean(memory),
                *(mean([r.audits[kind] for r in members if r.audits]) for kind in ("basis", "values")),
            ]
        )
    return table(["Set", "Basis", "Proof", "Memory", "Check of a basis", "Check of values"], rows)


def phases_table(results: list[Result]) -> str:
    """The mean share of each phase, so that small models weigh as much as large ones."""
    shares: dict[str, defaultdict[str, float]] = {}
    for group, members in by_group(results).items():
        timed = [phases for r in members if (phases := r.runs["lpcert"].phases)]
        shares[group] = defaultdict(float)
        for phases in timed:
            for name, seconds in phases.items():
                if name != "total":
                    shares[group][name] += seconds / phases["total"] / len(timed)
    names = list(dict.fromkeys(name for share in shares.values() for name in share))
    rows = [[group, *(f"{share[name]:.0%}" for name in names)] for group, share in shares.items()]
    return table(["Set", *(name.replace("_", " ") for name in names)], rows)


def losses(results: list[Result]) -> list[str]:
    found = []
    for result in results:
        if not (peer := result.exact_peer()) or not result.succeeded(peer):
            continue
        ours, theirs = result.runs["lpcert"], result.runs[peer]
        if 0.1 < theirs.seconds < result.charged("lpcert"):
            found.append(f"{result.model}: {ours.seconds:.2f} s against {theirs.seconds:.2f} s for {peer}")
        if 50 < theirs.megabytes < ours.megabytes:
            found.append(
                f"{result.model}: {ours.megabytes:.0f} MB against {theirs.megabytes:.0f} MB for {peer}"
            )
    return found


def summary(results: list[Result], best_only: bool) -> str:
    differing = [
        f"{r.model} ({solver})"
        for r in results
        for solver, run in r.runs.items()
        if run.status and not r.succeeded(solver)
    ]
    by_peer = [
        "Milliseconds, geometric mean (failures, each charged the limit)\n",
        times_table(results),
        "How many times faster lpcert is (on the models that the peer solved)\n",
        speed_ups_table(results),
    ]
    by_model = ["Seconds and megabytes\n", models_table(results)]
    return "\n".join(
        [
            *(by_model if best_only else by_peer),
            "Time over the best float peer's, memory over HiGHS's simplex's, checks over HiGHS's time\n",
            float_ratios_table(results),
            "Mean share of lpcert's time\n",
            phases_table(results),
            f"Losses to the faster exact peer, above 0.1 s or 50 MB: {'; '.join(losses(results)) or 'none'}",
            f"Answers that differ from the proved one: {', '.join(differing) or 'none'}",
        ]
    )
