"""Each figure: what it draws, and in what order."""
