"""Time and memory on generated networks, the largest dense one against the native search, and the gain from two threads."""

from __future__ import annotations

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import peers
import product
from hubs import Problem, locate

FACTORS = ["--collection", "1", "--transfer", "0.75", "--distribution", "1"]
# Nodes, pairs with flow, hubs.
SIZES = [(200, 40_000, 10), (2_000, 4_000_000, 20), (10_000, 500_000, 50)]
# A time limit, and a problem whose pieces of work are long.
LIMITED = [
    (2, "--size 10000 --hubs 100 --capacity 73000"),
    (1, "--size 2000 --allocation multiple --hubs 500"),
    (1, "--size 20000 --radius 5"),
    (3, "--size 20000 --fixed-cost 1000"),
    (3, "--size 20000 --fixed-cost 1000 --hubs 5000"),
    (3, "--size 20000 --fixed-cost 1000 --hubs 14000"),
]
TIMETABLE = """--speed 75 --sort-time 1.5 --cut-off 19:00 --promise 16 --late-cost 0.4 --break-after 4.5 --break-time 0.75
--stops 3 --stop-time 0.33 --stop-cost 15 --max-fill 0.95 --hub-sizes fleets/sizes.csv --peak 1.2"""


def generate(folder: Path, nodes: int, pairs: int, seed: int = 1) -> list[Path]:
    out = folder / str(nodes)
    product.run("generate", "--size", nodes, "--pairs", pairs, "--network-seed", seed, "--out", out).check_returncode()
    return [out / "nodes.csv", out / "flows.csv"]


def measured(*arguments: object) -> tuple[dict, float, float]:
    """The command's JSON, its wall time, and its peak resident set in MB."""
    # GNU time starts it, as a child of Python would inherit Python's peak.
    command = ["time", "--format", "%M", product.binary(), *map(str, arguments), "--json"]
    start = time.perf_counter()
    done = subprocess.run(command, check=True, capture_output=True)
    kibibytes = int(done.stderr.split()[-1])
    return json.loads(done.stdout), time.perf_counter() - start, kibibytes * 1024 / 1e6


def sizes(folder: Path) -> None:
    for nodes, pairs, hubs in SIZES:
        source = [*generate(folder, nodes, pairs), "--hubs", hubs]
        result, wall, memory = measured("solve", *source)
        early = product.ask("solve", *source, "--time-limit", 1)["objective"] / result["objective"] - 1
        print(
            f"{nodes:6} nodes  read {wall - result['seconds']:5.2f} s  best after {result['seconds_to_best']:7.3f} s"
            f"  stall after {result['seconds']:6.2f} s  gap after 1 s {early:7.3%}  {memory:4.0f} MB"
        )


def against_vns(folder: Path, seeds: range) -> None:
    nodes, pairs, hubs = SIZES[1]
    files, options = generate(folder, nodes, pairs), [*FACTORS, "--hubs", str(hubs)]
    problem = Problem(files, options)
    for seed in seeds:
        own = problem.check(product.ask("solve", *files, *options, "--time-limit", 10, "--seed", seed))
        peer = peers.vns(problem, seed, 30, 0)[0]
        print(f"seed {seed}  after 10 s {own:.0f}  vns after 30 s {peer:.0f}  ratio {own / peer:.6f}")


def linehaul(folder: Path, more: str = "") -> None:
    """All pairs of 1,000 nodes, with direct links and relays. A node sends about four truckloads."""
    files = generate(folder, 1_000, 1_000_000)
    demand = 1_000 * 6_000 / product.ask("inspect", *files)["total_flow"]
    fleet = ["--vehicles", locate("fleets/road.csv", None), "--demand", demand, "--handling", 0.05, "--fixed-cost", 4_000]
    source = [*files, *fleet, "--direct", "on", "--relay", "on"]
    source += [locate(word, None) if word.endswith(".csv") else word for word in more.split()]
    runs = {limit: measured("solve", *source, "--time-limit", limit) for limit in (60, 10, 0)}
    for limit, (result, wall, memory) in runs.items():
        excess = result["objective"] / runs[60][0]["objective"] - 1
        print(
            f"limit {limit:2} s  ended after {wall:5.1f} s with reading  {excess:7.2%} above the 60 s cost  {memory:4.0f} MB"
            f"  {len(result['hubs'])} hubs, {len(result['direct'])} direct flows, {len(result['relays'])} relays"
        )


def limits() -> None:
    for seconds, problem in LIMITED:
        result, wall, _ = measured("solve", "--sample", "generated", *problem.split(), "--time-limit", seconds)
        print(
            f"{problem:52} limit {seconds} s  seconds {result['seconds']:5.2f}  wall {wall:5.2f}"
            f"  {len(result['hubs']):6} hubs  objective {result['objective']:.0f}"
        )


def threads() -> None:
    def seconds(count: int) -> float:
        return measured("compare", "--sample", "us-flights", "--runs", 20, "--threads", count)[1]

    print(f"two threads against one: {statistics.median(seconds(1) / seconds(2) for _ in range(3)):.2f}x")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["sizes", "vns", "linehaul", "timetable", "limits", "threads"])
    parser.add_argument("--seeds", type=int, default=3)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        match given.measure:
            case "sizes":
                sizes(Path(folder))
            case "vns":
                against_vns(Path(folder), range(1, given.seeds + 1))
            case "linehaul":
                linehaul(Path(folder))
            case "timetable":
                linehaul(Path(folder), TIMETABLE)
            case "limits":
                limits()
            case "threads":
                threads()


if __name__ == "__main__":
    main()
