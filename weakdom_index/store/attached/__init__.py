"""Users' tables: examining them, and watching them with triggers."""
