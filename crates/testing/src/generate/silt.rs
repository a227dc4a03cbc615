//! Valid Silt programs. One seed fixes the program and its line breaks; another, with the
//! [`Whitespace`], fixes only white space.

use fastrand::Rng;
use shiner::layout::Indent;

use super::names::Names;
use super::pick;

/// How an author indents and spaces.
#[derive(Clone, Copy, Debug)]
pub struct Whitespace {
    /// Each level adds one of these.
    pub levels: &'static [&'static str],
    /// What may stand between two tokens.
    pub spaces: &'static [&'static str],
    /// Seeds the choice among `levels` and `spaces`.
    pub seed: u64,
}

impl Whitespace {
    /// Two spaces a level, and one between tokens.
    pub const TIDY: Whitespace = Whitespace { levels: &["  "], spaces: &[" "], seed: 0 };
}

/// A program's seed and proportions.
#[derive(Clone, Copy, Debug)]
pub struct SiltProgram {
    /// Fixes the tokens and the line breaks.
    pub seed: u64,
    /// How many declarations its module has.
    pub declarations: usize,
    /// Whether rare constructs are common, as a test wants, or rare, as a benchmark does.
    pub favors_rare_syntax: bool,
    /// Whether a block may open on the closing line of a `''` literal. That needs spaces.
    pub has_blocks_after_dhall: bool,
}

impl SiltProgram {
    /// A short program that is rich in rare syntax.
    pub fn for_tests(seed: u64) -> Self {
        SiltProgram {
            seed,
            declarations: 4,
            favors_rare_syntax: true,
            has_blocks_after_dhall: false,
        }
    }

    /// Generates the program's source.
    pub fn write(self, whitespace: Whitespace) -> String {
        let (rng, style) = (Rng::with_seed(self.seed), Rng::with_seed(whitespace.seed));
        let out = "module Main where".to_owned();
        let mut writer = Writer {
            program: self,
            whitespace,
            rng,
            style,
            names: Names::new(),
            out,
            can_align: true,
        };
        for _ in 0..self.declarations {
            writer.out.push('\n');
            writer.line("");
            writer.declaration("", 3);
        }
        writer.out + "\n"
    }
}

struct Writer {
    program: SiltProgram,
    whitespace: Whitespace,
    rng: Rng,
    style: Rng,
    names: Names,
    out: String,
    /// Whether a block may open in mid-line here.
    can_align: bool,
}

impl Writer {
    /// True once in `usually` calls, or once in five with `favors_rare_syntax`.
    fn rarely(&mut self, usually: usize) -> bool {
        self.rng.usize(..if self.program.favors_rare_syntax { 5 } else { usually }) == 0
    }

    fn deeper(&mut self, indent: &str) -> String {
        indent.to_owned() + pick(&mut self.style, self.whitespace.levels)
    }

    fn space(&mut self) {
        if !self.out.ends_with([' ', '\t', '\n', '(']) {
            self.out += pick(&mut self.style, self.whitespace.spaces);
        }
    }

    fn word(&mut self, word: &str) {
        if word != ")" {
            self.space();
        }
        self.out += word;
    }

    fn name(&mut self) {
        let name = self.names.any(&mut self.rng);
        self.word(&name);
    }

    fn fresh(&mut self) {
        let name = self.names.fresh(&mut self.rng);
        self.word(&name);
    }

    fn line(&mut self, indent: &str) {
        if self.rarely(60) {
            self.word("-- about this");
        }
        if self.rarely(40) {
            self.out += &format!("\n{indent}-- About the next line.");
        }
        self.out += &format!("\n{indent}");
        self.can_align = true;
    }

    fn may_wrap(&mut self, indent: &str) {
        if self.rarely(25) {
            let deeper = self.deeper(indent);
            self.line(&deeper);
        }
    }

    fn block(&mut self, indent: &str, mut item: impl FnMut(&mut Self, &str)) {
        let is_written = self.rarely(200);
        if is_written {
            self.word("{");
        }
        let inner = if self.rarely(6) && self.can_align {
            self.space();
            Indent::of(&self.out[self.out.rfind('\n').unwrap_or(0)..]).to_string()
        } else {
            let inner = self.deeper(indent);
            self.line(&inner);
            inner
        };
        for index in 0..self.rng.usize(1..4) {
            if index > 0 {
                self.line(&inner);
                self.out += if is_written { "; " } else { "" };
            }
            item(self, &inner);
        }
        if is_written {
            self.may_wrap(indent);
            self.word("}");
        }
    }

