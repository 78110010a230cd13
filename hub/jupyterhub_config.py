"""JupyterHub for a course. Start it with: jupyterhub -f hub/jupyterhub_config.py

As it stands, students log in with their accounts on this machine, and each server runs under the
student's own account. docs/instructors.md says what to change for a larger course.
"""

import os
import sys

c = get_config()  # noqa: F821

c.JupyterHub.bind_url = os.getenv("LCPEDU_HUB_URL", "http://127.0.0.1:8000")
c.Authenticator.allow_all = True

# The proxy from PyPI lies beside this interpreter, so no Node.js is needed.
c.ConfigurableHTTPProxy.command = [
    os.path.join(os.path.dirname(sys.executable), "configurable-http-proxy")
]

c.Spawner.cmd = [sys.executable, "-m", "lcpedu.app.hub"]
c.Spawner.default_url = "/lab/tree/index.ipynb"
c.Spawner.environment = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
c.Spawner.args = [
    # Kernels are what take the memory, so those of closed tabs go after half an hour.
    "--MappingKernelManager.cull_idle_timeout=1800",
    "--ServerApp.shutdown_no_activity_timeout=3600",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
