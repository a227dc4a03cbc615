//! Checks a language author's layout declaration for rules that cannot work.

use shiner_lexer::{Kind, Lexicon};

use super::{Discipline, Layout, Rule, flag};

impl<K: Kind> Layout<K> {
    /// What is wrong with these declarations, for the language's author: each with its cause and fix.
    pub fn mistakes(&self, lexicon: &Lexicon<K>) -> Vec<String> {
        let classes = lexicon.lex("");
        let of_kind = |&kind: &K| {
            let causes = self.validate_kind(kind, classes.is_trivia(kind));
            causes.into_iter().map(move |cause| format!("`{kind:?}` {cause}"))
        };
        K::ALL.iter().flat_map(of_kind).collect()
    }

    fn validate_kind(&self, kind: K, is_trivia: bool) -> Vec<String> {
        let has = |flags| self.has(kind, flags);
        let is_pair = has(flag::OPENS_PAIR);
        let cannot_be_brace = has(flag::OPTIONAL) || self.closes_itself(kind);
        let is_named = self.rules.iter().any(|it| it.0 == Rule::OpensLevelBlockOf(kind));
        let is_closer = |closer: &Option<(K, _)>| closer.is_some_and(|it| it.0 == kind);
        let is_declared_pair = |it: &K| {
            self.has(*it, flag::OPENS_PAIR) && ![K::TEMPLATE_HEAD, K::TEMPLATE_MIDDLE].contains(it)
        };
        let causes = [
            (
                is_trivia && (has(!flag::JOINER) || is_named),
                "is trivia, so layout never sees it: take it out of the layout, or of the lexicon's white space and comments",
            ),
            (
                !is_trivia && has(flag::JOINER),
                "is a line joiner but not trivia: add it to the lexicon's comments",
            ),
            (
                kind.virtual_text().is_some() && has(!0),
                "is inserted by layout and cannot take part in it: name the written token",
            ),
            (
                self.braces.is_some_and(|(open, _)| open == kind) && !is_pair,
                "is given as `braces` but opens no pair: declare it with `Layout::pair` too",
            ),
            (
                has(flag::SEPARATOR) && has(flag::OPENS_PAIR | flag::CLOSES_PAIR),
                "is both a separator and half of a pair: give each use a kind of its own, with `Lexicon::retag`",
            ),
            (
                self.is_brace(kind) && (cannot_be_brace || has(flag::CLOSES_PAIR)),
                "holds a block, so it needs a closer of another kind that is not optional, and cannot close a pair itself",
            ),
            (
                has(flag::CLOSES_PAIR)
                    && kind != K::TEMPLATE_MIDDLE
                    && !self.closers.iter().any(is_closer),
                "closes nothing, since its opener was given another closer later: give both closers one kind, or each an opener of its own",
            ),
            (
                has(flag::ENDS_BLOCKS) && !K::ALL.iter().any(is_declared_pair),
                "has `Rule::EndsBlocks`, which acts only inside a pair: declare the brackets with `Layout::pair`",
            ),
        ];
        let causes = causes.into_iter().filter(|cause| cause.0).map(|cause| cause.1.to_owned());
        let rules = self.rules.iter().filter(|it| it.1 == kind);
        causes.chain(rules.filter_map(|&(rule, _)| self.validate_rule(rule, is_pair))).collect()
    }

    /// Why `rule` cannot work on a kind, if its definition rules that out.
    fn validate_rule(&self, rule: Rule<K>, opens_pair: bool) -> Option<String> {
        let definition = rule.definition();
        let cause = match definition.disciplines {
            all if all.contains(&self.discipline) => (definition.needs_pair && !opens_pair)
                .then(|| " but opens no pair: declare it with `Layout::pair` too".to_owned())?,
            [only] => format!(", which only {} layout has: take the rule out", name(*only)),
            _ => format!(
                ", which {} layout does not have: take the rule out, or choose another discipline",
                name(self.discipline)
            ),
        };
        Some(format!("has `Rule::{}`{cause}", definition.name))
    }
}

fn name(discipline: Discipline) -> &'static str {
    match discipline {
        Discipline::Keyword => "keyword",
        Discipline::Component => "component",
        Discipline::Offside => "offside",
    }
}
