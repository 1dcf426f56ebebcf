"""What can be proved of a quotient: its minimum, a drawing in the plane, a lower bound."""
