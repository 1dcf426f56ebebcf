"""Making, finding, mending and removing graphs."""
