"""Private. One run of a command, from its input files to its output files."""
