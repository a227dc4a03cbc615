//! Inputs that once broke an invariant.

use shiner_testing::invariants;

#[test]
fn a_word_cannot_become_a_byte_order_mark_by_moving_to_the_start() {
    invariants::epigram(" \u{FEFF} a");
    invariants::epigram(" \u{FEFF}a");
}
