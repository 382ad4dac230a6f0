"""From a fastening that was found to its `Layout`."""
