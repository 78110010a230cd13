"""The scripts and the style that show pictures in a page, whether they are live or recorded."""
