//! A group that fits may still have to break, to make room for an aligned group later on its line.
//! That one stays to its right however it breaks:
//!
//! ```text
//! "${show
//!      a}${f abcdefgh}"
//! ```

use super::plan::Plan;
use super::shape::Effect;

/// Looking no further than this many tokens keeps the time linear.
const MAX_LOOKAHEAD: usize = 128;

impl Plan {
    /// Whether the aligned groups after slot `last` on its line can fit in `width`, if that slot
    /// ends at `column`. The search for them starts at the index `scope`.
    pub(super) fn leaves_room(
        &self,
        last: usize,
        scope: usize,
        column: usize,
        width: usize,
    ) -> bool {
        let after = last + 1;
        if self.slots.get(after).is_none_or(|next| next.may_break()) {
            return true;
        }
        let scopes = &self.scopes[scope..];
        let scopes = &scopes[scopes.partition_point(|it| (it.slots.start as usize) < after)..];
        let mut scopes = scopes.iter().peekable();
        // The end and the margin of each alignment. Every break in one is taken.
        let mut aligned: Vec<(usize, usize)> = Vec::new();
        let (mut broken, mut widest, mut flat) = (column, column, column);
        for (index, slot) in self.slots.iter().enumerate().skip(after).take(MAX_LOOKAHEAD) {
            while aligned.pop_if(|(end, _)| *end <= index).is_some() {}
            let gap = slot.from.wrapping_sub(self.slots[index - 1].to) as usize;
            broken = match (slot.may_break(), aligned.last()) {
                (false, _) => broken + gap,
                (true, Some(&(_, margin))) => margin,
                (true, None) => break,
            };
            while let Some(scope) = scopes.next_if(|it| it.slots.start as usize <= index) {
                let end = scope.slots.end as usize;
                match (scope.effect, aligned.last()) {
                    (Effect::Align, _) => aligned.push((end, broken)),
                    (Effect::IndentBy(spaces), Some(&(_, margin))) => {
                        aligned.push((end, margin + usize::from(spaces)))
                    }
                    (Effect::Pad(spaces), Some(_)) => broken += usize::from(spaces),
                    _ => {}
                }
            }
            let length = slot.to.wrapping_sub(slot.from) as usize;
            (broken, flat) = (broken + length, flat + gap + length);
            widest = widest.max(broken);
            if slot.ends_through > slot.ends_before || widest.min(flat) > width {
                break;
            }
        }
        widest.min(flat) <= width
    }
}
