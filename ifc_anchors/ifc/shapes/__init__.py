"""From IFC placements and representations to solids."""
