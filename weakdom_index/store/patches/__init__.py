"""Catching up: changing only the labels that the logged changes have made wrong."""
