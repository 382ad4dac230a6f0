"""Private. One module per output format, each made from the same results."""
