//! The kinds of token. Where an extension or the context decides, logos matches the start of a
//! token and a callback reads on. The callbacks are declared here, and written in their own modules.

use crate::extensions::Extensions;
use HaskellKind::*;

pub(super) type Lexer<'s> = shiner_lexer::logos::Lexer<'s, HaskellKind>;

/// The lexer's logos extras.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub(super) extensions: Extensions,
    /// Template Haskell brackets that are open. Outside them, `|]` is two tokens.
    pub(super) open_quotes: usize,
    /// Where the file's first token starts, if that is known.
    pub(super) code_start: Option<usize>,
    /// Whether the last string was a multi-line one, which cannot be primitive.
    pub(super) was_multi_line: bool,
    /// Where the second tick of the last `''` starts.
    pub(super) second_tick: Option<usize>,
}

/// The callbacks for names and numbers.
pub(super) trait Names {
    fn variable(lexer: &mut Self) -> HaskellKind;
    fn constructor(lexer: &mut Self) -> HaskellKind;
    fn non_ascii(lexer: &mut Self) -> HaskellKind;
    fn number(lexer: &mut Self) -> HaskellKind;
    fn float(lexer: &mut Self) -> HaskellKind;
}

/// The callbacks for operators, brackets, quotes, comments and pragmas.
pub(super) trait Punctuation {
    fn comment_or_pragma(lexer: &mut Self) -> HaskellKind;
    fn symbols(lexer: &mut Self) -> HaskellKind;
    fn hash(lexer: &mut Self) -> HaskellKind;
    fn left_paren(lexer: &mut Self) -> HaskellKind;
    fn left_bracket(lexer: &mut Self) -> HaskellKind;
    fn quotes(lexer: &mut Self) -> HaskellKind;
    fn tick_or_character(lexer: &mut Self) -> HaskellKind;
}

