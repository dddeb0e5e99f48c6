"""Partitions an hMETIS file with Mt-KaHyPar's default preset on one thread.

usage: mtkahypar_workload.py FILE PARTITIONS CAPACITY SEED
Prints the connectivity (the sum of weight × (span − 1)), the fullest load and the time, as JSON.
"""

import json
import sys
import time

import mtkahypar


def main(path: str, partitions: int, capacity: int, seed: int) -> None:
    library = mtkahypar.initialize(1, False)
    context = library.context_from_preset(mtkahypar.PresetType.DEFAULT)
    context.set_partitioning_parameters(partitions, 0.03, mtkahypar.Objective.KM1)
    context.set_individual_target_block_weights([capacity] * partitions)
    context.logging = False
    mtkahypar.set_seed(seed)
    hypergraph = library.hypergraph_from_file(path, context, mtkahypar.FileFormat.HMETIS)
    started = time.perf_counter()
    result = hypergraph.partition(context)
    solve_ms = 1000 * (time.perf_counter() - started)
    fullest = max(result.block_weight(block) for block in range(partitions))
    print(json.dumps({"connectivity": result.km1(), "fullest": fullest, "solve_ms": solve_ms}))


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
