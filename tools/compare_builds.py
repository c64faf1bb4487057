#!/usr/bin/env python3
"""Check that two builds of lpcert write the same certificates, byte for byte.

tools/compare_builds.py FIRST SECOND MODEL...
"""

import subprocess
import sys


def certificate(program: str, model: str) -> bytes:
    return subprocess.run([program, "solve", model, "-o", "-"], capture_output=True, check=True).stdout


def main(first: str, second: str, models: list[str]) -> int:
    differing = [model for model in models if certificate(first, model) != certificate(second, model)]
    for model in differing:
        print(f"differs: {model}")
    print(f"{len(models) - len(differing)} of {len(models)} certificates are the same")
    return 1 if differing else 0


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1], sys.argv[2], sys.argv[3:]))
