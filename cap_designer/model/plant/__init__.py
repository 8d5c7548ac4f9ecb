"""What stands on the site: facilities, their flows, and where they stand."""
