"""What the benchmarks share: graphs, pairs of nodes, a clock and tables."""
