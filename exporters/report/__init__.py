"""The calculation report: one document made from the record, set as PDF and as HTML."""
