"""Why a run failed, in the user's terms."""

import os
import traceback

RUNNER = os.path.dirname(os.path.abspath(__file__))


class Refusal(Exception):
    """A result that we cannot use. The message is complete."""


def is_ours(frame):
    return frame.filename.startswith((RUNNER, "<frozen importlib"))


def drop_our_frames(report):
    """Leaves the user's own calls in a traceback, and in those of the exceptions that led to it."""
    if report is not None:
        report.stack[:] = [frame for frame in report.stack if not is_ours(frame)]
        drop_our_frames(report.__cause__)
        drop_our_frames(report.__context__)


def explain(error, path):
    """One line with the cause and its place in the file, and then the traceback, indented."""
    report = traceback.TracebackException.from_exception(error)
    drop_our_frames(report)
    lines = [frame.lineno for frame in report.stack if frame.filename == path]
    if isinstance(error, SyntaxError) and error.filename == path:
        lines.append(error.lineno)
    text = str(error.msg if isinstance(error, SyntaxError) else error).split("\n")[0]
    cause = type(error).__name__ + (f": {text}" if text else "")
    place = f" ({os.path.basename(path)}, line {lines[-1]})" if lines else ""
    details = "".join(report.format()).splitlines()
    return "\n  ".join([f"exception: {cause}{place}", *details])
