"""Runs the studies behind "What each improvement contributes" in docs/experiments.md, and prints their table.

Each cell is the change in the mean objective against the second column, in bold where Holm's p is below 0.05.
Runs that are already in docs/studies are not made again.
"""

import argparse
import statistics
from pathlib import Path

from product import ask

STUDIES = ["start", "ablation-evaluations", "memetic"]
FOLDER = Path(__file__).resolve().parent.parent / "docs" / "studies"


def change(network: dict, test: dict) -> str:
    means = {summary["configuration"]: summary["mean"] for summary in network["summary"]}
    if None in (means[test["a"]], means[test["b"]]):
        return "none feasible"
    text = f"{means[test['a']] / means[test['b']] - 1:+.2%}"
    return f"**{text}**" if test["p_holm"] < 0.05 else text


def repair(result: dict, network: dict, configuration: str) -> str:
    runs = [run for run in result["runs"] if (run["network"], run["configuration"]) == (network["name"], configuration)]
    feasible = statistics.mean(run["start_feasible"] for run in runs)
    seconds = statistics.median(run["seconds_repairing"] for run in runs)
    return f"{feasible:.0%}, {1000 * seconds:.2f} ms"


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fresh", action="store_true", help="discard the runs that were made before")
    flags = ["--fresh"] if parser.parse_args().fresh else []
    for study in STUDIES:
        result = ask("study", FOLDER / f"{study}.toml", *flags, timeout=7200)
        networks = result["networks"]
        print()
        row(study, "Against", *(network["name"] for network in networks))
        row("---", "---", *("--:" for _ in networks))
        for tests in zip(*(network["tests"] for network in networks)):
            row(tests[0]["a"], tests[0]["b"], *map(change, networks, tests))
        if study == "start":
            for name in (summary["configuration"] for summary in networks[0]["summary"]):
                row(f"{name}: feasible before repair, time on it", "", *(repair(result, one, name) for one in networks))


if __name__ == "__main__":
    main()
