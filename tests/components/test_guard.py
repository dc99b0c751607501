import gzip
import json

import pytest
from flask import Request

from components.answers import opening
from components.factory import create_app
from tests.activity.builders import fit_bytes
from tests.components.client import envelope, opened, upload
from tests.staircase import staircase

CALLBACKS = "/_dash-update-component"


@pytest.fixture(scope="module")
def client():
    return create_app().server.test_client()


def ask(client, name, body):
    return opened(name, client.post(CALLBACKS, json=envelope(name, body)).json)


@pytest.fixture(scope="module")
def document(client):
    return ask(client, "open", upload("run.fit", fit_bytes(staircase())))["document"]


def test_every_response_carries_the_security_headers(client):
    for response in (client.get("/"), client.post(CALLBACKS, data="{")):
        policy = dict(rule.split(" ", 1) for rule in response.headers["Content-Security-Policy"].split("; "))
        assert policy["default-src"] == "'self'"
        assert "unsafe" not in policy["script-src"]
        assert response.headers["X-Content-Type-Options"] == "nosniff"
        assert response.headers["Referrer-Policy"] == "no-referrer"


def test_answers_are_compressed_and_never_cached(client):
    request = envelope("open", {"demo": "hilly"})
    response = client.post(CALLBACKS, json=request, headers={"Accept-Encoding": "gzip"})
    assert response.headers["Cache-Control"] == "no-store"
    assert "view" in opened("open", json.loads(gzip.decompress(response.data)))


@pytest.mark.parametrize(
    "tampering",
    [
        {"chosen": 10**6},
        {"athlete": {"max_heart_rate": -1}},
        {"activity": None},
        {"detection": {"path": []}},
        {"notes": [{"start": 0, "end": 10**9}]},
        {"format_version": 99},
        {"unknown": 1},
    ],
)
def test_a_tampered_document_gets_a_clean_refusal(client, document, tampering, caplog):
    for name, extra in (("revise", {}), ("tab", {"tab": "route"}), ("export", {"format": "csv"})):
        assert "error" not in ask(client, name, {"document": document, **extra})
        assert "analysis" in ask(client, name, {"document": document | tampering, **extra})["error"]
    assert caplog.records == []


@pytest.mark.parametrize(
    "body", [{"demo": "none"}, {"contents": "data:,%%%"}, {"method": {"quantiles": 10**9}}]
)
def test_a_bad_opening_is_refused_in_words(client, body, caplog):
    assert ask(client, "open", body)["error"].endswith(".")
    assert caplog.records == []


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"output": "nothing.data"}', "[" * 100_000], ids=len)
def test_a_request_that_the_page_never_sends_is_a_client_error(client, text):
    response = client.post(CALLBACKS, data=text, content_type="application/json")
    assert response.status_code == 400
    assert "Traceback" not in response.text


def test_an_oversized_or_compressed_request_is_refused(client):
    response = client.post(CALLBACKS, data=bytes(72 * 10**6), content_type="application/json")
    assert (response.status_code, "50 MB" in response.text) == (413, True)
    assert (
        client.post(CALLBACKS, data=gzip.compress(b"{}"), headers={"Content-Encoding": "gzip"}).status_code
        == 415
    )


def test_a_request_of_too_many_values_is_refused_before_it_is_parsed(client, monkeypatch):
    request = json.dumps(envelope("revise", {"document": {"notes": "NOTES"}}))
    request = request.replace('"NOTES"', f"[{'{},' * 3_000_000}{{}}]")
    monkeypatch.setattr(Request, "get_json", lambda *_, **__: pytest.fail("It was parsed."))
    response = client.post(CALLBACKS, data=request, content_type="application/json")
    assert (response.status_code, "values" in response.text) == (413, True)


def test_a_page_of_another_build_is_told_to_reload(client):
    def reply(**build):
        request = envelope("open", {"demo": "hilly"}, names_build=False)
        request["inputs"][0]["value"] |= build
        return client.post(CALLBACKS, json=request).json["response"]["open-reply"]["data"]

    assert "view" in reply(build=reply(build=None)["build"])["body"]
    # Version 0.1.0 names no build, and stops adding files at a refusal that lacks `no_activity`.
    for refused in (reply(build="another"), reply()):
        assert refused["body"].keys() == {"error", "questions"}
        assert "Reload this page" in refused["body"]["error"]


def test_a_fault_of_ours_is_logged_without_the_data(client, monkeypatch, caplog):
    def fail(data, name, choices):
        raise KeyError(name)

    monkeypatch.setattr(opening, "read_activity", fail)
    name = "Morning run from home"
    assert "fault of its own" in ask(client, "open", upload(name, b"1\n2\n"))["error"]
    assert "KeyError" in caplog.text
    assert name not in caplog.text
