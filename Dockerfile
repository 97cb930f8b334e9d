FROM python:3.11-slim AS build
RUN python -m venv /opt/rentsplit
WORKDIR /src
COPY requirements.txt .
RUN /opt/rentsplit/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/rentsplit/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 --no-create-home rentsplit && install -d -o rentsplit -m 700 /data
COPY --from=build /opt/rentsplit /opt/rentsplit
ENV PATH=/opt/rentsplit/bin:$PATH RENTSPLIT_DATA_DIR=/data PYTHONUNBUFFERED=1
USER rentsplit
EXPOSE 8000
CMD ["rentsplit", "serve", "--host", "0.0.0.0", "--port", "8000"]
