"""The central path, and the interior-point methods that follow it."""
