"""Exact pivoting: one tableau, one ratio test, and the methods that walk with them."""
