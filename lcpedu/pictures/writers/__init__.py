"""A picture in each format. No writer knows a topic."""
