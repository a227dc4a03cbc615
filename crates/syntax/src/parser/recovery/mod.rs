//! Error recovery: which errors are reported, and where parsing goes on.
//!
//! One mistake should give one error. Four rules decide whether an error is reported;
//! `docs/recovery.md` has an example of each.
//!
//! 1. **One for each item.** An item, or an element of a list, reports only its first error.
//! 2. **Quiet until a token is taken.** An error at the place of the last one is the same mistake.
//! 3. **Guesses are silent.** Text whose structure recovery has guessed gives nodes, but no errors.
//! 4. **The earlier stage wins.** The lexer's or layout's error in an item replaces the grammar's.
//!
//! [`Recovery`] applies the first three as errors arrive. The fourth waits for the end of the text,
//! in `earlier_stages`, because steered layout finds a bracket unclosed only after the grammar has
//! passed it. `skipping` moves the parser past an error, and `pair_errors` adds what the grammar
//! knows to layout's errors about brackets.

mod earlier_stages;
mod missing_half;
mod pair_errors;
mod skipping;

use shiner_diagnostics::{Diagnostic, codes};
use shiner_layout::Shined;
use shiner_layout::cursor::Cursor;
use shiner_lexer::Kind;

use missing_half::Brackets;
use pair_errors::WantedCloser;

/// How an item has gone so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    /// It has had no error.
    Valid,
    /// It has had its one error.
    Failed,
    /// Its error was that its last line ended too soon.
    Unfinished,
    /// Its first token ended the block by the parse-error rule, so it is no item at all.
    EndedBlock,
}

/// The item that is being parsed. Outside any block, that is the whole text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item<K> {
    /// The index of its first token.
    pub first: usize,
    /// How many blocks and pairs are open around it.
    pub depth: usize,
    /// Inside a list: the index of the current element's first token, and the list's separator.
    pub element: Option<(usize, K)>,
    pub status: Status,
    /// The status in which the item before it ended. The whole text has none.
    pub previous: Option<Status>,
    /// Whether the parse-error rule may end its block before its first token.
    pub may_end_block: bool,
}

impl<K> Item<K> {
    fn new(first: usize, depth: usize, previous: Option<Status>) -> Self {
        Item { first, depth, element: None, status: Status::Valid, previous, may_end_block: false }
    }

    pub fn is_whole_text(&self) -> bool {
        self.previous.is_none()
    }
}

/// A diagnostic of the grammar, with where the parser was.
#[derive(Debug)]
struct Report<K> {
    diagnostic: Diagnostic,
    item: Item<K>,
    /// The index of the next token.
    next: usize,
}

/// All the state of error recovery.
#[derive(Debug)]
pub(super) struct Recovery<K> {
    pub item: Item<K>,
    reports: Vec<Report<K>>,
    /// Rule 2: errors are dropped while the last written token taken ends at this offset.
    quiet_at: Option<usize>,
    /// Rule 2: the kinds, such as `else`, with which a later line could have continued the item.
    awaited: Vec<K>,
    /// Rule 3: whether the parser is inside a guess.
    is_guessing: bool,
    /// The error that last ended a block by the parse-error rule, and its place as in `quiet_at`.
    /// It is reported only if nothing further out takes the token either.
    deferred: Option<(usize, Diagnostic)>,
    /// Where the grammar wanted a closer and found none.
    wanted_closers: Vec<WantedCloser>,
    /// Nesting that is too deep, or a fault in the grammar itself. Nothing is reported after it.
    fatal: Option<Diagnostic>,
}

impl<K: Kind> Recovery<K> {
    pub fn new() -> Self {
        Recovery {
            item: Item::new(0, 0, None),
            reports: Vec::new(),
            quiet_at: None,
            awaited: Vec::new(),
            is_guessing: false,
            deferred: None,
            wanted_closers: Vec::new(),
            fatal: None,
        }
    }

