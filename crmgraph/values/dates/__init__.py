"""Dates as cataloguers write them, read into the outer bounds of a time-span."""

from crmgraph.values.dates.numeric import order_shown
from crmgraph.values.dates.parse import Date, in_other_calendar, parse_date

__all__ = ["Date", "in_other_calendar", "order_shown", "parse_date"]
