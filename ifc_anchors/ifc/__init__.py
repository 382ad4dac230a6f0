"""Private. Opening IFC models, finding and measuring fastenings, reading and writing properties."""
