import os
import time
from functools import partial
from pathlib import Path

import pytest

from storygen.site.building.production import share_cores
from storygen.site.workers import pool as workers_module
from storygen.site.workers.pool import Workers
from storygen.site.workers.process import WorkError
from storygen.site.workers.scheduling import Call, Superseded, run_flows


def results_of(workers, *calls, superseded=bool):
    results = []

    def flow():
        try:
            results.extend((yield list(calls)))
        except WorkError as error:
            results.append(error)

    run_flows(workers, [flow()], superseded)
    return results


def pid_once_there_is(path):
    while not path.exists():
        time.sleep(0.01)
    return os.getpid()


@pytest.fixture
def pool():
    with Workers(2) as workers:
        yield workers


def test_results_keep_their_order_and_printing_does_no_harm(pool):
    calls = [partial(time.sleep, 0.1), partial(os.write, 1, b"noise"), partial(pow, 2, 5)]
    assert results_of(pool, *map(Call, calls)) == [None, 5, 32]


def test_a_fault_is_described_in_one_line(pool):
    (error,) = results_of(pool, Call(partial(int, "x")))
    assert "a fault in storygen" in str(error)
    assert "ValueError: invalid literal" in str(error)


def test_the_pool_outlives_a_worker(pool):
    (error,) = results_of(pool, Call(partial(os._exit, 3)))
    assert "status 3" in str(error)
    assert results_of(pool, Call(partial(pow, 2, 5))) == [32]


def test_a_warm_up_runs_first_and_its_result_goes_nowhere(tmp_path):
    with Workers(1, partial(os.chdir, tmp_path)) as workers:
        assert results_of(workers, Call(os.getcwd)) == [str(tmp_path)]


def test_a_newer_build_takes_over_the_work_that_it_still_needs(pool, tmp_path):
    needed = Call(partial(pid_once_there_is, tmp_path / "go"), "same")
    stale = Call(partial(pid_once_there_is, tmp_path / "never"), "old")
    pids = set(results_of(pool, Call(os.getpid), Call(os.getpid)))
    with pytest.raises(Superseded):
        results_of(pool, needed, stale, superseded=lambda: pool.running == 2)
    pool.abandon()

    again = Call(partial(os._exit, 1), "same")  # would be fatal, were it run
    pid, _ = results_of(pool, again, Call((tmp_path / "go").touch))
    assert pid in pids
    assert set(results_of(pool, Call(os.getpid), Call(os.getpid))) & pids == {pid}


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot pause a process by a signal")
def test_abandoned_work_rests_during_a_sketch_and_can_be_taken_over_afterwards(pool, tmp_path):
    (pid,) = results_of(pool, Call(os.getpid))
    call = Call(partial(pid_once_there_is, tmp_path / "go"), "same")
    with pytest.raises(Superseded):
        results_of(pool, call, superseded=lambda: pool.running == 1)
    pool.abandon()
    with pool.orphans_paused():
        assert os.WIFSTOPPED(os.waitpid(pid, os.WUNTRACED)[1])
    (tmp_path / "go").touch()
    assert results_of(pool, call) == [pid]


def test_a_call_goes_to_the_process_that_has_rehearsed_it(pool, tmp_path):
    pool.prepare("drawing", partial(os.chdir, tmp_path))
    places = [results_of(pool, Call(os.getcwd, skill=skill)) for skill in ("reading", "drawing") * 2]
    assert places == [[str(Path.cwd())], [str(tmp_path)]] * 2


def test_a_pool_of_one_rehearses_nothing(tmp_path):
    with Workers(1) as workers:
        workers.prepare("drawing", partial(os.chdir, tmp_path))
        assert results_of(workers, Call(os.getcwd, skill="drawing")) == [str(Path.cwd())]


@pytest.mark.parametrize(
    ("costs", "cores", "threads"),
    [
        ([9], 8, [8]),
        ([9, 0, 0], 2, [2, 1, 1]),
        ([5, 5, 5], 2, [1, 1, 2]),
        ([90, 5, 5], 4, [4, 2, 4]),
    ],
)
def test_a_search_gets_the_cores_that_nothing_after_it_needs(costs, cores, threads):
    assert share_cores(costs, cores) == threads


@pytest.mark.parametrize(("quota", "cores"), [("max 100000", 64), ("150000 100000", 2), ("1000 100000", 1)])
def test_a_container_has_as_many_cores_as_its_quota(tmp_path, monkeypatch, quota, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(workers_module, "CPU_QUOTA", tmp_path / "cpu.max")
    (tmp_path / "cpu.max").write_text(f"{quota}\n")
    assert workers_module.available_cores() == cores
