"""Run as a process of its own: reads one file with a compiled library, and leaves plain data."""

import pickle
import sys
from pathlib import Path
from typing import Any


def highs(name: str) -> dict[str, Any]:
    import highspy

    solver = highspy.Highs()
    for option, value in {
        "log_file": "log",
        "small_matrix_value": 1e-12,
        "large_matrix_value": 1e100,
    }.items():
        solver.setOptionValue(option, value)
    failed = solver.readModel(name) == highspy.HighsStatus.kError
    model = solver.getModel()
    lp = model.lp_

    def entries(matrix: Any) -> list[tuple[int, int, float]]:
        starts, rows, values = list(matrix.start_), list(matrix.index_), list(matrix.value_)
        return [
            (int(rows[k]), j, float(values[k]))
            for j in range(len(starts) - 1)
            for k in range(starts[j], starts[j + 1])
        ]

    return {
        "failed": failed,
        "log": Path("log").read_text("utf-8", "replace").splitlines(),
        "names": list(lp.col_names_),
        "maximizing": lp.sense_ == highspy.ObjSense.kMaximize,
        "c": list(map(float, lp.col_cost_)),
        "constant": float(lp.offset_),
        "A": entries(lp.a_matrix_),
        "Q": entries(model.hessian_),
        "rows": list(zip(map(float, lp.row_lower_), map(float, lp.row_upper_))),
        "bounds": list(zip(map(float, lp.col_lower_), map(float, lp.col_upper_))),
        "whole": [
            j for j, kind in enumerate(lp.integrality_) if kind != highspy.HighsVarType.kContinuous
        ],
    }


def matlab(name: str) -> dict[str, Any]:
    import scipy.io
    import scipy.sparse

    found = {
        key: value for key, value in scipy.io.loadmat(name).items() if not key.startswith("__")
    }
    for value in filter(scipy.sparse.issparse, found.values()):
        value.check_format()
    return {
        key: value
        if getattr(value, "dtype", None) is not None and value.dtype.kind in "iufcb"
        else None
        for key, value in found.items()
    }


if __name__ == "__main__":
    read = matlab if sys.argv[1].endswith(".mat") else highs
    Path("result").write_bytes(pickle.dumps(read(sys.argv[1])))
