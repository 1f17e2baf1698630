import gc
import threading

from solver._base.collector import collector_paused


def test_a_pause_that_begins_inside_another_threads_does_not_outlast_both(monkeypatch):
    """The second thread is held just after it has looked at the collector, if it does look."""
    inside, first_done = threading.Event(), threading.Event()
    look = gc.isenabled

    def slow_look():
        enabled = look()
        inside.set()
        first_done.wait(30)
        return enabled

    def second():
        with collector_paused():
            inside.set()
            first_done.wait(30)

    thread = threading.Thread(target=second)
    with collector_paused():
        assert not look()
        monkeypatch.setattr(gc, "isenabled", slow_look)
        thread.start()
        inside.wait(30)
    first_done.set()
    thread.join()
    assert look()


def test_a_collector_that_the_caller_switched_off_stays_off():
    gc.disable()
    try:
        with collector_paused():
            pass
        assert not gc.isenabled()
    finally:
        gc.enable()
