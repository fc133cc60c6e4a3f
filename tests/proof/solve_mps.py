"""Solves each MPS file with HiGHS, and prints a JSON list of the answers: null for an infeasible model."""

import argparse
import json
import sys

import highspy


def solve(path: str, most: float) -> dict | None:
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 1e-9, "mip_feasibility_tolerance": 1e-9}.items():
        solver.setOptionValue(name, value)
    solver.setOptionValue("objective_bound", most)
    if solver.readModel(path) != highspy.HighsStatus.kOk:
        sys.exit(f"HiGHS cannot read {path} cleanly")
    solver.run()
    status = solver.getModelStatus()
    if status in (highspy.HighsModelStatus.kInfeasible, highspy.HighsModelStatus.kObjectiveBound):
        return None
    if status != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"{path}: {status}")
    values = zip(solver.getLp().col_names_, solver.getSolution().col_value)
    return {"objective": solver.getInfo().objective_function_value, "values": {name: value for name, value in values if value > 1e-9}}


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("paths", nargs="*")
parser.add_argument("--most", type=float, default=highspy.kHighsInf, help="look only for solutions that cost less")
given = parser.parse_args()
print(json.dumps([solve(path, given.most) for path in given.paths]))
