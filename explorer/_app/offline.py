"""Keeping Streamlit from its one request to the outside."""

from streamlit import net_util


def stop_address_lookup() -> None:
    """It would ask a public service for this machine's address: to print it at the start, and
    on seeing a WebSocket of unknown origin. Both can come before any page has run.
    """
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
