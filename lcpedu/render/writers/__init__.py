"""A document in each format. No writer knows a topic."""
