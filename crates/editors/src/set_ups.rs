//! The lines that connect Neovim, Helix and Emacs to the program's server.

use serde_json::json;
use shiner_tool::Call;
use shiner_tool::view::{AnyDescription, global_flags};

use crate::naming::{is_well_known, qualified, slug, title};
use crate::probe::Probe;
use crate::vocabulary::Vocabulary;

pub fn neovim(call: &Call<'_>) -> String {
    let (program, server) = (quoted(call.name), quoted(&slug(call.name)));
    let row = |language: &AnyDescription| {
        let extensions = list(language.extensions());
        format!("  [{}] = {{ {extensions} }},\n", quoted(language.name()))
    };
    let arguments = server_arguments(call).join(", ");
    let rows: String = call.languages.iter().map(row).collect();
    format!(
        r#"local filetypes = {{}}
for language, extensions in pairs({{
{rows}}}) do
  for _, extension in ipairs(extensions) do
    -- A file type that Neovim has stays as it is.
    local filetype = vim.filetype.match({{ filename = "a." .. extension }}) or language
    vim.filetype.add({{ pattern = {{ [".*%." .. vim.pesc(extension)] = {{ filetype, {{ priority = -1 }} }} }} }})
    table.insert(filetypes, filetype)
  end
end
vim.lsp.config({server}, {{
  cmd = {{ {program}, {arguments} }},
  filetypes = filetypes,
  settings = {{ [{program}] = {{ inlayHints = true }} }},
  -- Have errors pushed, so that they follow a project file before the next edit.
  capabilities = {{ textDocument = {{ diagnostic = vim.NIL }} }},
}})
vim.lsp.enable({server})
vim.lsp.inlay_hint.enable()
vim.diagnostic.config({{ virtual_text = true }})
"#
    )
}

pub fn helix(call: &Call<'_>) -> String {
    let (program, server) = (quoted(call.name), slug(call.name));
    let arguments = server_arguments(call).join(", ");
    let mut text =
        format!("[language-server.{server}]\ncommand = {program}\nargs = [{arguments}]\n");
    for language in call.languages {
        let name = quoted(language.name());
        if is_well_known(language) {
            // An entry of the same name would replace the servers that Helix has for it.
            text += &format!(
                "\n# For {name}, add \"{server}\" to that language's `language-servers`.\n"
            );
            continue;
        }
        let (scope, extensions) = (slug(language.name()), list(language.extensions()));
        text += &format!("\n[[language]]\nname = {name}\nscope = \"source.{scope}\"\n");
        text += &format!("file-types = [{extensions}]\nlanguage-servers = [\"{server}\"]\n");
        if let Some(mark) = line_comment(call, language) {
            text += &format!("comment-token = {}\n", quoted(&mark));
        }
    }
    text
}

pub fn emacs(call: &Call<'_>) -> String {
    let (program, arguments) = (quoted(call.name), server_arguments(call).join(" "));
    let (mut modes, mut servers) = (String::new(), String::new());
    for language in call.languages {
        let (mode, name) = (qualified(call.name, language) + "-mode", language.name());
        modes += &format!("(define-derived-mode {mode} prog-mode {}", quoted(&title(name)));
        if let Some(mark) = line_comment(call, language) {
            modes += &format!(" (setq-local comment-start {})", quoted(&(mark + " ")));
        }
        let extensions = language.extensions().join(r"\|").replace('.', r"\.").replace('+', r"\+");
        let files = quoted(&format!(r"\.\({extensions}\)\'"));
        // The final `t` puts it after any mode that the user has for these files.
        modes += &format!(")\n(add-to-list 'auto-mode-alist '({files} . {mode}) t)\n");
        let entry = format!("(({mode} :language-id {}) {program} {arguments})", quoted(name));
        servers += &format!("\n  (add-to-list 'eglot-server-programs '{entry})");
    }
    format!("{modes}(with-eval-after-load 'eglot{servers})\n")
}

/// Each is quoted. The server gets the flags that `editor` was given, such as `-X`.
fn server_arguments(call: &Call<'_>) -> Vec<String> {
    ["lsp".to_owned()].into_iter().chain(global_flags(call)).map(|it| quoted(&it)).collect()
}

fn line_comment(call: &Call<'_>, language: &AnyDescription) -> Option<String> {
    Vocabulary::of(&Probe::new(language, call.settings)).line_comments.into_iter().next()
}

/// Lua, TOML and Emacs Lisp all read JSON's strings of printable characters.
fn quoted(text: &str) -> String {
    json!(text).to_string()
}

fn list(texts: &[&str]) -> String {
    texts.iter().map(|text| quoted(text)).collect::<Vec<_>>().join(", ")
}
