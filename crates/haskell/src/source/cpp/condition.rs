//! The value of an `#if`'s condition, where no macro can change it.

/// Conditions that nest deeper are taken to be unknown.
const DEEPEST: usize = 100;

/// The binary operators and how tightly they bind. Of two that begin alike, the longer is first.
const OPERATORS: [(&str, u8); 18] = [
    ("||", 1),
    ("&&", 2),
    ("|", 3),
    ("^", 4),
    ("&", 5),
    ("==", 6),
    ("!=", 6),
    ("<<", 8),
    (">>", 8),
    ("<=", 7),
    (">=", 7),
    ("<", 7),
    (">", 7),
    ("+", 9),
    ("-", 9),
    ("*", 10),
    ("/", 10),
    ("%", 10),
];

/// A number, or `None` where it depends on a macro.
type Value = Option<i64>;

/// Whether `condition` holds, or `None` if that depends on a macro or it cannot be read.
pub(super) fn evaluate(condition: &str) -> Option<bool> {
    let mut reader = Reader { rest: condition };
    let value = reader.choice(0)?;
    value.filter(|_| reader.rest.trim().is_empty()).map(|value| value != 0)
}

/// The length of the C name or number that `text` begins with.
pub(super) fn word_length(text: &str) -> usize {
    text.find(|it: char| !it.is_ascii_alphanumeric() && it != '_').unwrap_or(text.len())
}

/// Each method gives `None` for text that is no expression.
struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    /// `a ? b : c`, or anything that binds more tightly.
    fn choice(&mut self, depth: usize) -> Option<Value> {
        let condition = self.binary(0, depth)?;
        if !self.eat("?") {
            return Some(condition);
        }
        let yes = self.choice(depth + 1)?;
        let no = self.eat(":").then(|| self.choice(depth + 1))??;
        Some(condition.map_or(yes.filter(|_| yes == no), |it| if it != 0 { yes } else { no }))
    }

    fn binary(&mut self, looser: u8, depth: usize) -> Option<Value> {
        let mut left = self.operand(depth)?;
        loop {
            let next = OPERATORS.iter().find(|(it, _)| self.rest.trim_start().starts_with(it));
            let Some(&(operator, power)) = next.filter(|(_, power)| *power > looser) else {
                return Some(left);
            };
            self.eat(operator);
            left = apply(operator, left, self.binary(power, depth + 1)?);
        }
    }

    fn operand(&mut self, depth: usize) -> Option<Value> {
        if depth > DEEPEST {
            return None;
        } else if self.eat("(") {
            return self.choice(depth + 1).filter(|_| self.eat(")"));
        } else if let Some(sign) = ["!", "~", "-", "+"].into_iter().find(|sign| self.eat(sign)) {
            return Some(self.operand(depth + 1)?.map(|value| match sign {
                "!" => i64::from(value == 0),
                "~" => !value,
                "-" => value.wrapping_neg(),
                _ => value,
            }));
        }
        let word;
        (word, self.rest) = self.rest.split_at(word_length(self.rest));
        if word.chars().next()?.is_ascii_digit() {
            return Some(number(word));
        }
        if self.eat("(") {
            let mut open = 1;
            let close = self.rest.bytes().position(|byte| {
                open += i32::from(byte == b'(') - i32::from(byte == b')');
                open == 0
            });
            self.rest = &self.rest[close? + 1..];
        } else if word == "defined" {
            self.rest = &self.rest[word_length(self.rest)..];
        }
        Some(None)
    }
}

/// An unsigned number follows other rules of arithmetic, and so is left unknown.
fn number(word: &str) -> Value {
    let digits = word.trim_end_matches(['l', 'L']);
    match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => i64::from_str_radix(&digits[2..], 16).ok(),
        [b'0', ..] => i64::from_str_radix(digits, 8).ok(),
        _ => digits.parse().ok(),
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    match operator {
        "&&" if left == Some(0) || right == Some(0) => return Some(0),
        "||" if [left, right].iter().flatten().any(|&it| it != 0) => return Some(1),
        _ => {}
    }
    let (left, right) = (left?, right?);
    match operator {
        "||" => Some(0),
        "&&" => Some(1),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "&" => Some(left & right),
        "==" => Some((left == right).into()),
        "!=" => Some((left != right).into()),
        "<=" => Some((left <= right).into()),
        ">=" => Some((left >= right).into()),
        "<" => Some((left < right).into()),
        ">" => Some((left > right).into()),
        "<<" => left.checked_shl(right.try_into().ok()?),
        ">>" => left.checked_shr(right.try_into().ok()?),
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}

#[cfg(test)]
mod tests {
    use super::evaluate;

    #[test]
    fn a_condition_has_a_value_where_no_macro_matters() {
        let table: [(Option<bool>, &[&str]); 3] = [
            (Some(true), &["1", "!0", "A || 0x1", "1 + 2 * 3 == 7L", "010 < 9", "0 ? A : -1"]),
            (Some(false), &[" (0)", "0 && F(1, (2))", "defined A && !1", "1 - 1 || 1 > 2"]),
            (None, &["A", "1 && defined(A)", "0 && A || B", "", "0 0", "(0", "1 / 0", "-1 < 0u"]),
        ];
        for (value, conditions) in table {
            conditions.iter().for_each(|it| assert_eq!(evaluate(it), value, "{it}"));
        }
        assert_eq!(evaluate(&"(!".repeat(100_000)), None);
    }
}
