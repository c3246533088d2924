"""A real OAI-PMH repository (oai-repo) on loopback, whose answers a test can spoil."""

import re
import threading
from contextlib import contextmanager
from datetime import datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import oai_repo
from lxml import etree

DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
TITLES = ["Pier", "Quay", "Kiln", "Dunes", "Weir"]  # invented


class Library(oai_repo.DataInterface):
    limit = 2

    def __init__(self):
        self.now = "2024-03-01T12:00:00Z"
        self.granularity, self.deletions = "YYYY-MM-DDThh:mm:ssZ", "persistent"
        self.state = "1"  # a change makes every token expire
        self.records, self.requests, self.logins = {}, [], []
        self.faults = {}  # by the number of a request for records: body -> status, headers, body
        for number, title in enumerate(TITLES):
            self.put(number, title, f"2024-01-0{number + 1}T09:00:00Z")

    def put(self, number, title, stamp):
        """No title is a deletion."""
        self.records[f"oai:library.example:{number}"] = (
            title,
            stamp,
            "books" if number % 2 else "maps",
        )

    def _stamp(self, text):
        return text[: len(self.granularity)]

    def get_identify(self):
        return oai_repo.Identify(
            "Library", "https://library.example/oai", ["keeper@library.example"],
            self._stamp("2024-01-01T00:00:00Z"), self.deletions, self.granularity,
        )  # fmt: skip

    def get_metadata_formats(self, identifier=None):
        return [oai_repo.MetadataFormat("oai_dc", f"{DC[:-1]}.xsd", DC)]

    def list_set_specs(self, identifier=None, cursor=0):
        return ["books", "maps"], 2, None

    def get_set(self, setspec):
        return oai_repo.Set(setspec, setspec, [])

    def get_record_header(self, identifier):
        _, stamp, in_set = self.records[identifier]
        return oai_repo.RecordHeader(identifier, self._stamp(stamp), [in_set])

    def get_record_metadata(self, identifier, metadataprefix):
        title = f"<dc:title>{self.records[identifier][0]}</dc:title>"
        names = f'xmlns:oai_dc="{DC}" xmlns:dc="http://purl.org/dc/elements/1.1/"'
        return etree.XML(f"<oai_dc:dc {names}>{title}</oai_dc:dc>")

    def get_record_abouts(self, identifier):
        return []

    def list_identifiers(self, prefix, since=None, until=None, wanted=None, cursor=0):
        found = [
            identifier
            for identifier, (_, stamp, in_set) in self.records.items()
            if (when := datetime.fromisoformat(stamp))
            if (since or when) <= when <= (until or when) and wanted in (None, in_set)
        ]
        return found[cursor : cursor + self.limit], len(found), self.state

    def answer(self, path):
        arguments = dict(parse_qsl(urlsplit(path).query))
        arguments.pop("site", None)
        text = bytes(oai_repo.OAIRepository(self).process(dict(arguments))).decode()
        text = re.sub("(?<=<responseDate>)[^<]*", self.now, text)
        # oai-repo cannot mark a record as deleted.
        header, metadata = "((?:(?!</header>).)*</header>)", r"\s*<metadata>\s*<[^>]*>\s*"
        gone = f"(?s)<header>{header}{metadata}<dc:title>None<.*?</metadata>"
        text = re.sub(gone, r'<header status="deleted">\1', text)
        if arguments.get("verb") != "ListRecords":
            return 200, {}, text
        self.requests.append(arguments)
        fault = self.faults.get(len(self.requests))
        return fault(text) if fault else (200, {}, text)


@contextmanager
def serving(library):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            library.logins += self.headers.get_all("Authorization", [])
            if self.path.startswith("/moved"):
                status, headers, text = 301, {"Location": library.moved + self.path[6:]}, ""
            else:
                status, headers, text = library.answer(self.path)
            self.send_response(status)
            for name, value in headers.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(text.encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        library.url = f"http://127.0.0.1:{server.server_port}/oai"
        try:
            yield library
        finally:
            server.shutdown()
