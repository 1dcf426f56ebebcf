"""An exact reachability index for graphs stored in SQL."""
