//! Inputs that once broke an invariant.

use shiner_testing::invariants;

#[test]
fn a_word_cannot_become_a_byte_order_mark_by_moving_to_the_start() {
    invariants::epigram(" \u{FEFF} a");
    invariants::epigram(" \u{FEFF}a");
}

#[test]
fn a_comment_keeps_its_place_after_a_literal_that_cannot_take_tabs() {
    invariants::silt("module M where\na = b\n ''\n  x\n  '' let a = b in c\n -- c");
}

#[test]
fn a_separator_stays_outside_an_empty_block_when_the_literal_before_it_moves() {
    invariants::silt("module M where\na = b where a = b ```\n x\n ``` where ;");
    invariants::silt("module M where\na = b where a = b ''\n x\n '' where ; c = d\n");
}
