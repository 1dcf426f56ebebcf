"""How few fips the drawings have, and what they cost."""
