#!/usr/bin/env python3
"""Break each condition of the checker or the audit in turn, and see that the tests notice.

    fuzz/mutate_checker.py [--build FOLDER] [--sample N] [checker] [version-2] [audit]

A mutant is compiled alone, and linked ahead of the library that holds the original. Exits with 1 if a mutant
of the checker of version 1 survives. The other parts have mutants that change only wording, or nothing, so
their survivors are listed for a person to read. The checkout is not changed.
"""

import argparse
import os
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

AUDIT_TESTS = ["test_check_wild.py", "test_check.py", "test_check_formats.py", "false-answer"]

# The files of each part, and the tests that must notice. The quickest test stands first.
PARTS = {
    "checker": {"certify/proof/verify.cpp": ["verify_test"]},
    "version-2": {
        "certify/proof/tree.cpp": ["tree_test"],
        "certify/proof/proof.cpp": ["tree_test"],
        "certify/proof/enclosure.cpp": ["enclosure_test"],
    },
    "audit": {f"solver/uses/audit/{name}.cpp": AUDIT_TESTS for name in ("ledger", "claim_checker", "audit")},
}

# A pattern, and what each of its matches is changed to.
CHANGES = {
    r" < ": [" <= ", " > "],
    r" > ": [" >= ", " < "],
    r" <= ": [" < ", " >= "],
    r" >= ": [" > ", " <= "],
    r" == ": [" != ", " <= ", " >= "],
    r" != ": [" == "],
    r" && ": [" || "],
    r" \|\| ": [" && "],
    r" \+ ": [" - "],
    r" \+= ": [" -= ", " = "],
    r"!(?=\w)": [""],
    r"if \(auto broken = .*\) return broken;": [""],
    r"if \((?!auto ).*\)(?= (return|continue))": ["if (false)", "if (true)"],
    r"\bcontinue;": ["break;"],
    r"\bsense \* ": [""],
    r"sign\(model\.sense\)": ["1", "-1"],
    r"(?<=(farkas|educed), )1(?=\))": ["-1", "sign(model.sense)"],
    r"-(?=rates\.sign)": [""],
    r"bounds\.lower": ["bounds.upper"],
    r"bounds\.upper": ["bounds.lower"],
    r"\.crossed\(\)": [".fixed()"],
    r"any_of": ["all_of"],
    r"Costs::zero": ["Costs::of_model"],
    r"Costs::of_model": ["Costs::zero"],
    r" \+ model\.offset": [""],
    r" / multipliers\.scale": [""],
}

# Mutants that compute the same function, with the reason. They are not run.
EQUIVALENT = {
    "direction >= 0 ?": "no caller uses the side that goes with a direction of zero",
}


@dataclass
class Mutant:
    file: str
    line: int  # counted from 0
    before: str
    text: str


def code_only(line: str) -> str:
    """The line with its strings and comment blanked out, so that positions stay as they are."""
    return re.sub(r'"(\\.|[^"\\])*"|//.*', lambda found: "#" * len(found[0]), line)


def mutants_of(file: str) -> Iterator[Mutant]:
    for number, line in enumerate((ROOT / file).read_text(encoding="utf-8").splitlines()):
        for pattern, replacements in CHANGES.items():
            for found in re.finditer(pattern, code_only(line)):
                for replacement in replacements:
                    text = line[: found.start()] + replacement + line[found.end() :]
                    if not any(equivalent in text for equivalent in EQUIVALENT):
                        yield Mutant(file, number, line, text)


def succeeds(command: list[str], build: Path) -> bool:
    environment = os.environ | {"LPCERT_BIN": str(build / "mutated")}
    try:
        result = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, timeout=300)
    except subprocess.TimeoutExpired:
        return False
    return result.returncode == 0


def command_of(test: str, build: Path) -> list[str]:
    if test.endswith("_test"):
        return [str(build / "mutated" / f"mutated-{test}"), "--abort"]
    if test.endswith(".py"):
        return [os.environ.get("LPCERT_PYTEST", "pytest-3"), "-xq", "-pno:cacheprovider", f"tests/cli/{test}"]
    flags = f"--property {test} --seed 1 --count 1000 --max-failures 1 --shrink-limit 0".split()
    return [str(build / "mutated" / "lpcert"), "fuzz", *flags, "--failures", str(build / "mutated")]


def fate_of(mutant: Mutant, tests: list[str], build: Path) -> str:
    lines = (ROOT / mutant.file).read_text(encoding="utf-8").splitlines()
    lines[mutant.line] = mutant.text
    (build / "fuzz" / "mutant.cpp").write_text("\n".join(lines) + "\n", encoding="utf-8")
    targets = {f"mutated-{test if test.endswith('_test') else 'lpcert'}" for test in tests}
    if not succeeds(["cmake", "--build", str(build), "--target", *targets], build):
        return "not compiled"
    return "survived" if all(succeeds(command_of(test, build), build) for test in tests) else "noticed"


def count_survivors(part: str, sample: int | None, build: Path) -> int:
    files = PARTS[part]
    mutants = [mutant for file in files for mutant in mutants_of(file)]
    if sample is not None:
        mutants = random.Random(1).sample(mutants, min(sample, len(mutants)))
    for file in {tuple(files[mutant.file]): mutant.file for mutant in mutants}.values():
        first = (ROOT / file).read_text(encoding="utf-8").partition("\n")[0]
        if fate_of(Mutant(file, 0, first, first), files[file], build) != "survived":
            sys.exit(f"the tests of {file} fail with no mutation")
    fates: Counter[str] = Counter()
    for mutant in mutants:
        fate = fate_of(mutant, files[mutant.file], build)
        fates[fate] += 1
        if fate == "survived":
            print(f"survived: {mutant.file}:{mutant.line + 1}")
            print(f"  - {mutant.before.strip()}\n  + {mutant.text.strip()}", flush=True)
    print(f"{part}: " + ", ".join(f"{count} {fate}" for fate, count in sorted(fates.items())))
    return fates["survived"]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="a configured build folder")
    parser.add_argument("--sample", type=int, help="so many mutants of each part, the same ones in each run")
    parser.add_argument("parts", nargs="*", default=list(PARTS), help="checker, version-2 or audit")
    arguments = parser.parse_args()
    build = arguments.build.resolve()
    if not (build / "fuzz").is_dir():
        parser.error(f"{build} is not configured: run cmake -S . -B build first")
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    (build / "mutated").mkdir(exist_ok=True)
    for name, target in {"lpcert": "mutated-lpcert", "lpcert-verify": "../bin/lpcert-verify"}.items():
        link = build / "mutated" / name  # for the tests of the command line
        if not link.is_symlink():
            link.symlink_to(target)
    survivors = {part: count_survivors(part, arguments.sample, build) for part in arguments.parts}
    return 1 if survivors.get("checker") else 0


if __name__ == "__main__":
    sys.exit(main())
