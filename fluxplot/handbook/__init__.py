"""Table 4.1: shape factors by formula."""
