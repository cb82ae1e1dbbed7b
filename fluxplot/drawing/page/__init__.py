"""Where things go: the page, its panels, the key, and room for labels."""
