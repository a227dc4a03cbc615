"""Each request about names, from pytest-lsp with the capabilities of real editors."""

import asyncio

import project
import pytest
from cases import SILT
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.workspace import TextDocument
from pytest_lsp import ClientServerConfig, client_capabilities

PLACE = types.Position(project.LINE, project.COLUMN + 2)


def places(locations):
    return [[it.uri.rsplit("/")[-1], it.range.start.line, it.range.start.character] for it in locations]


def edited(text, edits):
    document = TextDocument("untitled:1", text)
    for edit in reversed(edits):
        document.apply_change(types.TextDocumentContentChangePartial(edit.range, edit.new_text))
    return document.source


async def visit(client, editor, folder):
    params = types.InitializeParams(capabilities=client_capabilities(editor), root_uri=folder.as_uri())
    offered = (await client.initialize_session(params)).capabilities
    main, lib = (types.TextDocumentIdentifier((folder / it).as_uri()) for it in ["Main.silt", "Lib.silt"])
    item = types.TextDocumentItem(main.uri, "silt", 1, project.MAIN)
    client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    async def await_diagnostic(wanted):
        while True:
            if offered.diagnostic_provider:
                found = (await client.text_document_diagnostic_async(types.DocumentDiagnosticParams(main))).items
            else:
                found = client.diagnostics.get(main.uri, [])
            if any(it.message.startswith(wanted) for it in found):
                return
            await asyncio.sleep(0.05)

    await await_diagnostic(project.UNUSED)
    found = await client.text_document_definition_async(types.DefinitionParams(main, PLACE))
    assert places(found) == [project.DEFINITION]
    params = types.ReferenceParams(types.ReferenceContext(include_declaration=True), main, PLACE)
    assert places(await client.text_document_references_async(params)) == project.REFERENCES
    found = await client.text_document_document_highlight_async(types.DocumentHighlightParams(main, PLACE))
    assert places(types.Location(main.uri, it.range) for it in found) == project.IN_MAIN
    found = await client.workspace_symbol_async(types.WorkspaceSymbolParams("uni"))
    assert places(it.location for it in found) == [project.DEFINITION]
    found = await client.text_document_completion_async(types.CompletionParams(main, PLACE))
    assert [(it.label, it.detail) for it in found.items] == [("unit", "Lib")]
    found = await client.text_document_hover_async(types.HoverParams(main, PLACE))
    assert found.contents.value in [project.HOVER, "-- The side.\nunit : Type"]

    name = await client.text_document_prepare_rename_async(types.PrepareRenameParams(main, PLACE))
    assert (name.start.character, name.end.character) == (project.COLUMN, project.COLUMN + len("unit"))
    colors = await client.text_document_semantic_tokens_range_async(types.SemanticTokensRangeParams(main, name))
    assert offered.semantic_tokens_provider.legend.token_types[colors.data[3]] == "function"

    with pytest.raises(JsonRpcException, match=project.REFUSAL):
        await client.text_document_rename_async(types.RenameParams(main, PLACE, "where"))
    edit = await client.text_document_rename_async(types.RenameParams(main, PLACE, project.NEW_NAME))
    changes = edit.changes or {it.text_document.uri: it.edits for it in edit.document_changes}
    assert edited(project.LIB, changes[lib.uri]) == project.RENAMED_LIB
    assert edited(project.MAIN, changes[main.uri]) == project.RENAMED_MAIN

    # Another program changes the imported file, and the client says nothing.
    (folder / "Lib.silt").write_text(project.RENAMED_LIB)
    await await_diagnostic(project.UNKNOWN)


@pytest.mark.parametrize("editor", ["visual-studio-code", "emacs", "neovim@v0.11.0"])
def test_each_request(editor, tmp_path):
    async def session():
        client = await ClientServerConfig(SILT.command).start()
        try:
            await visit(client, editor, tmp_path)
        finally:
            await client.shutdown_session()
            await client.stop()

    project.write(tmp_path)
    asyncio.run(asyncio.wait_for(session(), 60))
