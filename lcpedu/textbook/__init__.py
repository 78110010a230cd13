"""The named examples of the texts."""
