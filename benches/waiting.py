"""How long a planner waits: for a search on all cores, and under a time limit."""

from __future__ import annotations

import argparse
import statistics
import tempfile
from pathlib import Path

import product
from hubs import CASES, locate, read_cases
from scale import generate, measured

NIGHT = """--vehicles fleets/night.csv --hub-sizes fleets/night-sizes.csv --handling 0.12 --detour 1.25 --speed 72
--sort-time 1.5 --direct on --relay on --promise 12 --on-time 0.95"""


def islands(data: Path, seeds: range) -> None:
    """Two threads for 3 s against one for 5 s."""
    ratios = []
    for case in read_cases(data, CASES.with_name("linehaul.csv")):
        if not case.proven:
            source = ["solve", *case.files, *case.options]
            one, two = (
                statistics.mean(product.ask(*source, *limits, "--seed", seed)["objective"] for seed in seeds)
                for limits in (["--threads", 1, "--time-limit", 5], ["--threads", 2, "--time-limit", 3])
            )
            ratios.append(two / one)
            print(f"{case.name:22} {two / one:.4f}", flush=True)
    print(f"two threads cost {statistics.geometric_mean(ratios):.4f} of one as a geometric mean")


def parcels(seeds: range) -> None:
    """The default stop on two threads, against a search of 60 s on one."""
    source = ["solve", "--sample", "parcels"]
    stopped = [measured(*source, "--threads", 2, "--seed", seed) for seed in seeds]
    long = product.ask(*source, "--threads", 1, "--time-limit", 60)["objective"]
    for seed, (result, wall, _) in zip(seeds, stopped):
        print(f"seed {seed}  stops after {wall:4.1f} s  {result['objective'] / long - 1:+.2%} against the 60 s cost")


def deadline(data: Path, seeds: range) -> None:
    """The whole answer of `plan`, with today's costing and the bridge."""
    options = [locate(word, data) if word.endswith(".csv") else word for word in NIGHT.split()]
    for seed in seeds:
        source = [data / "de300" / "nodes.csv", data / "de300" / "flows.csv", *options]
        print(f"seed {seed}  limit 2 s  ended after {measured('plan', *source, '--time-limit', 2, '--seed', seed)[1]:.2f} s")


def fleet(folder: Path) -> None:
    """Eight vehicles within 1% of each other, and thousands of them on a link."""
    files = generate(folder, 300, 300 * 300)
    demand = 300 * 300_000 / product.ask("inspect", *files)["total_flow"]
    fleets = {
        "equal steps": [(100 + 0.13 * row, 50 + 0.06 * row, 1 + 0.0012 * row) for row in range(8)],
        "equal rates": [(100 + 0.13 * row, 50 + 0.065 * row, 1 + 0.0013 * row) for row in range(8)],
        "irregular": [(100 + (row * 0.618) % 1, 50 + (row * 0.414) % 0.5, 1 + (row * 0.00732) % 0.01) for row in range(8)],
    }
    for title, rows in fleets.items():
        vehicles = ";".join(f"v{row},{capacity:.4f},{trip:.4f},{km:.6f}" for row, (capacity, trip, km) in enumerate(rows))
        _, wall, memory = measured("solve", *files, "--vehicles", vehicles, "--demand", demand, "--hubs", 8, "--time-limit", 1)
        print(f"{title:12} limit 1 s  ended after {wall:.2f} s  {memory:4.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["islands", "parcels", "deadline", "fleet"])
    parser.add_argument("--data", type=Path, help="the folder of networks, for `islands` and `deadline`")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--first-seed", type=int, default=1)
    given = parser.parse_args()
    seeds = range(given.first_seed, given.first_seed + given.seeds)
    if given.measure in ("islands", "deadline") and not given.data:
        parser.error("give the folder of networks with --data; see docs/benchmarks.md")
    match given.measure:
        case "islands":
            islands(given.data, seeds)
        case "parcels":
            parcels(seeds)
        case "deadline":
            deadline(given.data, seeds)
        case "fleet":
            with tempfile.TemporaryDirectory() as folder:
                fleet(Path(folder))


if __name__ == "__main__":
    main()
