//! The accessors of one rule, and which of them must find their child by position rather than kind.

use std::collections::{BTreeMap, BTreeSet};

use heck::ToSnakeCase;
use ungrammar::{Grammar, Rule};

use crate::settings::{Settings, Spelling, is_name};

/// The kinds that each rule's node can be.
pub type KindsOf = BTreeMap<String, BTreeSet<String>>;

/// Methods that every typed node has, and words that cannot name a method.
const RESERVED: &[&str] = &["syntax", "cast", "can_cast", "clone", "self", "super", "crate", "_"];

#[derive(Clone, PartialEq)]
pub enum Target {
    Node(String),
    Token(Vec<Spelling>),
}

/// A place in a rule for one child.
pub struct Slot {
    pub target: Target,
    /// The accessor that gives the child, if any does.
    pub field: Option<String>,
    is_labelled: bool,
}

/// A rule, with its nodes and tokens as indices of slots.
pub enum Shape {
    Slot(usize),
    Sequence(Vec<Shape>),
    Choice(Vec<Shape>),
    Optional(Box<Shape>),
    Repeated(Box<Shape>),
}

pub struct Field {
    pub name: String,
    pub target: Target,
    pub is_many: bool,
    /// Whether another part of the rule could be a child of the same kind.
    pub is_positional: bool,
}

pub struct Fields {
    pub fields: Vec<Field>,
    pub slots: Vec<Slot>,
    pub shape: Shape,
}

impl Fields {
    pub fn of(
        rule: &Rule,
        grammar: &Grammar,
        settings: &Settings,
        kinds: &KindsOf,
    ) -> Result<Self, String> {
        let mut reader = Reader { grammar, settings, slots: Vec::new() };
        let shape = reader.shape(rule, None, false)?;
        let mut slots = reader.slots;

        // A child with no label is named in the plural if it can come twice.
        let is_plural = |slot: &Slot| {
            let is_alike = |it: &Slot| !it.is_labelled && it.field == slot.field;
            is_alike(slot) && shape.max_count(&slots, &is_alike) > 1
        };
        let plurals: Vec<bool> = slots.iter().map(is_plural).collect();
        for (slot, _) in slots.iter_mut().zip(plurals).filter(|(_, is_plural)| *is_plural) {
            slot.field = slot.field.as_deref().map(plural);
        }

        let mut fields: Vec<Field> = Vec::new();
        for slot in &slots {
            let Some(name) = &slot.field else { continue };
            if RESERVED.contains(&name.as_str()) || name == "of" || *name != name.to_lowercase() {
                return Err(format!(
                    "an accessor cannot be named `{name}`: use another label, in lower case"
                ));
            }
            let is_same_field = |it: &Slot| it.field == slot.field;
            let is_positional = slots
                .iter()
                .any(|it| !is_same_field(it) && it.target.overlaps(&slot.target, kinds));
            let Some(field) = fields.iter_mut().find(|field| field.name == *name) else {
                let (target, is_many) =
                    (slot.target.clone(), shape.max_count(&slots, &is_same_field) > 1);
                fields.push(Field { name: name.clone(), target, is_many, is_positional });
                continue;
            };
            field.is_positional |= is_positional;
            match (&mut field.target, &slot.target) {
                (Target::Token(all), Target::Token(more)) => add_new(all, more),
                (old, new) if old == new => {}
                _ => {
                    return Err(format!(
                        "`{name}` names children of two types: use two labels, or a rule that is a choice of both"
                    ));
                }
            }
        }
        Ok(Fields { fields, slots, shape })
    }
}

impl Target {
    fn overlaps(&self, other: &Target, kinds: &KindsOf) -> bool {
        match (self, other) {
            (Target::Node(a), Target::Node(b)) => !kinds[a].is_disjoint(&kinds[b]),
            (Target::Token(a), Target::Token(b)) => {
                a.iter().any(|a| b.iter().any(|b| a.overlaps(b)))
            }
            _ => false,
        }
    }
}

