"""Changes that make a failing fastening pass, each of them run through the full check."""
