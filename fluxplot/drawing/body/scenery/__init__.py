"""What stands round a section of soil: water, piles and structures, in local coordinates.

The file gives only the soil and its boundaries. The rest is inferred, and changes no result.
"""
