"""Reading a student's work: pivots, dictionaries, tableaux, iterates and answers."""
