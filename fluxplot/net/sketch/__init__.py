"""Grade a student's sketch of a flux plot. All points here are in local coordinates.

`grading` leads the way:

    truth      the solved field as plain shares of the temperature difference
    hand       how exact a freehand line can be expected to be
    strokes    pen strokes become whole, steady lines
    paper      the part of the body that was drawn on, with its edges
    ends       lines are trimmed to that, and carried on to the edges that they nearly meet
    topology   lines that dangle, cross, or are of the wrong kind
    counting   N, and the lanes that make M
    marking    each cell's mark, from the one scorer
    advice     what to tell the student
"""
