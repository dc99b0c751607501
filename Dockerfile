FROM python:3.11-slim

ENV PYTHONDONTWRITEBYTECODE=1 \
    PYTHONUNBUFFERED=1 \
    NUMBA_CACHE_DIR=/var/cache/npcp/numba \
    MPLCONFIGDIR=/var/cache/npcp/matplotlib \
    MALLOC_ARENA_MAX=2 \
    HOST=0.0.0.0 \
    PORT=8050

WORKDIR /app
COPY requirements.txt ./
RUN pip install --no-cache-dir --requirement requirements.txt \
    && useradd --uid 10001 --create-home npcp \
    && install --directory --owner npcp /var/cache/npcp

COPY app.py gunicorn.conf.py ./
COPY npcp_core npcp_core
COPY components components
COPY assets assets

USER 10001
# Importing the app compiles every kernel into the cache.
RUN python -c "import app, matplotlib.font_manager"

EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=90s \
    CMD ["python", "-c", "import os, urllib.request as r; e = os.environ; r.urlopen(f\"http://127.0.0.1:{e['PORT']}{e.get('DASH_URL_BASE_PATHNAME', '/')}health\")"]
CMD ["gunicorn", "app:server"]
