"""Problems that become LCPs. Each has `to_lcp()`, and `solve()` reads the answer back."""
