shiner::kinds! {
    pub enum Kind {
        #[regex(r"\s+")] Space,
        #[regex("[a-z]+")] Word,
        #[token("if")] If,
        #[token("else")] Else,
        #[token("(")] Open,
        #[token(")")] Close,
        Name, Parens, Choice,
    }
}
