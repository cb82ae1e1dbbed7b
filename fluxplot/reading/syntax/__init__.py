"""From a file's bytes to a tree of values: text, punctuation, parsing, tree."""
