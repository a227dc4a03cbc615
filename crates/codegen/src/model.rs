//! An ungrammar file, read and checked: its rules as structs and enums.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use ungrammar::{Grammar, NodeData, Rule};

use crate::fields::{Fields, KindsOf};
use crate::first::first_sets;
use crate::settings::{Settings, Spelling};
use crate::validation::Invalid;

pub struct Model {
    pub settings: Settings,
    /// In the order of the file.
    pub types: Vec<Type>,
    /// The tokens that can begin each rule of the `first` setting.
    pub first: BTreeMap<String, BTreeSet<Spelling>>,
}

pub struct Type {
    pub name: String,
    pub comment: Vec<String>,
    pub body: Body,
}

pub enum Body {
    Enum(Vec<String>),
    Struct { kinds: BTreeSet<String>, fields: Fields },
}

impl Model {
    pub fn read(text: &str, path: &Path) -> Result<Self, Invalid> {
        let lines: Vec<&str> = text.lines().collect();
        let grammar: Grammar = text.parse().map_err(|error| explain(&error, &lines))?;
        let settings = Settings::read(text, path)?;
        let mut rules: Vec<(usize, &NodeData)> =
            grammar.iter().map(|it| (line_of(&grammar[it].name, &lines), &grammar[it])).collect();
        rules.sort_by_key(|&(line, _)| line);

        for (name, &(line, _)) in &settings.nodes {
            let message = match rules.iter().find(|(_, rule)| rule.name == *name) {
                None => format!(
                    "`{name}` is no rule, nor `kinds`, `tokens`, `output`, `first`, `runtime` or `words`"
                ),
                Some((_, rule)) if variants(&grammar, rule).is_none() => continue,
                Some(_) => format!(
                    "`{name}` is a choice of nodes, which has no kind: label the choices to make it a node"
                ),
            };
            return Err(Invalid::at(line, message));
        }
        let mut kinds = KindsOf::new();
        for &(line, rule) in &rules {
            let found = find_kinds(&grammar, &settings, rule, &mut Vec::new(), &mut kinds);
            found.map_err(|message| Invalid::at(line, message))?;
        }

        let mut types = Vec::new();
        for (line, rule) in rules {
            let name = rule.name.clone();
            let body = match variants(&grammar, rule) {
                Some(all) => Body::Enum(all.iter().map(|it| it.name.clone()).collect()),
                None => {
                    let fields = Fields::of(&rule.rule, &grammar, &settings, &kinds);
                    let fields =
                        fields.map_err(|it| Invalid::at(line, format!("in `{name}`, {it}")))?;
                    Body::Struct { kinds: kinds[&name].clone(), fields }
                }
            };
            types.push(Type { name, comment: comment_above(&lines[..line - 1]), body });
        }

        let (sets, mut first) = (first_sets(&types), BTreeMap::new());
        for (line, name) in &settings.first {
            let problem = match sets.get(&**name) {
                None => "is no rule: check its spelling",
                Some(set) if set.tokens.is_empty() => {
                    "begins with no token: write them in its rule"
                }
                Some(set) => {
                    first.insert(name.clone(), set.tokens.clone());
                    continue;
                }
            };
            return Err(Invalid::at(*line, format!("in `first`, `{name}` {problem}")));
        }
        Ok(Model { settings, types, first })
    }
}

/// The alternatives of a rule that is only a choice between nodes.
fn variants<'a>(grammar: &'a Grammar, node: &NodeData) -> Option<Vec<&'a NodeData>> {
    let Rule::Alt(choices) = &node.rule else { return None };
    let node = |it: &Rule| if let Rule::Node(node) = it { Some(&grammar[*node]) } else { None };
    choices.iter().map(node).collect()
}

/// Adds to `known` the kinds that `node` can be. `path` holds the enums that led to it.
fn find_kinds<'a>(
    grammar: &'a Grammar,
    settings: &Settings,
    node: &'a NodeData,
    path: &mut Vec<&'a str>,
    known: &mut BTreeMap<String, BTreeSet<String>>,
) -> Result<(), String> {
    let name = &node.name;
    if known.contains_key(name) {
        return Ok(());
    } else if path.contains(&name.as_str()) {
        return Err(format!("`{name}` is a choice of itself: {} > {name}", path.join(" > ")));
    } else if !name.starts_with(|c: char| c.is_ascii_uppercase()) || name == "Self" {
        return Err(format!("`{name}` cannot name a type: write a rule's name like `IfExpr`"));
    }
    let mut kinds = BTreeSet::new();
    if let Some(variants) = variants(grammar, node) {
        path.push(name);
        for variant in variants {
            find_kinds(grammar, settings, variant, path, known)?;
            if known[&variant.name].is_subset(&kinds) {
                let variant = &variant.name;
                return Err(format!(
                    "`{name}` is never a `{variant}`, as earlier choices have its kinds: remove it"
                ));
            }
            kinds.extend(known[&variant.name].iter().cloned());
        }
        path.pop();
    } else {
        kinds.extend(settings.nodes.get(name).map_or(vec![name.clone()], |it| it.1.clone()));
    }
    known.insert(name.clone(), kinds);
    Ok(())
}

/// The line that defines `name`, or else the first that mentions it.
fn line_of(name: &str, lines: &[&str]) -> usize {
    let defines = |line: &&str| {
        let rest = line.trim_start().strip_prefix(name).map(str::trim_start);
        rest.is_some_and(|rest| rest.starts_with('='))
    };
    let mentions = |line: &&str| {
        let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
        !line.trim_start().starts_with("//") && words.any(|word| word == name)
    };
    lines.iter().position(defines).or_else(|| lines.iter().position(mentions)).unwrap_or(0) + 1
}

fn comment_above(lines: &[&str]) -> Vec<String> {
    let comments = lines.iter().rev().map_while(|line| line.trim_start().strip_prefix("//"));
    let comments = comments.take_while(|text| !text.starts_with('!'));
    let mut comment: Vec<_> = comments.map(|it| it.trim_start_matches('/').trim().into()).collect();
    comment.reverse();
    comment
}

/// Adds a line number to ungrammar's error, and a hint where its message suggests no fix.
fn explain(error: &ungrammar::Error, lines: &[&str]) -> Invalid {
    let text = error.to_string();
    if let Some(name) = text.strip_prefix("Undefined node: ") {
        let message = format!("`{name}` has no rule: add one, or quote it if it is a token");
        return Invalid::at(line_of(name, lines), message);
    }
    let place = text
        .split_once(": ")
        .and_then(|(place, message)| Some((place.split(':').next()?.parse().ok()?, message)));
    let (line, message) = place.unwrap_or((lines.len().max(1), &text));
    let hint =
        match message.strip_prefix("unexpected character: `").and_then(|it| it.chars().next()) {
            Some('+') => "; write `A A*` for one or more",
            Some('"') => "; a token has single quotes",
            Some('0'..='9') => "; a name has only letters and `_`",
            _ if message.contains("EOF") => "; the last rule is not finished",
            _ => "",
        };
    Invalid::at(line, format!("{message}{hint}"))
}
