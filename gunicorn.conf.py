"""How the Dockerfile's `gunicorn app:server` runs. gunicorn reads this file from the working folder."""

import os

bind = f"{os.environ.get('HOST', '127.0.0.1')}:{os.environ.get('PORT', '8050')}"
workers = int(os.environ.get("WEB_CONCURRENCY", "2"))
# The search releases the GIL, so threads run together; each may hold a large file, so they are few.
threads = 4
# Kernels are loaded once, before any worker starts, so a replacement worker serves at once.
preload_app = True
timeout = 120
# Nothing uses this socket, and it would need a writable home folder.
control_socket_disable = True
