"""The benchmark's made-up censuses. Each is seeded, and is made once and kept."""
import csv
import hashlib
import os
import random
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MODEL = Path(os.environ.get("HALLEY_SHARED") or ROOT.parent / "shared").resolve() / "model-plan"
LOS_ANGELES = ROOT / "examples" / "lafpp-2017"
FLORIDA = ROOT / "examples" / "frs-2022"
CACHE = ROOT / "artifacts" / "benchmark"
PYTHON = "/usr/bin/python3"
AMOUNTS = ("salary", "benefit", "contribution_balance", "drop_balance")


def model_plan(members: int) -> Path:
    census = CACHE / f"census-{members}.csv"
    if not census.exists():
        partial = census.with_suffix(".partial")
        with partial.open("w") as file:
            subprocess.run([PYTHON, MODEL / "make_census.py", str(members)], stdout=file, check=True)
        partial.replace(census)
    return census


def hard_cases(members: int) -> Path:
    """A folder with a valuation for each way in which members share little work, all on one census."""
    folder = CACHE / f"hard-cases-{members}"
    if not folder.exists():
        partial = folder.with_suffix(".partial")
        subprocess.run([PYTHON, MODEL / "hard_cases.py", ROOT / "examples" / "model-plan", partial, "--size", str(members)], check=True)
        partial.replace(folder)
    return folder


def los_angeles(tool: Path, members: int) -> Path:
    """The example's own members, drawn at random and each changed a little, so that none is a copy of another."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([tool, "census", "expand", LOS_ANGELES, "--out", folder], capture_output=True, check=True)
        expanded = (Path(folder) / "census.csv").read_text()
    recipe = hashlib.sha256((expanded + Path(__file__).read_text()).encode()).hexdigest()[:8]
    census = CACHE / f"los-angeles-{members}-{recipe}.csv"
    if not census.exists():
        originals, draws = list(csv.DictReader(expanded.splitlines())), random.Random(2017)
        partial = census.with_suffix(".partial")
        with partial.open("w", newline="") as file:
            writer = csv.DictWriter(file, list(originals[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows({**jitter(draws.choice(originals), draws), "id": str(number + 1)} for number in range(members))
        partial.replace(census)
    return census


def jitter(original: dict[str, str], draws: random.Random) -> dict[str, str]:
    """Moves age and service by up to a year each, and pay and what follows from it by up to 10%."""
    member = dict(original)
    # One who is in DROP must stay eligible for it.
    least = 0 if member["drop_years"] else -1
    for years in ("age", "service"):
        if member[years]:
            member[years] = f"{abs(float(member[years]) + draws.uniform(least, 1)):.3f}"
    if member["drop_years"]:
        member["drop_years"] = f"{float(member['drop_years']):.3f}"
    factor = draws.uniform(0.9, 1.1)
    member.update({amount: f"{float(member[amount]) * factor:.2f}" for amount in AMOUNTS if member[amount]})
    return member
