"""A real SMTP server on loopback."""

import asyncio
import email
import email.policy
import socket
import threading
from contextlib import contextmanager

from aiosmtpd.controller import Controller

from rentsplit.infra import outbox


class Mailbox:
    def __init__(self):
        self.messages = []
        self.refusals = []  # replies to give to the next recipients
        self.envelopes = []  # with the name that the client greeted by, and whether it signed in
        self.later = []  # what the outbox would try again after a pause
        self.tries = 0
        self.seconds_to_take = 0
        self.answering = threading.Event()
        self.answering.set()
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.tries += 1
        await asyncio.to_thread(self.answering.wait, 60)
        if self.refusals:
            return f"{self.refusals.pop(0)} <{address}>"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        self.envelopes.append((envelope, session.host_name, session.authenticated))
        await asyncio.sleep(self.seconds_to_take)
        return "250 OK"


@contextmanager
def smtp_server(**options):
    mailbox = Mailbox()
    server = Controller(mailbox, "127.0.0.1", mailbox.port, server_hostname="localhost", ready_timeout=60, **options)
    server.start()
    try:
        yield mailbox
    finally:
        mailbox.answering.set()
        server.stop()


@contextmanager
def mailing(settings, monkeypatch, **options):
    """Turns mail on in this process, at https://rent.example.org."""
    monkeypatch.setattr(outbox, "post_later", lambda job, seconds: mailbox.later.append(job) or True)
    with smtp_server(**options) as mailbox:
        settings.EMAIL_BACKEND = "rentsplit.infra.smtp.Backend"
        settings.MAIL_ENABLED, settings.EMAIL_HOST, settings.EMAIL_PORT = True, "127.0.0.1", mailbox.port
        settings.PUBLIC_URL, settings.MAIL_DOMAIN = "https://rent.example.org", "rent.example.org"
        try:
            yield mailbox
        finally:
            mailbox.answering.set()
            outbox.drain(60)
