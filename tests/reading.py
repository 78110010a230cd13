"""Reading a text, with the warnings that come with it."""

import warnings

import lcpedu


def read(text, opener=lcpedu.parse, *more, **options):
    with warnings.catch_warnings(record=True, action="always") as caught:
        problem = opener(text, *more, **options)
    return problem, " ".join(str(each.message) for each in caught if each.category is UserWarning)


def quietly(text, *more, **options):
    problem, doubts = read(text, *more, **options)
    assert not doubts
    return problem
