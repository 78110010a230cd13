"""Random problems, and checks written from the definitions."""

import html
import re

import numpy as np
import sympy

import lcpedu


def fractions(text):
    return tuple(sympy.Rational(word) for word in text.split())


def monotone_problem(seed, definite=False, symmetric=False):
    """Small integers and low rank, so that ties, rays and zero rows are common."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(1, 7))
    A = rng.integers(-2, 3, (int(rng.integers(1, n + 1)), n))
    S = rng.integers(-1, 2, (n, n)) * (0 if symmetric else seed % 2)
    return lcpedu.LCP(A.T @ A + S - S.T + definite * np.eye(n, dtype=int), rng.integers(-3, 4, n))


def any_problem(seed, largest=5):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(1, largest + 1))
    return lcpedu.LCP(rng.integers(-2, 3, (n, n)), rng.integers(-2, 3, n))


def solves(problem, z):
    w = problem.q + problem.M * sympy.Matrix(z)
    return all(a >= 0 and b >= 0 and a * b == 0 for a, b in zip(z, w))


def refutes(problem, certificate):
    v = sympy.Matrix([certificate])
    return min(v) >= 0 and max(v * problem.M) <= 0 and (v * problem.q)[0] < 0


def arrays(problem):
    return np.array(problem.M, dtype=float), np.array(problem.q, dtype=float).ravel()


def words(markup):
    """What a reader sees of some HTML."""
    markup = re.sub(r"<style>.*?</style>", "", markup, flags=re.S)
    markup = re.sub(r"</(td|th|p)>", " ", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())
