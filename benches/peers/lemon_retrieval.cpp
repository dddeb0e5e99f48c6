// Retrieval by bisection over LEMON's Preflow: what one would write with a flow library at hand.
// It builds the graph once, bisects over the times at which a read can end, and runs only the first
// phase of Preflow until it needs the schedule.
//
// Reads "repeats disks buckets", then "start access" for each disk, then "count disk..." for each
// bucket. Prints the response time and the shortest solve in milliseconds, as JSON.
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <vector>

using Graph = lemon::SmartDigraph;
using Time = long long;

struct Disk {
  Time start, access;
};

Time solve(const std::vector<Disk>& disks, const std::vector<std::vector<int>>& buckets) {
  Graph graph;
  const auto source = graph.addNode(), sink = graph.addNode();
  std::vector<Graph::Node> disk_nodes;
  std::vector<Graph::Arc> sink_arcs;
  for (size_t disk = 0; disk < disks.size(); ++disk) {
    disk_nodes.push_back(graph.addNode());
    sink_arcs.push_back(graph.addArc(disk_nodes.back(), sink));
  }
  std::vector<int> holds(disks.size());
  std::vector<Time> times;
  for (const auto& copies : buckets) {
    const auto node = graph.addNode();
    graph.addArc(source, node);
    for (int disk : copies) {
      graph.addArc(node, disk_nodes[disk]);
      times.push_back(disks[disk].start + ++holds[disk] * disks[disk].access);
    }
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());

  Graph::ArcMap<int> capacity(graph, 1);
  lemon::Preflow<Graph> preflow(graph, capacity, source, sink);
  const auto is_too_short = [&](Time time) {
    for (size_t disk = 0; disk < disks.size(); ++disk) {
      const Time reads = (time - disks[disk].start) / disks[disk].access;
      capacity[sink_arcs[disk]] = std::clamp<Time>(reads, 0, holds[disk]);
    }
    preflow.runMinCut();
    return preflow.flowValue() < static_cast<int>(buckets.size());
  };
  const Time response = *std::partition_point(times.begin(), times.end(), is_too_short);
  if (preflow.flowValue() < static_cast<int>(buckets.size())) is_too_short(response);
  preflow.startSecondPhase();
  return response;
}

int main() {
  size_t repeats, disk_count, bucket_count;
  std::cin >> repeats >> disk_count >> bucket_count;
  std::vector<Disk> disks(disk_count);
  for (auto& disk : disks) std::cin >> disk.start >> disk.access;
  std::vector<std::vector<int>> buckets(bucket_count);
  for (auto& copies : buckets) {
    size_t count;
    std::cin >> count;
    copies.resize(count);
    for (int& disk : copies) std::cin >> disk;
  }

  Time response = 0;
  std::chrono::duration<double, std::milli> shortest = std::chrono::hours(24);
  while (repeats-- > 0) {
    const auto started = std::chrono::steady_clock::now();
    response = solve(disks, buckets);
    shortest = std::min<decltype(shortest)>(shortest, std::chrono::steady_clock::now() - started);
  }
  std::cout << "{\"response\": " << response << ", \"solve_ms\": " << shortest.count() << "}\n";
}
