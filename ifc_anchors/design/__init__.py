"""Private. The design core: a fastening in, a verdict out. N, mm and MPa; no IFC, files or printing."""