impl Shape {
    /// How many children the slots that `counts` accepts can hold, where two or more means many.
    fn max_count(&self, slots: &[Slot], counts: &dyn Fn(&Slot) -> bool) -> usize {
        let max_count = |part: &Shape| part.max_count(slots, counts);
        match self {
            Shape::Slot(index) => usize::from(counts(&slots[*index])),
            Shape::Sequence(parts) => parts.iter().map(max_count).sum(),
            Shape::Choice(parts) => parts.iter().map(max_count).max().unwrap_or(0),
            Shape::Optional(part) => max_count(part),
            Shape::Repeated(part) => max_count(part).min(1) * 2,
        }
    }
}

struct Reader<'a> {
    grammar: &'a Grammar,
    settings: &'a Settings,
    slots: Vec<Slot>,
}

impl Reader<'_> {
    fn shape(&mut self, rule: &Rule, label: Option<&str>, repeats: bool) -> Result<Shape, String> {
        let mut each = |rules: &[Rule]| {
            // In `arguments:(Expr (',' Expr)*)`, the label is not for the commas.
            let is_for_nodes = matches!(rule, Rule::Seq(_)) && has_node(rule);
            let label = |part| label.filter(|_| !is_for_nodes || has_node(part));
            rules
                .iter()
                .map(|part| self.shape(part, label(part), repeats))
                .collect::<Result<_, _>>()
        };
        let (target, name) = match rule {
            Rule::Seq(rules) => return each(rules).map(Shape::Sequence),
            Rule::Alt(rules) => return each(rules).map(Shape::Choice),
            Rule::Labeled { label, rule } => return self.shape(rule, Some(label), repeats),
            Rule::Opt(rule) => {
                return Ok(Shape::Optional(self.shape(rule, label, repeats)?.into()));
            }
            Rule::Rep(rule) => return Ok(Shape::Repeated(self.shape(rule, label, true)?.into())),
            Rule::Node(node) => {
                let name = &self.grammar[*node].name;
                (Target::Node(name.clone()), Some(name.to_snake_case()))
            }
            Rule::Token(token) => {
                let text = &self.grammar[*token].name;
                let spellings = self.settings.spellings(text).ok_or_else(|| {
                    let text = text.replace('\\', "\\\\").replace('\'', "\\'");
                    format!(
                        "the token '{text}' has no kind: add a line like `//! '{text}' = SomeKind`, \
                        or `//! tokens = kind.rs` to read the `#[token]` patterns of that file"
                    )
                })?;
                // A repeated token is usually a separator, and gets no accessor unless labelled.
                let name = token_name(text, &spellings[0]).filter(|_| !repeats);
                (Target::Token(spellings), name)
            }
        };
        let field = label.map(str::to_owned).or(name);
        self.slots.push(Slot { target, field, is_labelled: label.is_some() });
        Ok(Shape::Slot(self.slots.len() - 1))
    }
}

fn has_node(rule: &Rule) -> bool {
    match rule {
        Rule::Node(_) => true,
        Rule::Token(_) => false,
        Rule::Seq(rules) | Rule::Alt(rules) => rules.iter().any(has_node),
        Rule::Labeled { rule, .. } | Rule::Opt(rule) | Rule::Rep(rule) => has_node(rule),
    }
}

/// `if_token` for a word, `comma_token` for punctuation, and none if that shares its kind.
fn token_name(text: &str, spelling: &Spelling) -> Option<String> {
    let name =
        if is_name(text) { Some(text) } else { spelling.text.is_none().then_some(&*spelling.kind) };
    name.map(|name| name.to_snake_case() + "_token")
}

fn plural(name: &str) -> String {
    match name.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u'])) {
        Some(stem) => format!("{stem}ies"),
        None if ["s", "x", "ch", "sh"].iter().any(|end| name.ends_with(end)) => format!("{name}es"),
        None => format!("{name}s"),
    }
}

fn add_new(all: &mut Vec<Spelling>, more: &[Spelling]) {
    for spelling in more {
        if !all.contains(spelling) {
            all.push(spelling.clone());
        }
    }
}
