#!/usr/bin/env python3
"""Times lpcert beside whichever of soplex, esolver, highs and clp are on PATH, on folders of MPS files."""

import argparse
import gzip
import json
import lzma
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from figures import Result, summary
from profile_figure import performance_profile
from solvers import SOLVERS, audit_seconds, run_once

QUICK_SECONDS = 0.25
OPENERS: dict[str, Callable[..., Any]] = {".gz": gzip.open, ".xz": lzma.open}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--lpcert", default="build/bin/lpcert")
    parser.add_argument("--limit", type=float, default=30, help="seconds for each run (default 30)")
    parser.add_argument(
        "--repeat", type=int, default=3, help=f"best of so many for runs under {QUICK_SECONDS} s"
    )
    parser.add_argument("--peers", default="soplex,esolver,highs-ipm,highs,clp", help="which to look for")
    parser.add_argument("--proof", default="exact", help="what lpcert writes: exact (default), short or auto")
    parser.add_argument(
        "--best-only", action="store_true", help="stop each peer once another has been faster"
    )
    parser.add_argument("--audit", action="store_true", help="also time lpcert check of HiGHS's answer")
    parser.add_argument("--json", type=Path, help="write every run here")
    parser.add_argument("--profile", type=Path, help="draw the performance profile in this SVG file")
    return parser.parse_args()


def find_programs(arguments: argparse.Namespace) -> dict[str, str]:
    wanted = {"lpcert": arguments.lpcert}
    wanted |= {name: solver.program for name, solver in SOLVERS.items() if name in arguments.peers.split(",")}
    programs = {
        name: str(Path(path).absolute()) for name, item in wanted.items() if (path := shutil.which(item))
    }
    if "lpcert" not in programs:
        sys.exit(f"{arguments.lpcert}: no such program; build it, or name it with --lpcert")
    return programs


def measure(file: Path, programs: dict[str, str], folder: Path, arguments: argparse.Namespace) -> Result:
    model = folder / "model.mps"
    opener = OPENERS.get(file.suffix, open)
    with opener(file, "rb") as source, model.open("wb") as target:
        shutil.copyfileobj(source, target)
    result = Result(file.parent.name, file.name.split(".mps")[0], arguments.limit, {})
    limit = arguments.limit
    for name, program in programs.items():
        flags = ("--proof", arguments.proof) if name == "lpcert" else ()
        tries = [run_once(SOLVERS[name], program, model, folder, limit, *flags)]
        while tries[0].seconds < QUICK_SECONDS and len(tries) < arguments.repeat:
            tries.append(run_once(SOLVERS[name], program, model, folder, limit, *flags))
        result.runs[name] = min(tries, key=lambda run: run.seconds)
        if arguments.best_only and name != "lpcert":
            limit = min(limit, result.charged(name))
        if (
            arguments.audit
            and name.startswith("highs")
            and tries[-1].status == "optimal"
            and not result.audits
        ):
            seconds = audit_seconds(programs["lpcert"], model, folder, arguments.limit)
            result.audits = {kind: spent / result.runs[name].seconds for kind, spent in seconds.items()}
    return result


def main() -> None:
    arguments = parse_arguments()
    programs = find_programs(arguments)
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        for folder in arguments.folders:
            for file in sorted(
                file for ending in ("", ".gz", ".xz") for file in folder.glob(f"*.mps{ending}")
            ):
                result = measure(file, programs, Path(scratch), arguments)
                results.append(result)
                times = (f"{name} {result.charged(name):.3f}" for name in result.runs)
                print(f"{result.group}/{result.model}:", *times, file=sys.stderr, flush=True)
                if arguments.json:
                    arguments.json.write_text(json.dumps([asdict(result) for result in results]))
    if not results:
        sys.exit("no .mps, .mps.gz or .mps.xz file in those folders")
    print(summary(results, arguments.best_only))
    if arguments.profile:
        arguments.profile.write_text(performance_profile(results, arguments.best_only))


if __name__ == "__main__":
    main()
