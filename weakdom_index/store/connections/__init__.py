"""Engines, connections and transactions, and the errors that come from them."""
