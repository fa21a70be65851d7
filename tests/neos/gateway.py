"""A stand-in for what lies between a user and NEOS: an HTTP or SOCKS5 proxy, or a TLS front with its own certificate.

Its arguments are `http`, `socks` or `tls`, and the port of the stand-in server on loopback, the only place that it
connects to. It prints its own port, and ends when its standard input closes. In its working folder it appends a line
to `passed` for each connection, and it refuses the connection whose number is in the file `refuse`.
"""

import contextlib
import itertools
import select
import socket
import ssl
import sys
import threading
from pathlib import Path

KIND, SERVER_PORT = sys.argv[1], int(sys.argv[2])


def open_tunnel(client, is_refused):
    if KIND == "tls":
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain("front.pem", "front.key")
        return context.wrap_socket(client, server_side=True)
    if KIND == "socks":
        client.recv(client.recv(2, socket.MSG_WAITALL)[1], socket.MSG_WAITALL)
        client.sendall(b"\x05\x00")
        client.recv(10, socket.MSG_WAITALL)
        client.sendall(bytes([5, 2 if is_refused else 0, 0, 1, 127, 0, 0, 1, 0, 0]))
    else:
        with client.makefile("rb", buffering=0) as lines:
            while lines.readline().strip():
                pass
        client.sendall(b"HTTP/1.1 407 Who are you\r\n\r\n" if is_refused else b"HTTP/1.1 200 OK\r\n\r\n")
    return client


def relay(client):
    with client, socket.create_connection(("127.0.0.1", SERVER_PORT)) as server:
        while True:
            source = select.select([client, server], [], [])[0][0]
            data = source.recv(1 << 16)
            if not data:
                return
            (server if source is client else client).sendall(data)


def serve(listener):
    for number in itertools.count(1):
        with listener.accept()[0] as client, contextlib.suppress(OSError):
            with Path("passed").open("a") as log:
                print(number, file=log)
            is_refused = Path("refuse").exists() and Path("refuse").read_text() == str(number)
            tunnel = open_tunnel(client, is_refused)
            if not is_refused:
                relay(tunnel)


def main():
    listener = socket.create_server(("127.0.0.1", 0))
    threading.Thread(target=serve, args=[listener], daemon=True).start()
    print(listener.getsockname()[1], flush=True)
    sys.stdin.read()


if __name__ == "__main__":
    main()
