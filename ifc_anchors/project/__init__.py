"""Private. What users write: settings and their sources, project files, design files, load tables."""
