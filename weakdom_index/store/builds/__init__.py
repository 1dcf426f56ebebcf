"""Computing labels, putting them in service, loading them and checking them."""
