"""Files as other programs write them."""

import numpy as np
import openpyxl
import scipy.io
import scipy.optimize
import scipy.sparse

M, Q = np.array([[4, -0.1], [2, 3]]), np.array([-7.0, 5])
CPLEX = """\\ Names that HiGHS would take for numbers
Maximize
 gain: 0.1 inflow + 2 y + [ - 4 y ^2 + 2 inflow * y ] / 2 + 7
Subject To
 c.1: inflow + 0.333333333333333333333 y < 1e1
 c2: inflow >= -5
 c3: - y + 3 y = 1
Bounds
 -2 <= y <= 3
End
"""


FREE_MPS = """* A comment
NAME a mix
OBJSENSE MAX
ROWS
 N cost
 L top
 E band
 G low
COLUMNS
 x cost 1 top 1
 x band 1
 y cost 2 band -1
 y low 1
RHS
 rhs top 1000.1 band 2
 rhs cost -5
RANGES
 range top 1000 band -0.3
BOUNDS
 MI b y
 UP b y 8
QUADOBJ
 x x -2
 x y 1
ENDATA
"""


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


WRITERS = {
    "npy": lambda path: np.save(path, np.column_stack([M, Q])),
    "npz": lambda path: np.savez_compressed(path, q=Q, M=M),
    "sparse.npz": lambda path: scipy.sparse.save_npz(path, scipy.sparse.csc_array(np.column_stack([M, Q]))),
    "mat": lambda path: scipy.io.savemat(path, {"M": scipy.sparse.csc_array(M), "q": Q}, do_compression=True),
    "mtx": lambda path: scipy.io.mmwrite(path, np.column_stack([M, Q])),
    "xlsx": lambda path: workbook(path, Notes=[["Mine"]], Data=[[], [None, "const", "z1", "z2"], [None, -7, 4, "=-1/10"], [None, 5, "2", 3]]),
    "two.xlsx": lambda path: workbook(path, q=[[-7], [5]], M=M.tolist()),
}  # fmt: skip
