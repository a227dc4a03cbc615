//! Writes a model as one call of `shiner_syntax::typed_nodes!`, which rustfmt leaves as it is.

use crate::fields::{Field, Fields, Shape, Target};
use crate::model::{Body, Model};

/// How a generated file begins. No other file is overwritten.
pub const HEADER: &str = "// Generated ";

const WIDTH: usize = 100;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return static struct trait true try type typeof unsafe unsized use virtual where while yield";

pub fn module(model: &Model, file_name: &str) -> String {
    let (mut structs, mut enums) = (String::new(), String::new());
    for it in &model.types {
        let name = &it.name;
        let (out, code) = match &it.body {
            Body::Enum(variants) => (&mut enums, format!("{name} = {};", variants.join(" | "))),
            Body::Struct { kinds, fields } => {
                let kinds: Vec<&str> = kinds.iter().map(String::as_str).collect();
                let root = kinds.contains(&"Root").then(|| "of: root()".to_owned());
                let all = join(root.into_iter().chain(fields.fields.iter().map(accessor)), ", ");
                let is_positional = fields.fields.iter().any(|field| field.is_positional);
                let rule = is_positional.then(|| format!(" = {}", shape(&fields.shape, fields)));
                let (kinds, rule) = (kinds.join(" | "), rule.unwrap_or_default());
                (&mut structs, format!("{name} [{kinds}] {{ {all} }}{rule};"))
            }
        };
        let default = [format!("The rule `{name}`.")];
        for line in if it.comment.is_empty() { &default[..] } else { &it.comment } {
            *out += format!("        /// {line}").trim_end();
            out.push('\n');
        }
        *out += &wrap(&code);
    }
    let mut first = String::new();
    if !model.first.is_empty() {
        let set = |(name, tokens)| wrap(&format!("{name} [{}];", join(tokens, " | ")));
        first = format!("    first {{\n{}    }}\n", String::from_iter(model.first.iter().map(set)));
    }
    let (runtime, kinds) = (&model.settings.runtime, &model.settings.kinds);
    format!(
        "{HEADER}from `{file_name}` by shiner-codegen. Do not edit.\n\n\
        {runtime}::typed_nodes! {{\n    kinds {kinds};\n    \
        structs {{\n{structs}    }}\n    enums {{\n{enums}    }}\n{first}}}\n"
    )
}

fn accessor(field: &Field) -> String {
    let place = if field.is_positional { "placed_" } else { "" };
    let (name, many) = (escape(&field.name), if field.is_many { "s" } else { "" });
    match &field.target {
        Target::Node(node) => format!("{name}: {place}node{many}({node})"),
        Target::Token(spellings) => {
            format!("{name}: {place}token{many}[{}]", join(spellings, " | "))
        }
    }
}

fn shape(part: &Shape, rule: &Fields) -> String {
    let each = |parts: &[Shape]| join(parts.iter().map(|part| shape(part, rule)), " ");
    match part {
        Shape::Sequence(parts) => format!("seq({})", each(parts)),
        Shape::Choice(parts) => format!("alt({})", each(parts)),
        Shape::Optional(part) => format!("opt({})", shape(part, rule)),
        Shape::Repeated(part) => format!("rep({})", shape(part, rule)),
        Shape::Slot(index) => {
            let slot = &rule.slots[*index];
            let field = rule
                .fields
                .iter()
                .find(|it| it.is_positional && Some(&it.name) == slot.field.as_ref());
            let name = field.map(|field| format!(" {}", escape(&field.name))).unwrap_or_default();
            match &slot.target {
                Target::Node(node) => format!("node({node}{name})"),
                Target::Token(spellings) => format!("token([{}]{name})", join(spellings, " | ")),
            }
        }
    }
}

fn escape(name: &str) -> String {
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    format!("{}{name}", if is_keyword { "r#" } else { "" })
}

fn join(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Breaks `code` into lines, only after punctuation and never within quotes.
fn wrap(code: &str) -> String {
    let (mut is_quoted, mut previous) = (false, ' ');
    let pieces = code.split_inclusive(|c| {
        let may_break = c == ' ' && !is_quoted && ",|)}{".contains(previous);
        is_quoted ^= c == '"' && previous != '\\';
        previous = if previous == '\\' { ' ' } else { c };
        may_break
    });
    let mut lines = vec![" ".repeat(8)];
    for piece in pieces {
        match lines.last_mut().filter(|line| line.len() + piece.trim_end().len() <= WIDTH) {
            Some(line) => *line += piece,
            None => lines.push(" ".repeat(12) + piece),
        }
    }
    join(lines.iter().map(|line| line.trim_end()), "\n") + "\n"
}
