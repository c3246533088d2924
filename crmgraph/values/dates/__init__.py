"""Dates as cataloguers write them, read into the outer bounds of a time-span."""

from crmgraph.values.dates.numeric import order_shown
from crmgraph.values.dates.parse import Date, parse_date

__all__ = ["Date", "order_shown", "parse_date"]
