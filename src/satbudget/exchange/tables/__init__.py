"""Lists of parts, power and requirements from xlsx, ods, csv, tsv and Markdown.

`formats` reads a file's cells. `recipe` reads a table as a recipe says, and compares it with the
sheet's own totals. `guessing` proposes what the user's `choices` leave out of a recipe, and
`questions` asks about rival proposals.
"""
