FROM python:3.11-slim AS build
RUN python -m venv /opt/acopla
WORKDIR /source
COPY requirements.txt .
RUN /opt/acopla/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/acopla/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
COPY --from=build /opt/acopla /opt/acopla
RUN useradd --system --uid 10001 --create-home --home-dir /data acopla
USER acopla
WORKDIR /data
# The embedding model is downloaded into the cache at the first start, so it goes on the volume too.
ENV PATH=/opt/acopla/bin:$PATH ACOPLA_DATA_DIR=/data/state XDG_CACHE_HOME=/data/cache
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=10m \
    CMD ["python", "-c", "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/health', timeout=10)"]
CMD ["acopla", "serve", "--host", "0.0.0.0"]
