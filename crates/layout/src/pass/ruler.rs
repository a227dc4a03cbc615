//! Measures indents in one sweep: many tokens on one long line cost no more than the line.

use crate::Relation;
use crate::indent::{IndentRef, compare_widths, has_width};

/// The measured indent of one token: an [`Indent`](crate::Indent) that is cheap to copy, since its
/// tabs are stored in the [`Ruler`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Level {
    pub line_start: u32,
    /// Where the token starts.
    pub offset: u32,
    length: u32,
    /// The width with the ruler's tab stops.
    column: u32,
    first_tab: u32,
    tab_count: u32,
}

impl Level {
    pub fn has_tabs(self) -> bool {
        self.tab_count > 0
    }

    pub fn compare_columns(self, other: Level) -> Relation {
        compare_widths(self.column, other.column)
    }
}

#[derive(Debug)]
pub(crate) struct Ruler<'s> {
    source: &'s str,
    tab_stop: u32,
    /// For every tab measured so far, its position on its line.
    tabs: Vec<usize>,
    last: Level,
}

impl<'s> Ruler<'s> {
    pub fn new(source: &'s str, tab_stop: u8) -> Self {
        Ruler { source, tab_stop: tab_stop.into(), tabs: Vec::new(), last: Level::default() }
    }

    /// The indent at `offset`, which is not before the one last measured.
    pub fn measure(&mut self, offset: u32) -> Level {
        let since_last = &self.source.as_bytes()[self.last.offset as usize..offset as usize];
        let level = &mut self.last;
        if let Some(line_end) = memchr::memrchr2(b'\n', b'\r', since_last) {
            let line_start = level.offset + line_end as u32 + 1;
            *level = Level { line_start, offset: line_start, ..Level::default() };
        }
        let text = &self.source[level.offset as usize..offset as usize];
        level.offset = offset;
        for character in text.chars() {
            let mut width = u32::from(has_width(character));
            if character == '\t' {
                self.tabs.push(level.length as usize);
                level.tab_count += 1;
                level.first_tab = self.tabs.len() as u32 - level.tab_count;
                width = self.tab_stop - level.column % self.tab_stop;
            }
            level.length += width.min(1);
            level.column = level.column.saturating_add(width);
        }
        *level
    }

    pub fn indent(&self, level: Level) -> IndentRef<'_> {
        let tabs = &self.tabs[level.first_tab as usize..][..level.tab_count as usize];
        IndentRef { length: level.length as usize, tabs }
    }
}
