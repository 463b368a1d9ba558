#!/usr/bin/env python3
"""Time Halley on the model plan, side by side with baseline.py and floor.cpp. See docs/performance.md."""
import argparse
import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
MODEL = Path(os.environ.get("HALLEY_SHARED") or ROOT.parent / "shared").resolve() / "model-plan"
CACHE = ROOT / "artifacts" / "benchmark"
PYTHON = "/usr/bin/python3"
BASELINE, REPORT, FORECAST = "baseline.py", "halley, HTML and xlsx", "halley, 10,000 trials"

Command = list[str | Path]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def install(scratch: Path) -> Path:
    """Pack the tool, and install it from that package and no other source."""
    packages, tools = scratch / "packages", scratch / "tools"
    subprocess.run(["dotnet", "pack", "src/Halley.Cli", "-c", "Release", "-o", packages], cwd=ROOT, stdout=sys.stderr, check=True)
    # An empty package cache, so that an earlier build of the same version cannot be taken.
    subprocess.run(["dotnet", "tool", "install", "halley", "--prerelease", "--tool-path", tools, "--source", packages],
                   cwd=ROOT, env={**os.environ, "NUGET_PACKAGES": str(scratch / "cache")}, stdout=sys.stderr, check=True)
    return tools / "halley"


def make_census(members: int) -> Path:
    census = CACHE / f"census-{members}.csv"
    if not census.exists():
        partial = census.with_suffix(".partial")
        with partial.open("w") as file:
            subprocess.run([PYTHON, MODEL / "make_census.py", str(members)], stdout=file, check=True)
        partial.replace(census)
    return census


def compile_floor() -> Path:
    floor = CACHE / "floor"
    subprocess.run(["g++", "-std=c++17", "-O3", "-march=native", "-ffast-math", "-fopenmp", MODEL / "floor.cpp", "-o", floor], check=True)
    return floor


def measure(command: Command) -> Run:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        # The floor reads its rates from the current folder.
        process = subprocess.Popen(command, cwd=MODEL, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            sys.exit(f"{command[0]} ended with {process.returncode}:\n{errors.read()}")
        return Run(seconds, usage.ru_maxrss * 1024 / 1e6, output.read())


def check(name: str, output: str, baseline: dict[str, float]) -> None:
    for figure, expected in baseline.items():
        if name == REPORT:
            # The terminal shows whole dollars.
            amounts = [int(word) for word in output.replace(",", "").replace("$", "").split() if word.isdecimal()]
            found, within = min(amounts, key=lambda amount: abs(amount - expected), default=math.nan), 1.0
        else:
            printed = json.loads(output)
            found, within = printed["figures"][f"pension.{figure}"] if "figures" in printed else printed[figure], 0.01
        if not math.isclose(found, expected, rel_tol=1e-9, abs_tol=within):
            sys.exit(f"{name} gives {found} for {figure}, and {BASELINE} gives {expected}.")


def compare(commands: dict[str, Command], rounds: int) -> None:
    runs: dict[str, list[Run]] = {name: [] for name in commands}
    for _ in range(rounds):
        latest = {name: measure(command) for name, command in commands.items()}
        for name, run in latest.items():
            if name != FORECAST:
                check(name, run.output, json.loads(latest[BASELINE].output))
            runs[name].append(run)

    medians = {name: statistics.median(run.seconds for run in runs[name]) for name in runs}
    print(f"| Program | Median seconds | Peak MB | Time over {BASELINE}'s |\n|---|--:|--:|--:|")
    for name, seconds in medians.items():
        print(f"| {name} | {seconds:.2f} | {max(run.megabytes for run in runs[name]):.0f} | {seconds / medians[BASELINE]:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=1_000_000, help="the size of the census; by default a million")
    parser.add_argument("--runs", type=int, default=5, help="the number of rounds; by default 5")
    parser.add_argument("--tool", type=Path, help="time this halley, and pack nothing")
    options = parser.parse_args()
    if options.members < 1 or options.runs < 1:
        parser.error("--members and --runs must be 1 or more")
    if not (MODEL / BASELINE).exists():
        parser.error(f"{MODEL} has no {BASELINE}; set HALLEY_SHARED to the folder that holds model-plan")

    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        tool = options.tool.resolve() if options.tool else install(Path(scratch))
        census = make_census(options.members)
        value: Command = [tool, "value", ROOT / "examples" / "model-plan", "--census", census]
        commands: dict[str, Command] = {
            "halley, JSON": [*value, "--json"],
            REPORT: [*value, "--out", Path(scratch) / "report"],
            FORECAST: [tool, "forecast", ROOT / "examples" / "lafpp-2017", "--trials", "10000", "--json"],
            BASELINE: [PYTHON, MODEL / BASELINE, census],
        }
        if shutil.which("g++"):
            commands["floor"] = [compile_floor(), census]
        else:
            print("There is no g++, so the floor is left out.", file=sys.stderr)
        print(f"Members: {options.members:,}. Rounds: {options.runs}. Cores: {len(os.sched_getaffinity(0))}.\n")
        compare(commands, options.runs)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(str(error))
