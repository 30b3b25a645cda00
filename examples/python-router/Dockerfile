# docker build -t python-router . && lab conform --image python-router --timers 5,20,10
ARG BASE=python:3-alpine
FROM ${BASE}
COPY router.py /
CMD ["python3", "/router.py"]
