"""Complementary cones, matrix classes and optimality conditions."""
