"""Indent on Enter, key by key, in pytest-lsp."""

import asyncio
import os

from lsprotocol import types
from pygls.workspace import TextDocument
from pytest_lsp import ClientServerConfig, client_capabilities

WANTED = """\
module M where
f = let index = (
          a
        )
        input = b
    in index"""


async def type_in(client, uri, opened, keys):
    params = types.InitializeParams(capabilities=client_capabilities("visual-studio-code"))
    offered = (await client.initialize_session(params)).capabilities
    provider = offered.document_on_type_formatting_provider
    triggers = [provider.first_trigger_character, *provider.more_trigger_character]
    document = TextDocument(uri, opened, version=1)
    item = types.TextDocumentItem(uri, "silt", 1, opened)
    client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def end():
        *above, line = document.source.split("\n")
        return types.Position(len(above), len(line))

    def replace(place, text):
        change = types.TextDocumentContentChangePartial(place, text)
        document.apply_change(change)
        document.version += 1
        versioned = types.VersionedTextDocumentIdentifier(document.version, uri)
        client.text_document_did_change(types.DidChangeTextDocumentParams(versioned, [change]))

    for key in keys:
        replace(types.Range(end(), end()), key)
        if key in triggers:
            params = types.DocumentOnTypeFormattingParams(
                types.TextDocumentIdentifier(uri), end(), key, types.FormattingOptions(2, True)
            )
            for edit in await client.text_document_on_type_formatting_async(params) or []:
                replace(edit.range, edit.new_text)
    return document.source


def test_lines_find_their_places(tmp_path):
    header, *lines = WANTED.split("\n")
    keys = "\n".join(line.lstrip() for line in lines)

    async def session():
        client = await ClientServerConfig([os.environ["SHINER"], "lsp"]).start()
        try:
            return await type_in(client, (tmp_path / "M.silt").as_uri(), f"{header}\n", keys)
        finally:
            await client.shutdown_session()
            await client.stop()

    assert asyncio.run(asyncio.wait_for(session(), 60)) == WANTED
