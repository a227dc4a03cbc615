//! What planning and printing both ask about each token, found once.

use shiner_layout::{Role, Shined};
use shiner_lexer::{Kind, Tokens};

use crate::off::Off;
use crate::scan::{ends_line, plain_prefix};

/// What the text of a token holds besides printable ASCII.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Content {
    pub is_plain: bool,
    pub line_ends: u32,
}

/// The lists have an entry for each token.
pub(crate) struct Survey {
    pub roles: Vec<Role>,
    pub contents: Vec<Content>,
    pub off: Off,
}

impl Survey {
    pub fn new<K: Kind>(shined: &Shined<'_, K>) -> Self {
        Survey { roles: shined.roles(), contents: contents(shined), off: Off::find(shined) }
    }
}

/// One search through the source, which stops about once a line, replaces several in each token.
fn contents<K: Kind>(tokens: &Tokens<'_, K>) -> Vec<Content> {
    let mut contents = vec![Content { is_plain: true, line_ends: 0 }; tokens.len()];
    let source = tokens.source().as_bytes();
    let mut at = plain_prefix(source);
    for (content, &end) in contents.iter_mut().zip(&tokens.offsets()[1..]) {
        while at < end as usize {
            content.is_plain = false;
            content.line_ends += u32::from(ends_line(&source[..end as usize], at));
            at += 1 + plain_prefix(&source[at + 1..]);
        }
    }
    contents
}
