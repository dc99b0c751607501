"""Tells the user how to open the dashboard on a phone, and who else can then reach it."""

import io
from collections.abc import Sequence
from ipaddress import IPv4Address, IPv4Network

import ifaddr
import segno

# Home routers use the first range. VPNs and container bridges mostly use the others, so they come later.
_LOCAL_NETWORKS = tuple(map(IPv4Network, ("192.168.0.0/16", "10.0.0.0/8", "172.16.0.0/12")))
_WHO = (
    "Anyone on this network can open npcp too, and have it analyse their files. They cannot see your\n"
    "activities, since each browser keeps its own. Files cross the network unencrypted, so use one you trust."
)


def own_addresses() -> list[IPv4Address]:
    """This computer's IPv4 addresses."""
    return [IPv4Address(each.ip) for adapter in ifaddr.get_adapters() for each in adapter.ips if each.is_IPv4]


def on_local_networks(addresses: Sequence[IPv4Address]) -> list[IPv4Address]:
    """The addresses that a phone on the same network could use, the likeliest first."""
    return [each for network in _LOCAL_NETWORKS for each in addresses if each in network]


def instructions(addresses: Sequence[IPv4Address], port: int, encoding: str) -> str:
    """What to print: a QR code, the address and who can reach it. There must be a local address."""
    first, *others = (f"http://{each}:{port}/" for each in on_local_networks(addresses))
    lines = [_qr_code(first, encoding), f"On a phone on the same Wi-Fi, open {first}"]
    if others:
        lines.append(f"If that does not open, try {' or '.join(others)}")
    lines.append(_WHO)
    if public := [str(each) for each in addresses if each.is_global]:
        lines.append(
            f"This computer is also on the internet, at {', '.join(public)}: anyone may reach it there."
        )
    return "\n".join(lines)


def _qr_code(url: str, encoding: str) -> str:
    """The address as a QR code in block characters, or nothing if the terminal's encoding lacks them."""
    output = io.StringIO()
    segno.make_qr(url).terminal(output, compact=True)
    try:
        output.getvalue().encode(encoding)
    except UnicodeEncodeError:
        return ""
    return output.getvalue()
