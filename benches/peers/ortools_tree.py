"""The cheapest placement of a tree scenario, as one integer program an object in OR-Tools CP-SAT.

usage: ortools_tree.py SCENARIO
Amounts must be whole. Only the calls to the solver are timed, so Python's own speed does not count.
"""

import json
import sys
import time
from collections import defaultdict
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

Node = dict[str, Any]


def program(nodes: dict[str, Node], item: str) -> cp_model.CpModel:
    """`nodes` lacks the root. Each node either reads from one ancestor or fetches a replica from one."""
    model = cp_model.CpModel()
    holds = {name: model.new_bool_var(name) for name in nodes}
    costs, loads = [], defaultdict(list)
    for name, node in nodes.items():
        reads = node.get("reads", {}).get(item, 0)
        reading, fetching, passed, distance, at = [], [], [], 0, name
        while at in nodes:
            passed.append(at)
            distance, at = distance + nodes[at].get("distance", 1), nodes[at]["parent"]
            sources = [(fetching, 1)]
            if not reads or len(passed) <= node.get("max_hops", len(passed)):
                sources.append((reading, reads))
            uses = []
            for choices, requests in sources:
                chosen = model.new_bool_var("")
                choices.append(chosen)
                uses.append(chosen)
                costs.append(requests * distance * chosen)
                for link in passed:
                    loads[link].append(requests * chosen)
            # Passing a nearer holder only adds cost and load, so it needs no constraint.
            if at in nodes:
                model.add(sum(uses) <= holds[at])
        model.add(sum(fetching) == holds[name])
        model.add(sum(reading) == 1 - holds[name])
        costs.append(node["storage_cost"] * holds[name])
    for name, node in nodes.items():
        if "bandwidth" in node:
            model.add(sum(loads[name]) <= node["bandwidth"])
    model.minimize(sum(costs))
    return model


def cheapest(scenario: dict[str, Any]) -> dict[str, float]:
    nodes = {node["id"]: node for node in scenario["nodes"] if "parent" in node}
    cost, seconds = 0, 0.0
    for item in scenario["objects"]:
        model, solver = program(nodes, item["id"]), cp_model.CpSolver()
        # One worker with the full linear relaxation suits this program; the default portfolio needs many cores.
        solver.parameters.num_workers = 1
        solver.parameters.linearization_level = 2
        started = time.perf_counter()
        status = solver.solve(model)
        seconds += time.perf_counter() - started
        if status != cp_model.OPTIMAL:
            sys.exit(f"{item['id']}: {solver.status_name(status)}")
        cost += item["size"] * round(solver.objective_value)
    return {"cost": cost, "solve_ms": 1000 * seconds}


if __name__ == "__main__":
    print(json.dumps(cheapest(json.loads(Path(sys.argv[1]).read_text()))))
