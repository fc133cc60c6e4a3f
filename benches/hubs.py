"""The cost model of docs/model.md in plain numpy, and the benchmark cases. It shares no code with the solver."""

from __future__ import annotations

import argparse
import csv
import shlex
from dataclasses import dataclass
from pathlib import Path

import numpy as np

CASES = Path(__file__).with_name("cases.csv")
EARTH_RADIUS_KM = 6371.0088


@dataclass
class Case:
    name: str
    group: str
    files: list[Path]
    options: list[str]
    best: float
    proven: bool


def add_data_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--data", type=Path, required=True, help="the folder of networks; see docs/benchmarks.md")


def locate(name: str, data: Path | None) -> Path:
    """A network's file: among the project's own, or else in the data folder."""
    own = CASES.with_name("networks") / name
    return own if own.exists() or data is None else data / name


def read_cases(data: Path | None, table: Path = CASES) -> list[Case]:
    with open(table, newline="", encoding="utf-8") as file:
        return [
            Case(
                row["name"],
                row["group"],
                [locate(name, data) for name in row["files"].split()],
                [str(locate(word, data)) if word.endswith(".csv") else word for word in shlex.split(row["options"])],
                float(row["best"]),
                row["proven"] == "yes",
            )
            for row in csv.DictReader(file)
        ]


def parse_options(options: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser()
    for factor in ("collection", "transfer", "distribution"):
        parser.add_argument(f"--{factor}", type=float, required=True)
    for limit in ("radius", "max-route"):
        parser.add_argument(f"--{limit}", type=float, default=np.inf)
    parser.add_argument("--hubs")
    parser.add_argument("--fixed-cost", type=float)
    parser.add_argument("--capacity", type=float)
    parser.add_argument("--allocation", default="single")
    parser.add_argument("--objective", default="cost")
    parser.add_argument("--open", default="")
    parser.add_argument("--closed", default="")
    return parser.parse_args(options)


class Problem:
    """`files` are the nodes, the flows and, optionally, the distances, in that order."""

    def __init__(self, files: list[Path], options: list[str]) -> None:
        self.options = given = parse_options(options)
        with open(files[0], newline="", encoding="utf-8") as file:
            nodes = list(csv.DictReader(file))
        self.ids = [node["id"] for node in nodes]
        self.index = {name: i for i, name in enumerate(self.ids)}
        self.n = len(nodes)

        def column(name: str, default: float, override: float | None = None) -> np.ndarray:
            if override is not None:
                return np.full(self.n, override)
            return np.array([float(node.get(name) or default) for node in nodes])

        self.fixed = column("fixed_cost", 0, given.fixed_cost)
        self.capacity = column("capacity", np.inf, given.capacity)
        self.candidate = column("candidate", 1) > 0
        self.candidate[[self.index[name] for name in given.closed.split(",") if name]] = False
        self.forced = [self.index[name] for name in given.open.split(",") if name]
        low, _, high = (given.hubs or f"1..{self.n}").partition("..")
        self.min_hubs, self.max_hubs = int(low), int(high or low)
        self.flow = self.read_pairs(files[1])
        if len(files) > 2:
            self.distance = self.read_pairs(files[2])
        elif "lat" in nodes[0]:
            lat, lon = np.radians(column("lat", 0)), np.radians(column("lon", 0))
            h = np.sin((lat[:, None] - lat) / 2) ** 2
            h += np.outer(np.cos(lat), np.cos(lat)) * np.sin((lon[:, None] - lon) / 2) ** 2
            self.distance = 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(h, 1)))
        else:
            x, y = column("x", 0), column("y", 0)
            self.distance = np.hypot(x[:, None] - x, y[:, None] - y)
        self.sent, self.received = self.flow.sum(1), self.flow.sum(0)
        d = self.distance
        # Both are indexed [node, hub].
        self.access = given.collection * self.sent[:, None] * d + given.distribution * self.received[:, None] * d.T
        self.covers = np.maximum(d, d.T) <= given.radius

    def read_pairs(self, path: Path) -> np.ndarray:
        matrix = np.zeros((self.n, self.n))
        with open(path, newline="", encoding="utf-8") as file:
            rows = csv.reader(file)
            header = next(rows)
            if header[:2] == ["origin", "destination"]:
                for origin, destination, value in rows:
                    matrix[self.index[origin], self.index[destination]] += float(value)
            else:
                columns = [self.index[name] for name in header[1:]]
                for row in rows:
                    matrix[self.index[row[0]], columns] = [float(value) for value in row[1:]]
        return matrix

    def evaluate(self, hubs: list[int], hub_of: list[int] | None) -> float:
        """The objective value of a design. Raises ValueError where it breaks a constraint."""
        given, d, nodes = self.options, self.distance, np.arange(self.n)
        require(len(set(hubs)) == len(hubs), "a hub is listed twice")
        require(self.min_hubs <= len(hubs) <= self.max_hubs, "hub count out of range")
        require(self.candidate[hubs].all(), "a hub is not a candidate")
        require(set(self.forced) <= set(hubs), "a forced hub is closed")
        if given.allocation == "multiple":
            reach = np.where(self.covers[:, hubs], 0, np.inf)
            first = given.collection * d[:, hubs] + reach
            last = given.distribution * d[hubs, :].T + reach
            to_hub = (first[:, :, None] + given.transfer * d[np.ix_(hubs, hubs)]).min(1)
            route = np.min([to_hub[:, [m]] + last[:, m] for m in range(len(hubs))], axis=0)
            require(np.isfinite(route).all(), "a node is outside the radius")
        else:
            a = np.array(hub_of)
            require(set(a) == set(hubs) and (a[hubs] == hubs).all(), "allocation and hubs disagree")
            require(self.covers[nodes, a].all(), "a node is outside the radius")
            require((np.bincount(a, self.sent, self.n) <= self.capacity * (1 + 1e-9)).all(), "a hub is over capacity")
            out, back, trunk = d[nodes, a][:, None], d[a, nodes], d[np.ix_(a, a)]
            require(((out + trunk + back)[self.flow > 0] <= given.max_route).all(), "a route is too long")
            route = given.collection * out + given.transfer * trunk + given.distribution * back
        if given.objective == "cover":
            return float(self.fixed[hubs].sum() if self.fixed.any() else len(hubs))
        return float(self.fixed[hubs].sum() + (self.flow * route).sum())

    def check(self, result: dict) -> float:
        """Recomputes the `--json` output of `hubwright solve`. Raises ValueError where it is wrong."""
        hubs = [self.index[name] for name in result["hubs"]]
        single = self.options.allocation == "single"
        value = self.evaluate(hubs, [self.index[result["allocation"][name]] for name in self.ids] if single else None)
        require(abs(value - result["objective"]) <= 1e-9 * value, f"reported {result['objective']}, recomputed {value}")
        return value


def require(holds: object, message: str) -> None:
    if not holds:
        raise ValueError(message)


def target(best: float) -> float:
    """The value that counts as reaching `best`, allowing for the rounding of published figures."""
    return best * (1 + 2e-7) + 0.006
