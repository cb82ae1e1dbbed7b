"""Edits of a geometry file's text. Each changes only the characters that it must.

routes, running, listing       the API, documented. Start here.
increments                     sets N
dragging                       moves a handle; handles, rectangles and motions say what it changes
shapes                         adds and deletes
conditions, materials, forms   what a click offers; edges and drawn find its place in the text
parts, outlines                what the text holds, and its lines
writing, numerals              splices in the style of the text around them
geometry_text, typed           the text as the reader sees it, and as it was typed
"""
