"""A running station, and its HTTP routes."""
import http.client
import json
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

HUNG_S = 60


class Served:
    def __init__(self, process):
        self.process = process
        self.url = process.stdout.readline().strip()
        assert self.url, process.stderr.read()
        self.port = urlsplit(self.url).port

    def request(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=HUNG_S)
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request(method, path, body, {"Content-Type": "application/json", **headers})
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def call(self, method, path, body, status):
        response = self.request(method, path, body)
        assert response.status == status, response.body
        return json.loads(response.body)

    def get(self, path, status=200):
        return self.call("GET", path, None, status)

    def post(self, path, status=200, **fields):
        return self.call("POST", path, json.dumps(fields), status)

    def wait(self, condition):
        deadline = time.monotonic() + HUNG_S
        while not condition(state := self.get("/api/state")):
            assert time.monotonic() < deadline, state
            time.sleep(0.02)
        return state

    def prompt(self):
        return self.wait(lambda state: state["prompt"] and state["prompt"]["ready"])["prompt"]

    def answer(self, answer="pass", **fields):
        prompt = self.prompt()
        self.post("/api/answer", prompt=prompt["id"], answer=answer, **fields)
        return prompt


@contextmanager
def serving(oledqc, *words):
    process = oledqc.start("station", "--port", 0, *words)
    try:
        yield Served(process)
    finally:
        process.terminate()
        errors = process.communicate(timeout=HUNG_S)[1]
    assert process.returncode == 0 and "CRITICAL" not in errors, errors
