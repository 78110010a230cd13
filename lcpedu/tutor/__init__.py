"""The student does the pivots, and the package says what it thinks of them."""
