//! Prints a line of JSON about each file, which `cargo xtask conformance python` compares with
//! CPython's `symtable`: for the offset of each name, where the block that it belongs to starts.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use serde_json::{Map, Value, json};
use shiner::names::{Builder, FileId, Resolver};
use shiner::prelude::*;
use shiner_python::Kind::{self, *};
use shiner_python::Python;

fn main() -> std::io::Result<()> {
    for path in std::env::args_os().skip(1) {
        let source = std::fs::read_to_string(path)?;
        let (parse, mut names) = (Python.parse(&source), Builder::new(&source));
        shiner_python::names(&parse, &mut names);
        let starts: HashMap<Range<usize>, u32> = (parse.root().descendants())
            .filter_map(|node| Some((node.text_range().into(), block_start(&node)?)))
            .collect();
        let mut homes = Map::new();
        for occurrence in Resolver::new(&vec![Arc::new(names.finish())]).occurrences(FileId(0)) {
            let start = occurrence.binding().and_then(|it| starts.get(&it.scope()));
            // Of two occurrences at one place, only one can be in a block.
            let home = homes.entry(occurrence.range().start.to_string()).or_insert(json!("global"));
            start.inspect(|start| *home = json!(start));
        }
        println!("{}", Value::Object(homes));
    }
    Ok(())
}

/// Where `ast` starts `node`, if it is a block: after any decorators, and at a generator's bracket.
fn block_start(node: &SyntaxNode<Kind>) -> Option<u32> {
    let range = match node.kind() {
        Function | Class => {
            let is_keyword = |kind| matches!(kind, AsyncKeyword | DefKeyword | ClassKeyword);
            node.children_with_tokens().find(|it| is_keyword(it.kind()))?.text_range()
        }
        Comprehension if node.first_child_or_token()?.as_node().is_some() => {
            node.parent()?.text_range()
        }
        Comprehension | Lambda => node.text_range(),
        _ => return None,
    };
    Some(range.start().into())
}
