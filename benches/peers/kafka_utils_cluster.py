"""Balances a cluster scenario with kafka-utils' PartitionCountBalancer, and prints its placement."""

import json
import sys
import time
from argparse import Namespace

from kafka_utils.kafka_cluster_manager.cluster_info.cluster_topology import ClusterTopology
from kafka_utils.kafka_cluster_manager.cluster_info.partition_count_balancer import PartitionCountBalancer
from kafka_utils.kafka_cluster_manager.cluster_info.partition_measurer import UniformPartitionMeasurer


def main(path: str) -> None:
    with open(path, encoding="utf-8") as file:
        scenario = json.load(file)
    racks = {int(node["id"]): node["in"]["rack"] for node in scenario["nodes"]}
    assignment = {
        (shard["group"], number): [int(node) for node in shard["nodes"]] for number, shard in enumerate(scenario["shards"])
    }
    brokers = {broker: {"host": str(broker)} for broker in racks}
    options = Namespace(replication_groups=True, brokers=True, leaders=True, balancer_args=[])
    measurer = UniformPartitionMeasurer(None, brokers, assignment, options)
    topology = ClusterTopology(assignment, brokers, measurer, lambda broker: racks[broker.id])
    balancer = PartitionCountBalancer(topology, options)
    started = time.perf_counter()
    balancer.rebalance()
    solve_ms = 1000 * (time.perf_counter() - started)
    result = topology.assignment
    print(json.dumps({"solve_ms": solve_ms, "placement": [[str(node) for node in result[name]] for name in assignment]}))


main(sys.argv[1])
