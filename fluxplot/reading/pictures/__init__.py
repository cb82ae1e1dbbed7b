"""From a picture to the loops of its section."""
