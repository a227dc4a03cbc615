use fastrand::Rng;

use super::pick;

const STEMS: &str = "map fold list node tree value index length append reverse lookup insert \
    filter empty proof step term type context scope bind check infer equal order sum product \
    left right head tail zero succ parse token label result state config member level size subst \
    shift weaken reduce normal eval apply compose inverse monoid group ring vector matrix path";
const SHORT: &str =
    "x y z f g n m xs ys a b A B p q k i acc Nat List Bool + * :: == ≤ ∘ _+_ x' Γ α";

/// Names as programs have them: a few short ones are very common, most are used only nearby.
pub(super) struct Names {
    stems: Vec<&'static str>,
    short: Vec<&'static str>,
    recent: Vec<String>,
}

impl Names {
    pub fn new() -> Self {
        Names {
            stems: STEMS.split(' ').collect(),
            short: SHORT.split(' ').collect(),
            recent: Vec::new(),
        }
    }

    pub fn fresh(&mut self, rng: &mut Rng) -> String {
        let mut name = pick(rng, &self.stems).to_owned();
        for _ in 0..rng.usize(1..3) {
            let stem = pick(rng, &self.stems);
            name += &if rng.bool() {
                format!("-{stem}")
            } else {
                stem[..1].to_uppercase() + &stem[1..]
            };
        }
        self.recent.push(name.clone());
        name
    }

    pub fn any(&mut self, rng: &mut Rng) -> String {
        match rng.usize(..10) {
            0..5 => pick(rng, &self.short).to_owned(),
            5..7 => pick(rng, &self.stems).to_owned(),
            _ if self.recent.is_empty() => self.fresh(rng),
            7 => self.recent[rng.usize(..self.recent.len())].clone(),
            _ => self.recent[rng.usize(self.recent.len().saturating_sub(30)..self.recent.len())]
                .clone(),
        }
    }
}
