//! Regenerates the typed nodes of every ungrammar file in the checkout. It does not depend on the
//! kit, so it runs even when a generated file no longer compiles.

use std::path::PathBuf;

use anyhow::Result;
use walkdir::WalkDir;

pub fn run() -> Result<()> {
    for grammar in grammars()? {
        shiner_codegen::update(grammar)?;
    }
    Ok(())
}

fn grammars() -> Result<Vec<PathBuf>> {
    let walk = |folder| {
        let entries = WalkDir::new(crate::root().join(folder)).sort_by_file_name().into_iter();
        entries.filter_entry(|entry| entry.file_name() != "target")
    };
    let mut grammars = Vec::new();
    for entry in walk("crates").chain(walk("docs")) {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "ungram") {
            grammars.push(path);
        }
    }
    Ok(grammars)
}

#[test]
fn all_typed_nodes_are_fresh() {
    let grammars = grammars().unwrap();
    assert!(grammars.iter().any(|path| path.ends_with("silt.ungram")));
    grammars.iter().for_each(shiner_codegen::assert_fresh);
}

#[test]
fn the_recipe_shows_the_grammar_that_it_runs() {
    let read =
        |name| std::fs::read_to_string(crate::root().join("docs/recipes").join(name)).unwrap();
    for file in ["typed-nodes/choice.ungram", "typed-nodes/kind.rs"] {
        assert!(read("typed-nodes.md").contains(&read(file)), "{file}");
    }
}
