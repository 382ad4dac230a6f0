"""Private. What a product file may say, loading it, and recognising a product's name."""
