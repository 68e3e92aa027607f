"""The bridge panel and the JSON API. It shows snapshots and passes on commands."""
