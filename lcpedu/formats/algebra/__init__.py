"""Programs and LCPs written as formulas."""
