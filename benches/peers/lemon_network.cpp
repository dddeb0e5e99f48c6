// Solves a DIMACS file with LEMON: by Preflow, or by both its network simplex and its cost scaling.
// Building the graph is not timed. Prints each method's answer and shortest solve, as JSON.
//
// usage: lemon_network FILE REPEATS
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>

using Graph = lemon::SmartDigraph;
using Number = long long;

template <typename Solve>
void measure(const char* name, int repeats, Solve solve) {
  Number answer = 0;
  std::chrono::duration<double, std::milli> shortest = std::chrono::hours(24);
  while (repeats-- > 0) {
    const auto started = std::chrono::steady_clock::now();
    answer = solve();
    shortest = std::min<decltype(shortest)>(shortest, std::chrono::steady_clock::now() - started);
  }
  std::cout << '"' << name << "\": {\"answer\": " << answer << ", \"solve_ms\": " << shortest.count() << '}';
}

int main(int, char** arguments) {
  std::ifstream file(arguments[1]);
  const int repeats = std::stoi(arguments[2]);
  const auto header = lemon::dimacsType(file);
  Graph graph;
  Graph::ArcMap<Number> lower(graph), capacity(graph), cost(graph);
  std::cout << '{';
  if (header.type == lemon::DimacsDescriptor::MAX) {
    Graph::Node source, sink;
    lemon::readDimacsMax(file, graph, capacity, source, sink, 0, header);
    measure("LEMON", repeats, [&] {
      lemon::Preflow<Graph, Graph::ArcMap<Number>> preflow(graph, capacity, source, sink);
      preflow.run();
      return preflow.flowValue();
    });
  } else {
    Graph::NodeMap<Number> supply(graph);
    lemon::readDimacsMin(file, graph, lower, capacity, cost, supply, 0, header);
    const auto cheapest = [&](auto&& method) {
      method.lowerMap(lower).upperMap(capacity).costMap(cost).supplyMap(supply).run();
      return method.totalCost();
    };
    measure("LEMON simplex", repeats, [&] { return cheapest(lemon::NetworkSimplex<Graph, Number>(graph)); });
    std::cout << ", ";
    measure("LEMON scaling", repeats, [&] { return cheapest(lemon::CostScaling<Graph, Number>(graph)); });
  }
  std::cout << "}\n";
}
