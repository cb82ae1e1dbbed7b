"""The net of isotherms and adiabats, and the scorer that measures its cells."""
