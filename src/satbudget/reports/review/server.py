"""Serving the review page to this machine only. The page sends options, and gets their reading."""

import json
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from queue import Queue

from satbudget.exchange.tables.choices import OPTIONS, Option
from satbudget.reports.review.view import Review
from satbudget.reports.serve.server import LocalHandler, listening
from satbudget.reports.templating import render_template

_LONGEST_REQUEST = 1_000_000


@contextmanager
def reviewing(
    review: Review, given: list[Option], port: int
) -> Iterator[tuple[str, "Queue[list[Option]]"]]:
    """Yield the page's address, and a queue that gets the options when the user saves."""
    # Another web site can post to this port, but cannot read the page to learn the token.
    token, saved = secrets.token_hex(16), Queue[list[Option]]()

    class Handler(LocalHandler):
        def do_GET(self) -> None:
            if self.path.partition("?")[0] != "/":
                self.answer(HTTPStatus.NOT_FOUND, "The page is at /.")
                return
            page = render_template("_review.html", review=review, token=token, given=given)
            self.answer(HTTPStatus.OK, page, "text/html")

        def do_POST(self) -> None:
            if not secrets.compare_digest(self.headers.get("X-Token", "").encode(), token.encode()):
                self.answer(HTTPStatus.FORBIDDEN, "Only the review page may ask this.")
            elif self.path not in ("/read", "/save") or (options := self.options()) is None:
                self.answer(HTTPStatus.BAD_REQUEST, "Post a list of options to /read or /save.")
            else:
                state = review.state(options)
                self.answer(HTTPStatus.OK, json.dumps(state), "application/json")
                if self.path == "/save" and state["can_save"]:
                    saved.put(options)

        def options(self) -> list[Option] | None:
            try:
                length = min(int(self.headers.get("Content-Length", "")), _LONGEST_REQUEST)
                options = [
                    (key, value) for key, value in json.loads(self.rfile.read(max(length, 0)))
                ]
                is_valid = all(key in OPTIONS and isinstance(value, str) for key, value in options)
            except (ValueError, TypeError, RecursionError):
                return None
            return options if is_valid else None

        def end_headers(self) -> None:
            self.send_header("X-Frame-Options", "DENY")
            super().end_headers()

    with listening(Handler, port) as address:
        yield address, saved
