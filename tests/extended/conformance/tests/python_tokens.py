"""Prints the tokens of each UTF-8 file of the standard library that `tokenize` accepts.

A line holds a path and then `KIND start end` for each token, in bytes, separated by tabs.
"""

import io
import itertools
import pathlib
import sys
import sysconfig
import tokenize


def tokens(data):
    """Raises ValueError for a file that is not UTF-8 or has an error token."""
    stream = tokenize.tokenize(io.BytesIO(data).readline)
    if next(stream).string != "utf-8":
        raise ValueError
    text = data.decode("utf-8-sig")
    lines = [line + "\n" for line in text.split("\n")] + [""]
    first = len(data) - len(text.encode())
    starts = list(itertools.accumulate((len(line.encode()) for line in lines), initial=first))

    def offset(row, column):
        return min(starts[row - 1] + len(lines[row - 1][:column].encode()), len(data))

    for token in stream:
        if token.type == tokenize.ERRORTOKEN:
            raise ValueError
        yield f"{tokenize.tok_name[token.type]} {offset(*token.start)} {offset(*token.end)}"


if sys.version_info[:2] != (3, 11):
    sys.exit("this comparison needs Python 3.11")
for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
    if "site-packages" not in path.parts:
        try:
            print(path, *tokens(path.read_bytes()), sep="\t")
        except (ValueError, SyntaxError, tokenize.TokenError):
            pass