    fn declaration(&mut self, indent: &str, depth: usize) {
        match self.rng.usize(..20) {
            0 | 1 => {
                self.word("data");
                self.fresh();
                self.binder(indent, 0);
                self.word(": Type where");
                self.block(indent, |this, inner| this.signature(inner, 1));
            }
            2 => {
                self.word("record");
                self.fresh();
                self.word(": Type where");
                self.block(indent, |this, inner| {
                    this.word("field");
                    this.signature(inner, 1);
                });
            }
            3 if depth > 0 => {
                self.word("module");
                self.fresh();
                self.word("where");
                self.block(indent, |this, inner| this.declaration(inner, depth - 1));
            }
            4 => {
                let start =
                    pick(&mut self.rng, &["open import Data.List", "infixl 6 _+_", "absurd ()"]);
                self.word(start);
            }
            5..10 => self.signature(indent, 2),
            _ => self.clause(indent, depth),
        }
    }

    fn signature(&mut self, indent: &str, depth: usize) {
        self.fresh();
        self.word(":");
        for _ in 0..self.rng.usize(..4) {
            match self.rng.usize(..4) {
                0 => self.binder(indent, depth.saturating_sub(1)),
                _ => self.application(indent, depth.saturating_sub(1)),
            }
            self.may_wrap(indent);
            self.word("->");
        }
        self.application(indent, 0);
    }

    fn binder(&mut self, indent: &str, depth: usize) {
        self.word("(");
        self.name();
        self.word(":");
        self.application(indent, depth);
        self.word(")");
    }

    fn clause(&mut self, indent: &str, depth: usize) {
        self.fresh();
        (0..self.rng.usize(..4)).for_each(|_| self.name());
        self.word("=");
        self.expression(indent, depth);
        if depth > 0 && self.rng.usize(..6) == 0 {
            self.word("where");
            self.block(indent, |this, inner| this.declaration(inner, depth - 1));
        }
    }

    fn expression(&mut self, indent: &str, depth: usize) {
        self.may_wrap(indent);
        match self.rng.usize(..12) {
            0 if depth > 0 => {
                self.word("let");
                self.block(indent, |this, inner| this.clause(inner, depth - 1));
                self.may_wrap(indent);
                self.word("in");
                self.expression(indent, depth - 1);
            }
            1 if depth > 0 => {
                self.word("\\");
                self.name();
                self.word("->");
                self.expression(indent, depth - 1);
            }
            _ => self.application(indent, depth),
        }
    }

    fn application(&mut self, indent: &str, depth: usize) {
        self.name();
        for _ in 0..self.rng.usize(..4) {
            if depth > 0 && self.rng.usize(..4) == 0 {
                self.word("(");
                self.expression(indent, depth - 1);
                self.may_wrap(indent);
                self.word(")");
            } else if self.rarely(150) {
                self.literal(indent, depth);
            } else {
                self.name();
            }
        }
    }

    fn literal(&mut self, indent: &str, depth: usize) {
        let mut margin = self.deeper(indent);
        let (open, close) = [("\"", "\""), ("''", "''"), ("\"\"\"", "\"\"\""), ("```sql", "```")]
            [self.rng.usize(..4)];
        self.word(open);
        if open == "''" {
            margin = " ".repeat(margin.len());
        }
        let has_gaps = self.program.favors_rare_syntax && open == "\"\"\"";
        // A literal with text on its opening line needs no further lines.
        let starts_at_once = has_gaps && self.rng.bool();
        if starts_at_once {
            self.out += "first";
            self.gap(&margin);
        }
        for line in 0..self.rng.usize(usize::from(!starts_at_once)..3) {
            if open != "\"" {
                self.out += &format!("\n{margin}{}", "  ".repeat(line));
                self.can_align = open != "''" || self.program.has_blocks_after_dhall;
            }
            self.out += pick(&mut self.rng, &["some text", "a $ b", "naïve"]);
            if has_gaps && self.rng.bool() {
                self.gap(&margin);
            }
            if depth > 0 && open.len() < 3 && self.rarely(4) {
                self.out += "${";
                // The formatter copies an interpolation as it is, so its spacing must not vary.
                let (whitespace, start) =
                    (std::mem::replace(&mut self.whitespace, Whitespace::TIDY), self.out.len());
                self.out += "f";
                self.word("(");
                self.expression("", depth - 1);
                self.out += ")}";
                self.whitespace = whitespace;
                self.can_align &= !self.out[start..].contains('\n');
            }
        }
        if open != "\"" {
            self.out += &format!("\n{margin}");
            self.can_align = open != "''" || self.program.has_blocks_after_dhall;
        }
        self.out += close;
    }

    fn gap(&mut self, margin: &str) {
        self.out += &format!(" \\\n{margin}\\more");
    }
}
