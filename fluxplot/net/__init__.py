"""The net of isotherms and adiabats, and the scorer that measures its cells.

`tracing` leads the way from solved fields to a `net.Net`:

    span, square_material, strips -> scale
    scale -> inlets -> lanes -> walk, isotherms -> cells -> scorer, counting -> unfold

Where heat is generated there are no cells: flow -> outlets, following -> flow_lines.

`drawn` cuts plain polylines into cells for the same scorer. Neither of those two knows the solver.
`sketch/` grades a student's lines with them.
"""
