"""Counting and listing the fips of a drawing."""
