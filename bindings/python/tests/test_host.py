"""A fit as a guest in the interpreter: signals, threads, forks and the host's BLAS."""
import gc
import io
import multiprocessing
import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import pytest
from conftest import SHORT, assert_same, chain, quick

import npngm
from npngm import _bar, _runner, errors
from npngm._library import LIBRARY, Handle

ENDLESS = 10**9


@contextmanager
def interrupted(monkeypatch, calls=3):
    """Sends Ctrl-C from a Python thread, once the chains have been sampling for a few reports."""
    sampling, seen = threading.Semaphore(0), _runner.Runner._on_progress

    def on_progress(self, user, phase, *state):
        if phase == 1:
            sampling.release()
        return seen(self, user, phase, *state)

    def interrupt():
        if all(sampling.acquire(timeout=60) for _ in range(calls)):
            os.kill(os.getpid(), signal.SIGINT)

    thread = threading.Thread(target=interrupt)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_runner.Runner, "_on_progress", on_progress)
        thread.start()
        yield
    thread.join()
    signal.signal(signal.SIGINT, before)


def live_handles():
    gc.collect()
    return sum(type(each) is Handle and each._destroy.alive for each in gc.get_objects())


def test_ctrl_c_stops_a_fit_and_leaks_nothing(monkeypatch):
    handles, threads = live_handles(), threading.active_count()
    with interrupted(monkeypatch):
        quick(chain(), draws=ENDLESS, threads=2)
    assert (live_handles(), threading.active_count()) == (handles, threads)


def test_an_interrupted_run_resumes(monkeypatch, tmp_path):
    options = {"draws": 50000, "checkpoint": tmp_path / "run"}
    with interrupted(monkeypatch, calls=1):
        quick(chain(), **options)
    with pytest.raises(errors.MismatchError, match="afresh"):
        quick(chain(), seed=2, **options)
    assert_same(quick(chain(), checkpoint_every=0.01, **options), quick(chain(), draws=50000))


def test_a_checkpoint_that_cannot_be_written(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        quick(chain(), checkpoint=tmp_path / "absent" / "run")
    with pytest.warns(npngm.NpngmWarning) as caught:
        result = npngm.fit(chain(), checkpoint="/dev/full", **SHORT)
    assert caught[0].category is npngm.warnings.CheckpointWarning
    assert_same(result, quick(chain()))


def test_the_lock_is_released(monkeypatch):
    """With the lock held, this thread could run only during the callbacks, 20 times a second."""
    ticks = []
    monkeypatch.setattr(_runner, "_POLL_SECONDS", 0.001)
    monkeypatch.setattr(_bar.Bar, "show", lambda *_: ticks.append(time.monotonic()))
    with interrupted(monkeypatch, calls=6):
        quick(chain(), draws=ENDLESS)
    assert len(ticks) > 30


def test_progress_bar(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(_bar, "_DELAY_SECONDS", 0)
    monkeypatch.setattr(_runner, "_POLL_SECONDS", 0.001)
    for quiet in (True, False):
        with interrupted(monkeypatch):
            quick(chain(), draws=ENDLESS, quiet=quiet)
        assert ("sampling" in terminal.getvalue()) != quiet
    assert terminal.getvalue().endswith(" \r")


def test_time_left():
    assert _bar._time_left(3724.2, True) == "at least 1:02:05 left"
    assert _bar._time_left(float("nan"), False) == ""


def fit_seed(seed):
    return quick(chain(), seed=seed, threads=2)


@pytest.mark.filterwarnings("ignore::npngm.NpngmWarning")
def test_threads_side_by_side():
    with ThreadPoolExecutor(3) as pool:
        for seed, result in enumerate(pool.map(fit_seed, range(3))):
            assert_same(result, quick(chain(), seed=seed))


def test_forked_workers():
    np.linalg.inv(np.random.default_rng(1).normal(size=(200, 200)))  # wakes the host's BLAS
    expected = [fit_seed(seed) for seed in range(2)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        for ours, theirs in zip(expected, pool.map_async(fit_seed, range(2)).get(120)):
            assert_same(ours, theirs)


def test_the_hosts_blas_threads_change_nothing_and_are_put_back():
    if getattr(LIBRARY, "openblas_get_parallel", int)() != 1:
        pytest.skip("the BLAS is not OpenBLAS with pthreads")
    table = np.random.default_rng(1).normal(size=(400, 100))
    before, results = LIBRARY.openblas_get_num_threads(), []
    for threads in (1, 2):
        LIBRARY.openblas_set_num_threads(threads)
        results.append(quick(table, chains=1, warmup=4, draws=4))
        assert LIBRARY.openblas_get_num_threads() == threads
    LIBRARY.openblas_set_num_threads(before)
    assert_same(*results)
