"""The modular decomposition tree, and the quotients of its prime nodes."""
