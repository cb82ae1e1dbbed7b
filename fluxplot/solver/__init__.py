"""The temperature and its harmonic conjugate, by high-order elements, and the bounds that the two give."""
