// Retrieval by bisection over LEMON's Preflow: what one would write with a flow library at hand.
// It builds the graph once, bisects over the times at which a read can end, and runs only the first
// phase of Preflow until it needs the schedule.
//
// With `counts`, it has our counting bound too: no answer comes before the disks could have made as
// many reads as there are buckets. It tries that time first, then takes doubling steps up from it.
//
// Reads "repeats counts disks buckets", then "start access" for each disk, then "count disk..." for each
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

Time solve(bool counts, const std::vector<Disk>& disks, const std::vector<std::vector<int>>& buckets) {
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
  if (counts) {
    const auto bound = times.begin() + buckets.size() - 1;
    std::nth_element(times.begin(), bound, times.end());
    times.erase(times.begin(), bound);
  }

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
  Time response = times.front();
  if (!counts || is_too_short(response)) {
    std::sort(times.begin(), times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
    // The last time is always long enough.
    auto low = times.begin() + counts, high = times.end() - 1;
    for (long step = 1; counts && step <= high - low; step *= 2) {
      if (!is_too_short(low[step - 1])) {
        high = low + step - 1;
        break;
      }
      low += step;
    }
    response = *std::partition_point(low, high, is_too_short);
  }
  if (preflow.flowValue() < static_cast<int>(buckets.size())) is_too_short(response);
  preflow.startSecondPhase();
  return response;
}

int main() {
  size_t repeats, counts, disk_count, bucket_count;
  std::cin >> repeats >> counts >> disk_count >> bucket_count;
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
    response = solve(counts, disks, buckets);
    shortest = std::min<decltype(shortest)>(shortest, std::chrono::steady_clock::now() - started);
  }
  std::cout << "{\"response\": " << response << ", \"solve_ms\": " << shortest.count() << "}\n";
}
