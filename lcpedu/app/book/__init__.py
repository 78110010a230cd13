"""The course as pages, which the app serves live and `lcpedu site` writes as files."""
