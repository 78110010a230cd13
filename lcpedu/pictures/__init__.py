"""A picture for each topic, as plain data: a frame and its marks."""
