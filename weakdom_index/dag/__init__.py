"""Keys to dense ids, adjacency arrays, cycles and spans."""
