"""What every format needs: bytes, text, keys, limits, and a place to put the edges."""
