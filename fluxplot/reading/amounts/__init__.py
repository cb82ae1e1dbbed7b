"""From the text of one value to a number: spelling, units, quantity, arithmetic, parameters."""
