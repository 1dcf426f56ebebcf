"""The working tree beside an earlier commit."""
