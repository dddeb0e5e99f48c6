"""Solves a racks scenario with OR-Tools' minimum-cost flow on all pairs, and prints JSON.

usage: ortools_racks.py FILE

The scenario is a generated one: times are whole microseconds, none is overridden, and each rack
follows its parent. Only the solve is timed, not the building of its network.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from ortools.graph.python import min_cost_flow

Items = list[dict[str, Any]]


def microseconds(items: Items, field: str) -> np.ndarray:
    return np.array([round(1000 * item.get(field, 0)) for item in items], dtype=np.int64)


def positions(items: Items, field: str, targets: Items) -> np.ndarray:
    index = {target["id"]: position for position, target in enumerate(targets)}
    return np.array([index[item[field]] for item in items])


def distances(racks: Items) -> np.ndarray:
    table = np.zeros((len(racks), len(racks)), dtype=np.int64)
    links = microseconds(racks, "link_ms")
    for rack, parent in enumerate(positions(racks[1:], "parent", racks), start=1):
        table[rack, :rack] = table[:rack, rack] = table[parent, :rack] + links[rack]
    return table


def main() -> None:
    scenario = json.loads(Path(sys.argv[1]).read_text())
    racks, nodes, requests = scenario["racks"], scenario["nodes"], scenario["requests"]
    rack_of = positions(nodes, "rack", racks)
    home = rack_of[positions(requests, "node", nodes)]
    space = np.array([node["space"] for node in nodes])
    tails, heads = np.nonzero((home[:, None] != rack_of) & (space > 0))
    times = distances(racks)[home[tails], rack_of[heads]] + microseconds(nodes, "disk_ms")[heads]
    late = times > microseconds(requests, "deadline_ms")[tails]
    copies = scenario["replicas"] * len(requests)
    costs = times + late * (copies * int(times.max()) + 1)

    solver = min_cost_flow.SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(
        tails, len(requests) + heads, np.ones_like(tails), costs
    )
    supplies = np.concatenate([np.full(len(requests), scenario["replicas"]), -space])
    solver.set_nodes_supplies(np.arange(len(supplies)), supplies)
    started = time.perf_counter()
    status = solver.solve_max_flow_with_min_cost()
    elapsed = time.perf_counter() - started
    if status != solver.OPTIMAL:
        sys.exit(f"OR-Tools ended with {status}")
    used = solver.flows(arcs) > 0
    answer = [copies - int(used.sum()), int(late[used].sum()), int(times[used].sum())]
    print(json.dumps({"answer": answer, "arcs": len(arcs), "solve_ms": 1000 * elapsed}))


if __name__ == "__main__":
    main()
