"""The index of a changed graph, made from the index of the old one."""
