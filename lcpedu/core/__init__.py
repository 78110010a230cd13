"""The LCP, its numbers and its results: what every method shares."""
