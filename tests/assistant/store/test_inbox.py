from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import select

from assistant.settings import Settings
from assistant.store import inbox
from assistant.store.database import Database

LEASE = 10


@pytest.fixture
def run():
    def transact(query, *arguments):
        with database.engine.begin() as connection:
            return query(connection, *arguments)

    with closing(Database(Settings())) as database:
        yield transact


def add(run, event, queue="q", channel="slack", now=0):
    run(inbox.add, channel, event, queue, event, now)


def claim(run, now=0, at_most=10):
    return run(inbox.claim, ["slack"], at_most, now, LEASE)


def events(jobs):
    return sorted(job.event for job in jobs)


def test_only_the_head_of_each_queue_of_our_channels_is_claimed(run):
    add(run, "a")
    add(run, "b")
    add(run, "c", queue="other")
    add(run, "d", channel="teams")
    jobs = claim(run)
    assert events(jobs) == ["a", "c"]
    assert not claim(run)
    for job in jobs:
        run(inbox.remember, job, [])
    assert events(claim(run)) == ["b"]


def test_expired_lease_passes_on_with_what_is_unsent_and_shuts_out_its_holder(run):
    add(run, "a")
    [first] = claim(run)
    run(inbox.remember, first, [{"text": "part 2"}])
    assert not claim(run, now=LEASE - 1)
    [second] = claim(run, now=LEASE)
    assert (first.unsent, second.unsent) == (None, [{"text": "part 2"}])
    with pytest.raises(inbox.LeaseLost):
        run(inbox.remember, first, [])


def test_finished_event_keeps_no_text_and_is_recognised_until_swept(run):
    add(run, "a", now=5)
    [job] = claim(run, now=5)
    run(inbox.remember, job, [{"text": "answer"}])
    run(inbox.remember, job, [])
    stored = select(inbox.inbox.c.event, inbox.inbox.c.unsent)
    assert run(lambda connection: connection.execute(stored).all()) == [(None, None)]
    with pytest.raises(inbox.LeaseLost):
        run(inbox.postpone, job, 0)

    run(inbox.sweep, 5)
    add(run, "a")
    assert not claim(run, now=99)
    run(inbox.sweep, 6)
    add(run, "a")
    assert events(claim(run)) == ["a"]


def test_workers_racing_for_repeated_events_claim_each_once(run):
    names = [f"{number:02}" for number in range(30)]

    def work(_):
        claimed = []
        for name in names:
            add(run, name, queue=name)
            claimed += claim(run, at_most=2)
        return claimed

    with ThreadPoolExecutor(4) as threads:
        jobs = [job for claimed in threads.map(work, range(4)) for job in claimed]
    assert events(jobs + claim(run, at_most=30)) == names
