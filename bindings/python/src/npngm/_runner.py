"""Runs a fit: the progress bar and Ctrl-C.

Python runs a signal's handler wherever the main thread happens to be, and an exception inside a
callback from C would be lost. So the fit has a thread of its own, and the caller only waits.
"""
import math
import os
import threading
import warnings
from collections.abc import Callable

from . import _blas
from ._bar import Bar
from ._files import PathLike
from ._library import Handle, Paused, c, decode
from ._prototypes import NOTE, PROGRESS, WATCH
from .warnings import CheckpointWarning

_POLL_SECONDS = 0.1


class Runner:
    def __init__(self, data: Handle, options: Handle, checkpoint: PathLike | None) -> None:
        self._arguments = data, options, None if checkpoint is None else os.fsencode(checkpoint)
        self._progress = (0, 0.0, math.nan, False)
        self._interrupted = False
        self._ended = threading.Event()
        self._outcome: list[Handle | BaseException] = []
        self._warning: str | None = None

    def run(self, bar: Bar) -> Handle:
        """The result. The run is freed before this returns or raises."""
        worker = threading.Thread(target=self._work, name="npngm.fit")
        try:
            worker.start()
            while not self._ended.wait(_POLL_SECONDS):
                bar.show(*self._progress)
        finally:
            self._interrupted = True
            if worker.ident is not None:
                worker.join()
            bar.clear()
        if self._warning is not None:
            warnings.warn(CheckpointWarning(self._warning), stacklevel=3)
        if isinstance(self._outcome[0], Handle):
            return self._outcome[0]
        raise self._outcome.pop()  # type: ignore[misc]

    def _on_progress(self, _user: object, phase: int, fraction: float, left: float,
                     at_least: int) -> bool:
        self._progress = (phase, fraction, left, bool(at_least))
        return self._interrupted

    def _on_note(self, _user: object, text: bytes, is_warning: int) -> None:
        if is_warning:
            self._warning = decode(text)

    def _call(self) -> Handle:
        return Handle("result", *self._arguments, PROGRESS(self._on_progress), NOTE(self._on_note),
                      None, maker="fit_with_checkpoint")

    def _work(self) -> None:
        try:
            with _blas.one_thread():
                self._outcome.append(self._call())
        except Paused:
            pass  # the caller is on its way out with an exception of its own
        except BaseException as error:
            self._outcome.append(error)
        finally:
            self._ended.set()


class Finder(Runner):
    """Runs, in place of a fit, a call that adds a table to a view. Its options come last."""

    def __init__(self, view: Handle, add: Callable[..., None], inputs: tuple[object, ...],
                 work: Handle) -> None:
        super().__init__(view, work, None)
        self._add, self._inputs = add, inputs

    def _call(self) -> Handle:
        view, work, _ = self._arguments
        watch = WATCH(lambda user, phase, done: self._on_progress(user, phase, done, math.nan, 0))
        c.options_set_progress(work, watch, None)
        self._add(view, *self._inputs, work)
        return view
