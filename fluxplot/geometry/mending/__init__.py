"""Close the gaps that typing to a few digits leaves, and say so.

`slips`, `patches` and `slit_tips` look at single points. `tangency` makes the contacts of arcs
exact: it finds the `ties` that the `digits` allow, and moves the `linkage` until they hold.
"""
