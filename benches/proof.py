"""Measures `solve --prove` and `export --mps`. Fails if a bound exceeds a best known value, or a model misses an optimum.

linear    proves the cases of cases.csv, and compares with HiGHS
large     gives the gap and the memory on networks of 423 to 1,000 nodes; needs GNU time
linehaul  gives the gap on the cases of linehaul.csv, and has HiGHS solve the exported models of group `exact`
"""

from __future__ import annotations

import argparse
import re
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import highspy

from hubs import CASES, Case, Problem, add_data_argument, read_cases, target
from linehaul import Linehaul
from peers import mip
from product import ask
from scale import generate, measured

SEARCH = ["--stall", 5, "--time-limit", 2, "--threads", 1]


@dataclass
class Run:
    case: Case
    nodes: int
    bound: float
    gap: float
    proven: bool
    seconds: float
    """From the loaded tables to the end of the proof, the search included."""


def prove(case: Case, seconds: float, checker: type = Problem) -> Run:
    result = ask("solve", *case.files, *case.options, *SEARCH, "--prove", "--prove-time", seconds, timeout=seconds + 60)
    objective, bound = checker(case.files, case.options).check(result), result["lower_bound"]
    gap = objective / bound - 1 if bound else float("inf")
    run = Run(case, len(result["allocation"]), bound, gap, result["proven"], result["seconds"] + result["seconds_proving"])
    note = "  ABOVE THE BEST KNOWN VALUE" if bound > target(case.best) else ""
    print(f"{case.name:22} {objective:18.2f} {percent(run):>8} {run.seconds:8.3f} s{note}", flush=True)
    return run


def percent(run: Run) -> str:
    return "proven" if run.proven else f"{run.gap:.3%}"


def summary(runs: list[Run]) -> str:
    open_runs = [run for run in runs if not run.proven]
    if open_runs:
        worst = max(open_runs, key=lambda run: run.gap)
        return f"{len(runs) - len(open_runs)} of {len(runs)} proven; at worst {percent(worst)} ({worst.case.name})"
    slowest = max(runs, key=lambda run: run.seconds)
    return f"all {len(runs)} proven; the slowest in {slowest.seconds:.2f} s ({slowest.case.name})"


def against_highs(runs: list[Run], seconds: float) -> str:
    """Where HiGHS runs out of time, the ratio is an underestimate."""
    ratios = []
    for run in runs:
        objective, highs_seconds, bound = mip(Problem(run.case.files, run.case.options), seconds)
        print(f"{run.case.name:22} HiGHS: {objective:.2f}, bound {bound:.2f}, {highs_seconds:.2f} s", flush=True)
        ratios.append(highs_seconds / run.seconds if run.proven else 0)
    return f"{min(ratios):,.0f} to {max(ratios):,.0f} times faster; median {statistics.median(ratios):,.0f}"


def row_of(run: Run) -> str:
    """Each case is in one row of the table."""
    if run.case.group in ("cover", "capacitated", "multiple"):
        return f"`{run.case.group}`"
    if run.nodes <= 50:
        return "`median` and `fixed`, up to 50 nodes"
    if re.fullmatch(r"ap\d+-[LT][LT]", run.case.name):
        return "Capacitated AP, 100 and 200 nodes"
    return "Uncapacitated AP, 100 and 200 nodes" if run.case.name.startswith("ap") else "Other networks, 81 to 305 nodes"


def linear(cases: list[Case], seconds: float) -> bool:
    runs = [prove(case, seconds) for case in cases]
    rows = {title: summary([run for run in runs if row_of(run) == title]) for title in dict.fromkeys(map(row_of, runs))}
    rows["Every case"] = summary(runs)
    if ap25 := [run for run in runs if re.fullmatch(r"ap25-p\d+", run.case.name)]:
        rows["Time to a proof against HiGHS, AP `median` at 25 nodes"] = against_highs(ap25, seconds)
    print(f"\n| On one thread, within {seconds:g} s | Measured |\n|---|---|")
    for title, figures in rows.items():
        print(f"| {title} | {figures} |")
    return all(run.bound <= target(run.case.best) for run in runs)


def large(data: Path, folder: Path, seconds: float) -> bool:
    sources = {"usa423, 8 hubs": [*(data / "usa423" / f"{name}.csv" for name in ("nodes", "flows", "distances")), "--hubs", 8]}
    sources |= {f"{nodes} nodes, 10 hubs": [*generate(folder, nodes, nodes * nodes), "--hubs", 10] for nodes in (500, 1000)}
    for seed in range(1, 5):
        sources[f"700 nodes, network {seed}"] = [*generate(folder / f"seed-{seed}", 700, 700 * 700, seed), "--hubs", 8]
    for title, source in sources.items():
        result, _, memory = measured("solve", *source, "--threads", 1, "--prove", "--prove-time", seconds)
        gap = "proven" if result["proven"] else f"{result['objective'] / result['lower_bound'] - 1:.3%}"
        print(f"{title:22} {gap:>8} {result['seconds_proving']:8.1f} s {memory:5.0f} MB", flush=True)
    return True


def has_optimum_in_export(case: Case, model: Path) -> bool:
    ask("export", *case.files, *case.options, "--mps", model)
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 1e-8}.items():
        solver.setOptionValue(name, value)
    solver.readModel(str(model))
    solver.run()
    objective = solver.getInfo().objective_function_value
    holds = objective <= target(case.best) and case.best <= target(objective)
    print(f"{case.name:22} HiGHS: {objective:.2f}, {solver.getRunTime():.1f} s{'' if holds else '  NOT THE OPTIMUM'}", flush=True)
    return holds


def linehaul(cases: list[Case], folder: Path, seconds: float) -> bool:
    bounds_hold = [prove(case, seconds, Linehaul).bound <= target(case.best) for case in cases]
    exports_hold = [has_optimum_in_export(case, folder / "model.mps") for case in cases if case.group == "exact"]
    return all(bounds_hold + exports_hold)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_data_argument(parser)
    parser.add_argument("measure", choices=["linear", "large", "linehaul"])
    parser.add_argument("names", nargs="*", help="groups or cases; all by default")
    parser.add_argument("--seconds", type=float, default=60, help="time limit for one proof")
    given = parser.parse_args()
    listed = read_cases(given.data, CASES.with_name("linehaul.csv") if given.measure == "linehaul" else CASES)
    cases = [case for case in listed if not given.names or {case.group, case.name} & set(given.names)]
    if not cases:
        parser.error("no such group or case")
    with tempfile.TemporaryDirectory() as folder:
        measures = {
            "linear": lambda: linear(cases, given.seconds),
            "large": lambda: large(given.data, Path(folder), given.seconds),
            "linehaul": lambda: linehaul(cases, Path(folder), given.seconds),
        }
        sys.exit(not measures[given.measure]())


if __name__ == "__main__":
    main()
