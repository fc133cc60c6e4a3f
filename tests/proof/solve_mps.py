"""Solves each MPS file with HiGHS, and prints a JSON list of the answers: null for an infeasible model."""

import json
import sys

import highspy


def solve(path: str) -> dict | None:
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 1e-9, "mip_feasibility_tolerance": 1e-9}.items():
        solver.setOptionValue(name, value)
    if solver.readModel(path) != highspy.HighsStatus.kOk:
        sys.exit(f"HiGHS cannot read {path} cleanly")
    solver.run()
    status = solver.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return None
    if status != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"{path}: {status}")
    values = zip(solver.getLp().col_names_, solver.getSolution().col_value)
    return {"objective": solver.getInfo().objective_function_value, "values": {name: value for name, value in values if value > 1e-9}}


print(json.dumps([solve(path) for path in sys.argv[1:]]))