    /// Records `diagnostic`, unless rule 1, 2 or 3 drops it.
    pub fn report(&mut self, mut diagnostic: Diagnostic, cursor: &Cursor<'_, K>) {
        if diagnostic.is_error() {
            if self.item.status != Status::Valid {
                return;
            }
            self.item.status = Status::Failed;
            let here = cursor.previous_end();
            if self.quiet_at.replace(here) == Some(here) {
                return;
            }
            // The block that this token ended knows better what it should have been.
            if let Some((_, deferred)) = self.deferred.take_if(|(at, _)| *at == here) {
                diagnostic = deferred;
            }
        }
        if !self.is_guessing && self.fatal.is_none() {
            self.reports.push(Report { diagnostic, item: self.item, next: cursor.index() });
        }
    }

    /// Records that `error`, at the item's first token, has ended the block instead.
    pub fn defer(&mut self, error: Diagnostic, cursor: &Cursor<'_, K>) {
        self.item.status = Status::EndedBlock;
        self.deferred = Some((cursor.previous_end(), error));
    }

    /// Records an error after which no other can be trusted.
    pub fn give_up(&mut self, error: Diagnostic) {
        self.item.status = Status::Failed;
        self.fatal.get_or_insert(error);
    }

    /// Notes that a token of this kind on a later line would continue the item.
    pub fn await_kind(&mut self, kind: K) {
        if !self.awaited.contains(&kind) {
            self.awaited.push(kind);
        }
    }

    /// Begins a run of items at `depth`. Returns the item around them, to be put back afterwards.
    #[inline]
    pub fn enter_items(&mut self, cursor: &Cursor<'_, K>, depth: usize) -> Item<K> {
        std::mem::replace(&mut self.item, Item::new(cursor.index(), depth, Some(Status::Valid)))
    }

    /// Begins the next item of the run.
    #[inline]
    pub fn begin_item(&mut self, cursor: &Cursor<'_, K>) {
        let previous = self.item.status;
        if previous == Status::Valid {
            self.awaited.clear();
        } else if cursor.follows_block() || self.awaited.iter().any(|&it| cursor.peek() == Some(it))
        {
            // This may be the `else` of an `if` whose rest was skipped.
            self.quiet_at = Some(cursor.previous_end());
        }
        self.item = Item::new(cursor.index(), self.item.depth, Some(previous));
    }

    /// Ends a run of items, and goes back to the `outer` item.
    #[inline]
    pub fn leave_items(&mut self, cursor: &Cursor<'_, K>, outer: Item<K>) {
        // A steered block ends where its grammar says, so what was skipped of its last item may
        // hold the `in` or `else` that the outer item now looks for.
        if self.item.status == Status::Failed && cursor.is_steered() {
            self.quiet_at = Some(cursor.previous_end());
        }
        self.item = outer;
    }

    /// Applies rule 4, and gives the tokens with the diagnostics of every stage.
    pub fn finish<'s>(mut self, cursor: Cursor<'s, K>) -> Shined<'s, K> {
        let (mut shined, broken_items) = cursor.finish();
        // Layout stops at that error, so the grammar has seen nonsense.
        if shined.diagnostics().iter().any(|it| it.code() == codes::TOO_DEEP) {
            shined.report(self.fatal.filter(|it| it.code() != codes::TOO_DEEP));
            return shined;
        }
        if shined.has_errors() {
            let brackets = Brackets { shined: &shined, roles: &shined.roles() };
            let dropped = earlier_stages::take_explained(
                &mut self.reports,
                &shined,
                brackets.roles,
                &broken_items,
            );
            let improved =
                pair_errors::improved(&brackets, &broken_items, self.wanted_closers, dropped);
            shined.retain_diagnostics(|_| false);
            shined.report(improved);
        }
        shined.report(self.reports.into_iter().map(|it| it.diagnostic).chain(self.fatal));
        shined
    }
}
