"""Solves a DIMACS maximum flow with PyMaxflow's Boykov-Kolmogorov, and prints the answer and the shortest solve as JSON.

Its time includes building its graph, as ours does. It is handed arrays, with opposite arcs already paired and the
terminals' arcs already summed by node, and that is not timed.

usage: pymaxflow_network.py FILE REPEATS
"""

import json
import sys
import time
from pathlib import Path

import maxflow
import numpy as np


def main() -> None:
    lines = [line.split() for line in Path(sys.argv[1]).read_text(errors="replace").splitlines()]
    header, nodes, arcs = ([line[1:] for line in lines if line[:1] == [kind]] for kind in "pna")
    count, ends = int(header[0][1]) + 1, {role: int(node) for node, role in nodes}
    tails, heads, capacities = np.array(arcs, dtype=np.int64).T
    from_source = np.bincount(heads, capacities * (tails == ends["s"]), count).astype(np.int64)
    to_sink = np.bincount(tails, capacities * (heads == ends["t"]), count).astype(np.int64)
    direct, from_source[ends["t"]], to_sink[ends["s"]] = int(from_source[ends["t"]]), 0, 0

    is_inner = ~np.isin(tails, list(ends.values())) & ~np.isin(heads, list(ends.values())) & (tails != heads)
    tails, heads, capacities = tails[is_inner], heads[is_inner], capacities[is_inner]
    pairs, pair_of = np.unique(np.minimum(tails, heads) * count + np.maximum(tails, heads), return_inverse=True)
    up, down = (np.bincount(pair_of, capacities * way).astype(np.int64) for way in (tails < heads, tails > heads))
    lower, higher = (pairs // count).astype(np.uint32), (pairs % count).astype(np.uint32)

    def solve() -> tuple[int, float]:
        started = time.perf_counter()
        graph = maxflow.Graph[int](count, len(pairs))
        ids = graph.add_grid_nodes((count,))
        graph.add_edges(lower, higher, up, down)
        graph.add_grid_tedges(ids, from_source, to_sink)
        return direct + graph.maxflow(), time.perf_counter() - started

    answer, seconds = min(solve() for _ in range(int(sys.argv[2])))
    print(json.dumps({"Boykov-Kolmogorov": {"answer": answer, "solve_ms": 1000 * seconds}}))


if __name__ == "__main__":
    main()
