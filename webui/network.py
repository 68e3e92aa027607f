"""Where a request comes from: a browser's own address, or the one that a proxy vouches for."""

import re
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address

from werkzeug.datastructures import Headers

Address = IPv4Address | IPv6Address

_SIGNS_OF_A_PROXY = (
    "X-Forwarded-For",
    "X-Forwarded-Proto",
    "X-Forwarded-Host",
    "X-Real-IP",
    "Forwarded",
    "Via",
)


@dataclass(frozen=True)
class Client:
    address: str
    is_bridge: bool


@dataclass(frozen=True)
class Network:
    """Names by which the panel may be reached, and the addresses of the bridge's own displays."""

    host_names: tuple[str, ...] = ()
    bridge_addresses: tuple[str, ...] = ()
    proxy_addresses: tuple[str, ...] = ()
    """Those whose X-Forwarded-For is believed. With none given, that is this computer alone."""

    def client(self, peer_address: str, headers: Headers) -> Client:
        peer = address_in(peer_address)
        if peer is None:
            return Client("an unknown address", is_bridge=False)
        if not any(name in headers for name in _SIGNS_OF_A_PROXY):
            return Client(str(peer), peer.is_loopback or self._is_named_bridge(peer))
        # The proxy adds the last address. Any before it are the browser's own words.
        forwarded = address_in(headers.get("X-Forwarded-For", "").rpartition(",")[2])
        if forwarded is None or not self._is_proxy(peer):
            return Client(f"an unknown address behind {peer}", is_bridge=False)
        # A forwarded loopback address may be another computer's, or the end of a tunnel.
        return Client(str(forwarded), self._is_named_bridge(forwarded))

    def _is_named_bridge(self, address: Address) -> bool:
        return address in map(address_in, self.bridge_addresses)

    def _is_proxy(self, address: Address) -> bool:
        if not self.proxy_addresses:
            return address.is_loopback
        return address in map(address_in, self.proxy_addresses)


def address_in(text: str) -> Address | None:
    """The same address however it is written: with a port, with a zone, or IPv4 within IPv6."""
    text = text.strip()
    if with_port := re.fullmatch(r"\[(.+)\](?::\d+)?|([\d.]+):\d+", text):
        text = with_port[1] or with_port[2]
    try:
        address = ip_address(text.partition("%")[0])
    except ValueError:
        return None
    return (address.ipv4_mapped or address) if isinstance(address, IPv6Address) else address
