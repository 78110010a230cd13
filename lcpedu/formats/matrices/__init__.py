"""Problems given by their matrices: named, or laid out as a table."""
