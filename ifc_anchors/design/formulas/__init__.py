"""The standards' equations: one function each, in their symbols, in N, mm and MPa.

Each works on arrays. Its `return` line is also the formula that reports print, so the two cannot disagree.
"""
