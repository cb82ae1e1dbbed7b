"""From the values under a file's keys to the parts of a Problem."""
