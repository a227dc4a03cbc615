//! FIRST sets: the tokens that can begin each rule.

use std::collections::{BTreeMap, BTreeSet};

use crate::fields::{Shape, Slot, Target};
use crate::model::{Body, Type};
use crate::settings::Spelling;

#[derive(Clone, Default, PartialEq)]
pub struct First {
    pub tokens: BTreeSet<Spelling>,
    /// Whether the rule can match no tokens, so that what follows it can come first.
    is_nullable: bool,
}

type Sets<'a> = BTreeMap<&'a str, First>;

/// Rules may be recursive, so the sets grow until none changes.
pub fn first_sets(types: &[Type]) -> Sets<'_> {
    let mut sets: Sets<'_> = types.iter().map(|it| (&*it.name, First::default())).collect();
    loop {
        let of_type = |it: &Type| match &it.body {
            Body::Enum(variants) => choice(variants.iter().map(|name| sets[&**name].clone())),
            Body::Struct { fields, .. } => of_shape(&fields.shape, &fields.slots, &sets),
        };
        let next: Sets<'_> = types.iter().map(|it| (&*it.name, of_type(it))).collect();
        if next == sets {
            return sets;
        }
        sets = next;
    }
}

fn of_shape(shape: &Shape, slots: &[Slot], sets: &Sets<'_>) -> First {
    let of = |part| of_shape(part, slots, sets);
    match shape {
        Shape::Slot(index) => match &slots[*index].target {
            Target::Node(name) => sets[&**name].clone(),
            Target::Token(all) => {
                First { tokens: all.iter().cloned().collect(), is_nullable: false }
            }
        },
        Shape::Optional(part) | Shape::Repeated(part) => First { is_nullable: true, ..of(part) },
        Shape::Choice(parts) => choice(parts.iter().map(of)),
        Shape::Sequence(parts) => {
            let mut tokens = BTreeSet::new();
            let is_nullable = parts.iter().map(of).all(|part| {
                tokens.extend(part.tokens);
                part.is_nullable
            });
            First { tokens, is_nullable }
        }
    }
}

fn choice(alternatives: impl Iterator<Item = First>) -> First {
    alternatives.fold(First::default(), |mut all, it| {
        all.tokens.extend(it.tokens);
        all.is_nullable |= it.is_nullable;
        all
    })
}
