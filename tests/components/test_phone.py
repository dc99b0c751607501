from ipaddress import IPv4Address
from types import SimpleNamespace

import pytest
import segno

from components import phone, serve


def addresses(*texts):
    return [IPv4Address(each) for each in texts]


def test_the_code_is_of_the_home_networks_address_and_the_others_are_named():
    text = phone.instructions(addresses("127.0.0.1", "172.17.0.1", "192.168.1.20"), 8050, "utf-8")
    assert "open http://192.168.1.20:8050/\nIf that does not open, try http://172.17.0.1:8050/\n" in text
    assert "Anyone on this network" in text
    assert "internet" not in text
    # Each character is two modules, one above the other, and is filled where they are light.
    rows = [
        [each not in halves for each in line]
        for line in text.split("\n\n")[0].splitlines()
        for halves in ("█▀", "█▄")
    ]
    modules = [list(map(bool, row)) for row in segno.make_qr("http://192.168.1.20:8050/").matrix_iter()]
    assert rows[: len(modules)] == modules


def test_a_public_address_gets_a_warning():
    assert "on the internet, at 1.2.3.4" in phone.instructions(addresses("10.0.0.2", "1.2.3.4"), 80, "utf-8")


def test_a_terminal_without_block_characters_gets_the_address_alone():
    assert b"http://10.0.0.2:80/" in phone.instructions(addresses("10.0.0.2"), 80, "cp1252").encode("cp1252")


def test_this_computers_addresses_include_loopback():
    assert IPv4Address("127.0.0.1") in phone.own_addresses()


@pytest.mark.parametrize(("flags", "host"), [([], "127.0.0.1"), (["--phone"], "0.0.0.0")])
def test_only_the_option_serves_the_network(monkeypatch, capsys, flags, host):
    hosts = []
    monkeypatch.setattr(phone, "own_addresses", lambda: addresses("192.168.1.20"))
    monkeypatch.setattr(serve, "ready_server", lambda: SimpleNamespace(config={"MAX_CONTENT_LENGTH": 1}))
    monkeypatch.setattr(
        serve,
        "create_server",
        lambda _, host, **options: SimpleNamespace(effective_port=8123, run=lambda: hosts.append(host)),
    )
    serve.main([*flags, "--port", "0", "--no-browser"])
    printed = capsys.readouterr().out
    assert hosts == [host]
    assert "ready at http://127.0.0.1:8123/" in printed
    assert ("http://192.168.1.20:8123/" in printed) == bool(flags)


def test_with_no_local_network_the_option_says_so(monkeypatch, capsys):
    monkeypatch.setattr(phone, "own_addresses", lambda: addresses("127.0.0.1"))
    with pytest.raises(SystemExit):
        serve.main(["--phone"])
    assert "no local network" in capsys.readouterr().err
