"""Solves a DIMACS file with OR-Tools, and prints the answer and the shortest solve as JSON.

usage: ortools_network.py FILE REPEATS
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from ortools.graph.python import max_flow, min_cost_flow

Lines = list[list[str]]


def solve_max(nodes: Lines, arcs: np.ndarray) -> tuple[int, float]:
    ends = {role: int(node) for node, role in nodes}
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(*arcs.T)
    started = time.perf_counter()
    solver.solve(ends["s"], ends["t"])
    return solver.optimal_flow(), time.perf_counter() - started


def solve_min(nodes: Lines, arcs: np.ndarray) -> tuple[int, float]:
    tails, heads, lowers, capacities, costs = arcs.T
    supplies = np.zeros(arcs[:, :2].max() + 1, dtype=np.int64)
    for node, supply in nodes:
        supplies[int(node)] = int(supply)
    # OR-Tools has no lower bounds, so they are sent beforehand.
    np.subtract.at(supplies, tails, lowers)
    np.add.at(supplies, heads, lowers)
    solver = min_cost_flow.SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities - lowers, costs)
    solver.set_nodes_supplies(np.arange(len(supplies)), supplies)
    started = time.perf_counter()
    solver.solve()
    elapsed = time.perf_counter() - started
    return solver.optimal_cost() + int(lowers @ costs), elapsed


def main() -> None:
    lines = [line.split() for line in Path(sys.argv[1]).read_text(errors="replace").splitlines()]
    header, nodes, arcs = ([line[1:] for line in lines if line[:1] == [kind]] for kind in "pna")
    solve = solve_max if header[0][0] == "max" else solve_min
    table = np.array(arcs, dtype=np.int64)
    answer, seconds = min(solve(nodes, table) for _ in range(int(sys.argv[2])))
    print(json.dumps({"OR-Tools": {"answer": answer, "solve_ms": 1000 * seconds}}))


if __name__ == "__main__":
    main()
