"""The command line, and the launchers for Voila and JupyterLab."""
