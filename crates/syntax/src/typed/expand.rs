//! Expands the few lines that `shiner-codegen` writes for each node.

/// Declares typed nodes. Paths are written in full, since a language may name a node `Option`.
#[doc(hidden)]
#[macro_export]
macro_rules! typed_nodes {
    (
        kinds $k:ty;
        structs { $(
            $(#[$doc:meta])*
            $name:ident [$($kind:ident)|+] { $($field:ident: $getter:ident $target:tt),* }
            $(= $form:ident $parts:tt)?;
        )* }
        enums { $($(#[$enum_doc:meta])* $enum:ident = $($variant:ident)|+;)* }
        $(first { $($rule:ident [$($first:ident $($text:literal)?)|+];)* })?
    ) => {
        $($(
            #[allow(dead_code, unreachable_patterns, clippy::all)]
            impl $rule {
                /// Whether the parser's next token can begin this rule.
                #[inline]
                pub fn is_next(p: &$crate::Parser<'_, $k>) -> bool {
                    match p.peek() {
                        $(::std::option::Option::Some(<$k>::$first) $(if p.text() == $text)? => true,)+
                        _ => false,
                    }
                }

                /// Whether some token of this kind can begin this rule.
                #[inline]
                pub fn can_start(kind: $k) -> bool {
                    ::std::matches!(kind, $(<$k>::$first)|+)
                }
            }
        )*)?
        $(
            $(#[$doc])*
            #[derive(Clone, Debug, PartialEq, Eq, Hash)]
            #[allow(dead_code, clippy::all)]
            pub struct $name(pub(crate) $crate::SyntaxNode<$k>);

            #[allow(dead_code, clippy::all)]
            impl $name {
                $($crate::typed_nodes!(@get $k, $field, $getter $target);)*
                $(fn kit_select(&self, field: &str) -> ::std::vec::IntoIter<$crate::SyntaxElement<$k>> {
                    static RULE: $crate::typed::Shape<$k> = $crate::typed_nodes!(@shape $k, $form $parts);
                    static SLOTS: ::std::sync::LazyLock<$crate::typed::Slots<$k>> =
                        ::std::sync::LazyLock::new(|| $crate::typed::Slots::new(&RULE));
                    SLOTS.select(&self.0, field).into_iter()
                })?
            }

            impl $crate::rowan::ast::AstNode for $name {
                type Language = $crate::Syntax<$k>;
                #[inline]
                fn can_cast(kind: $k) -> bool {
                    ::std::matches!(kind, $(<$k>::$kind)|+)
                }
                fn cast(node: $crate::SyntaxNode<$k>) -> ::std::option::Option<Self> {
                    Self::can_cast(node.kind()).then(|| Self(node))
                }
                fn syntax(&self) -> &$crate::SyntaxNode<$k> {
                    &self.0
                }
            }
        )*
        $(
            $(#[$enum_doc])*
            #[derive(Clone, Debug, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            #[allow(dead_code, clippy::all)]
            pub enum $enum {
                $(#[doc = concat!("See [`", stringify!($variant), "`].")] $variant($variant),)+
            }

            impl $crate::rowan::ast::AstNode for $enum {
                type Language = $crate::Syntax<$k>;
                #[inline]
                fn can_cast(kind: $k) -> bool {
                    $($variant::can_cast(kind))||+
                }
                fn cast(node: $crate::SyntaxNode<$k>) -> ::std::option::Option<Self> {
                    let kind = node.kind();
                    $(if $variant::can_cast(kind) {
                        return $variant::cast(node).map(Self::$variant);
                    })+
                    ::std::option::Option::None
                }
                fn syntax(&self) -> &$crate::SyntaxNode<$k> {
                    match self {
                        $(Self::$variant(it) => it.syntax(),)+
                    }
                }
            }
        )*
    };

    (@get $k:ty, $field:ident, root()) => {
        /// The root of `parse`.
        pub fn $field(parse: &$crate::Parse<'_, $k>) -> Self {
            Self(parse.root())
        }
    };

    // Children that no other part of the rule could be are found by their kind.
    (@get $k:ty, $field:ident, node($node:ident)) => {
        #[doc = concat!("Its [`", stringify!($node), "`].")]
        pub fn $field(&self) -> ::std::option::Option<$node> {
            $crate::rowan::ast::support::child(&self.0)
        }
    };
    (@get $k:ty, $field:ident, nodes($node:ident)) => {
        #[doc = concat!("Each [`", stringify!($node), "`] in it.")]
        pub fn $field(&self) -> $crate::rowan::ast::AstChildren<$node> {
            $crate::rowan::ast::support::children(&self.0)
        }
    };
    (@get $k:ty, $field:ident, token $kinds:tt) => {
        #[doc = concat!("Its `", stringify!($kinds), "` token.")]
        pub fn $field(&self) -> ::std::option::Option<$crate::SyntaxToken<$k>> {
            $crate::typed::tokens(&self.0, $crate::typed_nodes!(@spellings $k, $kinds)).next()
        }
    };
    (@get $k:ty, $field:ident, tokens $kinds:tt) => {
        #[doc = concat!("Each `", stringify!($kinds), "` token in it.")]
        pub fn $field(&self) -> impl ::std::iter::Iterator<Item = $crate::SyntaxToken<$k>> + use<> {
            $crate::typed::tokens(&self.0, $crate::typed_nodes!(@spellings $k, $kinds))
        }
    };

    // The others are found by their place in the rule.
    (@get $k:ty, $field:ident, placed_node($node:ident)) => {
        #[doc = concat!("The [`", stringify!($node), "`] at this place in its rule.")]
        pub fn $field(&self) -> ::std::option::Option<$node> {
            let node = self.kit_select(stringify!($field)).next()?.into_node()?;
            $crate::rowan::ast::AstNode::cast(node)
        }
    };
    (@get $k:ty, $field:ident, placed_nodes($node:ident)) => {
        #[doc = concat!("Each [`", stringify!($node), "`] at this place in its rule.")]
        pub fn $field(&self) -> impl ::std::iter::Iterator<Item = $node> + use<> {
            let children = self.kit_select(stringify!($field));
            children.filter_map(|child| $crate::rowan::ast::AstNode::cast(child.into_node()?))
        }
    };
    (@get $k:ty, $field:ident, placed_token $kinds:tt) => {
        #[doc = concat!("The `", stringify!($kinds), "` token at this place in its rule.")]
        pub fn $field(&self) -> ::std::option::Option<$crate::SyntaxToken<$k>> {
            self.kit_select(stringify!($field)).next()?.into_token()
        }
    };
    (@get $k:ty, $field:ident, placed_tokens $kinds:tt) => {
        #[doc = concat!("Each `", stringify!($kinds), "` token at this place in its rule.")]
        pub fn $field(&self) -> impl ::std::iter::Iterator<Item = $crate::SyntaxToken<$k>> + use<> {
            self.kit_select(stringify!($field)).filter_map(|child| child.into_token())
        }
    };

    (@shape $k:ty, node($node:ident $($field:ident)?)) => {
        $crate::typed::Shape::Node(
            <$node as $crate::rowan::ast::AstNode>::can_cast,
            stringify!($($field)?),
        )
    };
    (@shape $k:ty, token($kinds:tt $($field:ident)?)) => {
        $crate::typed::Shape::Token($crate::typed_nodes!(@spellings $k, $kinds), stringify!($($field)?))
    };
    (@shape $k:ty, seq($($form:ident $parts:tt)*)) => {
        $crate::typed::Shape::Sequence(&[$($crate::typed_nodes!(@shape $k, $form $parts)),*])
    };
    (@shape $k:ty, alt($($form:ident $parts:tt)*)) => {
        $crate::typed::Shape::Choice(&[$($crate::typed_nodes!(@shape $k, $form $parts)),*])
    };
    (@shape $k:ty, opt($form:ident $parts:tt)) => {
        $crate::typed::Shape::Optional(&$crate::typed_nodes!(@shape $k, $form $parts))
    };
    (@shape $k:ty, rep($form:ident $parts:tt)) => {
        $crate::typed::Shape::Repeated(&$crate::typed_nodes!(@shape $k, $form $parts))
    };

    (@spellings $k:ty, [$($kind:ident $($text:literal)?)|+]) => {
        &[$((<$k>::$kind, $crate::typed_nodes!(@text $($text)?))),+]
    };
    (@text) => { ::std::option::Option::None };
    (@text $text:literal) => { ::std::option::Option::Some($text) };
}
