"""Measures `solve --prove` on the benchmark cases, and against HiGHS. Fails if a bound exceeds a best known value."""

from __future__ import annotations

import argparse
import re
import statistics
import sys
from dataclasses import dataclass

from hubs import Case, Problem, add_data_argument, read_cases, target
from peers import mip
from product import ask

SEARCH_SECONDS = 2


@dataclass
class Run:
    case: Case
    nodes: int
    bound: float
    gap: float
    proven: bool
    seconds: float
    """From the loaded tables to the end of the proof, the search included."""


def prove(case: Case, seconds: float) -> Run:
    search = ["--stall", 5, "--time-limit", SEARCH_SECONDS, "--threads", 1]
    result = ask("solve", *case.files, *case.options, *search, "--prove", "--prove-time", seconds, timeout=seconds + 60)
    objective, bound = Problem(case.files, case.options).check(result), result["lower_bound"]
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


def is_small(run: Run) -> bool:
    return run.case.group == "cover" or (run.case.group in ("median", "fixed") and run.nodes <= 50)


def is_uncapacitated_ap(run: Run, nodes: int) -> bool:
    return bool(re.fullmatch(rf"ap{nodes}-(p\d+|L|T)", run.case.name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_data_argument(parser)
    parser.add_argument("names", nargs="*", help="groups or cases of cases.csv; all by default")
    parser.add_argument("--seconds", type=float, default=60, help="time limit for one proof")
    given = parser.parse_args()
    cases = [case for case in read_cases(given.data) if not given.names or {case.group, case.name} & set(given.names)]
    if not cases:
        parser.error("no such group or case")
    runs = [prove(case, given.seconds) for case in cases]

    groups = {
        "`cover`, and `median` and `fixed` up to 50 nodes": is_small,
        "Uncapacitated AP, 100 nodes": lambda run: is_uncapacitated_ap(run, 100),
        "Uncapacitated AP, 200 nodes": lambda run: is_uncapacitated_ap(run, 200),
        "`capacitated`": lambda run: run.case.group == "capacitated",
        "`multiple`": lambda run: run.case.group == "multiple",
        "Every case": lambda _: True,
    }
    rows = {title: summary(chosen) for title, holds in groups.items() if (chosen := list(filter(holds, runs)))}
    if ap25 := [run for run in runs if re.fullmatch(r"ap25-p\d+", run.case.name)]:
        rows["Time to a proof against HiGHS, AP `median` at 25 nodes"] = against_highs(ap25, given.seconds)
    print(f"\n| On one thread, within {given.seconds:g} s | Measured |\n|---|---|")
    for title, measured in rows.items():
        print(f"| {title} | {measured} |")
    sys.exit(any(run.bound > target(run.case.best) for run in runs))


if __name__ == "__main__":
    main()
