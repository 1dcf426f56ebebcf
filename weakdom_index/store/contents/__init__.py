"""What a graph holds: its edges, its log and the record of its build."""