shiner_lexer::kinds! {
    /// Haskell's tokens. A name or operator may be qualified. Keywords and reserved operators that
    /// layout has no use for are `Keyword` and `Operator`.
    #[allow(missing_docs)]
    #[non_exhaustive]
    #[logos(extras = State)]
    #[logos(subpattern digits = "[0-9](_*[0-9])*")]
    #[logos(subpattern hex = "[0-9A-Fa-f](_*[0-9A-Fa-f])*")]
    pub enum HaskellKind {
        #[regex(r"[ \t\r\n\f\v]+")] Whitespace,
        LineComment,
        #[token("{-", Punctuation::comment_or_pragma)] BlockComment,
        UnclosedComment,
        /// A `LINE` pragma, or any pragma before the file's first token, such as `LANGUAGE`.
        IgnoredPragma,
        /// Any other pragma that GHC's parser does not see. It still counts for layout.
        UnknownPragma,
        /// A directive of the C preprocessor, a branch that is left out, or a `\` that joins lines.
        Cpp,
        Shebang,

        #[regex("[a-z_][A-Za-z0-9_']*", Names::variable)] Variable,
        #[regex("[A-Z][A-Za-z0-9_']*", Names::constructor)]
        #[regex(r"[^\x00-\x7F]", Names::non_ascii)]
        Constructor,
        #[regex(r"[!$%&*+./<=>?@\\^|~:-][!#$%&*+./<=>?@\\^|~:-]*", Punctuation::symbols)]
        #[token("#", Punctuation::hash)]
        Operator,
        ImplicitParameter,
        OverloadedLabel,

        #[regex("(?&digits)|0[xX]_*(?&hex)|0[oO](_*[0-7])+|0[bB](_*[01])+", Names::number)] Integer,
        #[regex(r"(?&digits)(\.(?&digits)|(\.(?&digits))?_*[eE][+-]?(?&digits))", Names::float)]
        #[regex(r"0[xX]_*(?&hex)(\.(?&hex)|(\.(?&hex))?_*[pP][+-]?(?&digits))", Names::float)]
        Float,
        #[token("'", Punctuation::tick_or_character)] Character,
        /// The `'` of a promoted constructor or a Template Haskell name.
        Tick,
        #[token("\"", Punctuation::quotes)] QuotedString,
        MultiLineString,
        /// The `#` that follows a primitive string.
        MagicHash,
        QuasiQuote,

        #[token("(", Punctuation::left_paren)] LeftParen,
        #[token(")")] RightParen,
        #[token("[", Punctuation::left_bracket)] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        LeftUnboxed,
        RightUnboxed,
        LeftBanana,
        RightBanana,
        LeftQuote,
        LeftDeclarationQuote,
        RightQuote,
        /// `{-#` and the name of a pragma that GHC's parser sees, such as `INLINE`.
        LeftPragma,
        RightPragma,

        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token("`")] Backtick,
        Backslash,
        Equals,
        Pipe,
        DotDot,
        DoubleColon,
        LeftArrow,
        RightArrow,

        CaseKw,
        DataKw,
        DerivingKw,
        /// `do` or `mdo`.
        DoKw,
        ElseKw,
        IfKw,
        InKw,
        LetKw,
        ModuleKw,
        NewtypeKw,
        OfKw,
        ProcKw,
        RecKw,
        ThenKw,
        TypeKw,
        WhereKw,
        Keyword,
    }
    later {
        /// In literate Haskell, a line that is not code, such as `\begin{code}`.
        Prose,
        /// In literate Haskell, the `>` that begins a line of code.
        BirdTrack,

        // The grammar's nodes, which `haskell.ungram` describes.
        ModuleHeader, Import, EntityList, Entity, MemberList, Name,
        Signature, FixityDecl, FunctionClause, FunctionHead, PatternBinding, ImplicitBinding,
        GuardedBody, WhereClause,
        DataDecl, DataFamily, TypeSynonym, TypeFamily, TypeInstance, TypeEquation, KindSignature,
        RoleAnnotation,
        ClassDecl, InstanceDecl, DerivingDecl, DefaultDecl, ForeignDecl, PatternSynonym,
        PatternSignature, SynonymHead, SpliceDecl,
        Pragma, RewriteRule, DeclHead, InstanceHead, Context, Forall, TypeBinder, Dependency,
        DataConstructor, GadtConstructor, FieldDecl, DerivingClause, DerivingStrategy,
        NameExpr, LiteralExpr, ApplicationExpr, InfixExpr, NegationExpr, TypedExpr, LambdaExpr,
        LambdaCaseExpr, CaseExpr, IfExpr, MultiWayIfExpr, LetExpr, DoExpr, ChainExpr,
        ParenExpr, TupleExpr, UnboxedExpr, LeftSection, RightSection, ListExpr, RangeExpr,
        ComprehensionExpr, RecordExpr, FieldAccessExpr, ProjectionExpr,
        QuoteExpr, NameQuoteExpr, PragmaExpr, ProcExpr, ArrowCommand, FormCommand, Splice,
        EmbeddedType, TypeArgument, FieldBinding, Alternative, Branch, ParallelBranches,
        BindStmt, LetStmt, ExprStmt, RecStmt, TransformStmt,
        VariablePat, WildcardPat, LiteralPat, ConstructorPat, ApplicationPat, InfixPat, RecordPat,
        FieldPat, AsPat, BangPat, LazyPat, ParenPat, TuplePat, UnboxedPat, ListPat, ViewPat,
        TypedPat, OrPat,
        NameType, LiteralType, ApplicationType, InfixType, FunctionType, Multiplicity,
        QualifiedType, ForallType, KindedType, ImplicitType, ParenType, TupleType, UnboxedType,
        ListType, PromotedType, StrictType, RecordType,
    }
}

/// Each opening bracket, its closer, and how that is spelt.
pub(crate) const BRACKETS: [(HaskellKind, HaskellKind, &str); 7] = [
    (LeftParen, RightParen, ")"),
    (LeftBracket, RightBracket, "]"),
    (LeftBrace, RightBrace, "}"),
    (LeftUnboxed, RightUnboxed, "#)"),
    (LeftBanana, RightBanana, "|)"),
    (LeftQuote, RightQuote, "|]"),
    (LeftDeclarationQuote, RightQuote, "|]"),
];
