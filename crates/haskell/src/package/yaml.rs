//! A YAML document in which an alias shares its anchor's node. yaml-rust2's loader would copy
//! the node, so that a few lines could fill the memory, and it knows no `<<`.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use yaml_rust2::parser::{Event, Parser};

use super::limits::{Budget, deeper, unreadable};

/// A node's place in its document.
pub(super) type Id = usize;

enum Node {
    Scalar(String),
    List(Vec<Id>),
    /// Keys and values, alternating.
    Map(Vec<Id>),
}

pub(super) struct Document<'s> {
    text: &'s str,
    /// Each with the number of characters before it. The first is the root.
    nodes: Vec<(Node, usize)>,
}

/// An empty range, `characters` into `text`.
fn place(text: &str, characters: usize) -> Range<usize> {
    let mark = text.len() - text.trim_start_matches('\u{FEFF}').len();
    let at = text[mark..].char_indices().nth(characters).map_or(text.len(), |(at, _)| mark + at);
    at..at
}

impl<'s> Document<'s> {
    pub const ROOT: Id = 0;

    pub fn read(text: &'s str) -> Result<Self, Diagnostic> {
        let mut parser = Parser::new_from_str(text.trim_start_matches('\u{FEFF}'));
        let (mut nodes, mut open, mut anchors) = (Vec::new(), Vec::<Id>::new(), HashMap::new());
        loop {
            let (event, marker) = parser
                .next_token()
                .map_err(|error| unreadable(place(text, error.marker().index()), error.info()))?;
            let mut add = |node, anchor| {
                anchors.insert(anchor, nodes.len());
                nodes.push((node, marker.index()));
                Some(nodes.len() - 1)
            };
            let opens = matches!(event, Event::SequenceStart(..) | Event::MappingStart(..));
            let id = match event {
                Event::Scalar(text, _, anchor, _) => add(Node::Scalar(text), anchor),
                Event::SequenceStart(anchor, _) => add(Node::List(Vec::new()), anchor),
                Event::MappingStart(anchor, _) => add(Node::Map(Vec::new()), anchor),
                Event::Alias(anchor) => anchors.get(&anchor).copied(),
                Event::SequenceEnd | Event::MappingEnd => {
                    open.pop();
                    None
                }
                Event::DocumentEnd | Event::StreamEnd => break,
                _ => None,
            };
            if let Some(&parent) = open.last()
                && let Node::List(children) | Node::Map(children) = &mut nodes[parent].0
            {
                children.extend(id);
            }
            open.extend(id.filter(|_| opens));
        }
        match nodes.first() {
            Some((Node::Map(_), _)) => Ok(Document { text, nodes }),
            _ => Err(unreadable(0..0, "expected fields such as `name: my-package`")),
        }
    }

    /// Where a node begins.
    pub fn place(&self, id: Id) -> Range<usize> {
        place(self.text, self.nodes[id].1)
    }

    pub fn scalar(&self, id: Id) -> Option<&str> {
        match &self.nodes[id].0 {
            Node::Scalar(text) => Some(text),
            _ => None,
        }
    }

    /// The items of a list, and of the lists in it. Anything else is a list of one.
    pub fn items(&self, id: Id, budget: &mut Budget) -> Result<Vec<Id>, Diagnostic> {
        let (mut items, mut waiting) = (Vec::new(), vec![id]);
        while let Some(id) = waiting.pop() {
            match &self.nodes[id].0 {
                Node::List(children) => {
                    budget.spend(children.len() * size_of::<Id>(), 0..0)?;
                    waiting.extend(children.iter().rev());
                }
                _ => {
                    budget.spend(self.scalar(id).map_or(0, str::len), 0..0)?;
                    items.push(id);
                }
            }
        }
        Ok(items)
    }

    /// The fields of a map. Those written in it come before those that `<<` merges in, and hide them.
    /// If a key is written twice, the last counts.
    pub fn fields(
        &self,
        id: Id,
        budget: &mut Budget,
        depth: usize,
    ) -> Result<Vec<(&str, Id)>, Diagnostic> {
        let Node::Map(children) = &self.nodes[id].0 else { return Ok(Vec::new()) };
        let depth = deeper(depth, 0..0)
            .map_err(|_| unreadable(self.place(id), "this holds itself, or nests too deep"))?;
        let (mut fields, mut merged) = (Vec::new(), Vec::new());
        for pair in children.chunks_exact(2) {
            let key = self.scalar(pair[0]).unwrap_or_default();
            budget.spend(key.len(), 0..0)?;
            if key != "<<" {
                fields.push((key, pair[1]));
                continue;
            }
            for other in self.items(pair[1], budget)? {
                merged.extend(self.fields(other, budget, depth)?);
            }
        }
        let mut seen = HashSet::new();
        fields.reverse();
        fields.retain(|(key, _)| seen.insert(*key));
        fields.reverse();
        fields.extend(merged.into_iter().filter(|(key, _)| seen.insert(*key)));
        Ok(fields)
    }
}
