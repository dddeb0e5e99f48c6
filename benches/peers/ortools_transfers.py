"""The lowest load of a transfers scenario, by bisection over OR-Tools' maximum flow.

usage: ortools_transfers.py SCENARIO
Only the calls to the solver are timed, so Python's own speed does not count.
"""

import json
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

from ortools.graph.python import max_flow

SOURCE, SINK = 0, 1


def lowest_load(scenario: dict[str, Any]) -> dict[str, float]:
    readers = Counter(item for node in scenario["compute_nodes"] for item in set(node["reads"]))
    io_nodes = {node["id"]: number for number, node in enumerate(scenario["io_nodes"], 2)}
    network = max_flow.SimpleMaxFlow()
    limits = [network.add_arc_with_capacity(node, SINK, 0) for node in io_nodes.values()]
    for number, item in enumerate(scenario["data"], 2 + len(io_nodes)):
        if reads := readers[item["id"]]:
            network.add_arc_with_capacity(SOURCE, number, reads)
            for holder in item["io_nodes"]:
                network.add_arc_with_capacity(number, io_nodes[holder], reads)

    first_copies: Counter[str] = Counter()
    for item in scenario["data"]:
        first_copies[item["io_nodes"][0]] += readers[item["id"]]
    total = readers.total()
    low, high, seconds = -(-total // len(io_nodes)), max(first_copies.values()), 0.0
    while low < high:
        guess = (low + high) // 2
        for arc in limits:
            network.set_arc_capacity(arc, guess)
        started = time.perf_counter()
        network.solve(SOURCE, SINK)
        seconds += time.perf_counter() - started
        low, high = (low, guess) if network.optimal_flow() == total else (guess + 1, high)
    return {"max_load": low, "solve_ms": 1000 * seconds}


if __name__ == "__main__":
    print(json.dumps(lowest_load(json.loads(Path(sys.argv[1]).read_text()))))
