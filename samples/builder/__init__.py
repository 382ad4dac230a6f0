"""Writes IFC models whose geometry is known by construction. The samples, the tests and the benchmark use it."""
