"""The browsable reference."""

import re

from rentsplit.api.schema import document, operations

from .cast import API

DOCS = f"{API}docs/"


def test_every_operation_and_shape_is_there_once_and_every_link_leads_somewhere(client):
    page = client.get(DOCS).text
    anchors = re.findall(r' id="([^"]+)"', page)
    assert len(anchors) == len(set(anchors))
    assert {found["operationId"] for _method, _path, found in operations(document())} <= set(anchors)
    assert set(document()["components"]["schemas"]) <= set(anchors)
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(anchors)


def test_the_page_needs_no_other_site_and_nothing_inline(client):
    page = client.get(DOCS).text
    assert not re.search(r"<style|<[^>]* style=|<[^>]* on\w+=|<script(?![^>]* src=)", page)
    assert all(address.startswith(("/", "#")) for address in re.findall(r' (?:src|href)="([^"]*)"', page))
