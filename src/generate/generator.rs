//! The case as a function of a seed and an index: a family, a size, and a swarm of respellings.

use super::case::Shape;
use super::respell::Respelling;
use super::{Case, Claim, Dice, Family, flaw, size};

/// An endless, reproducible sequence of cases.
#[derive(Clone, Debug)]
pub struct Generator {
    seed: u64,
    families: Vec<(Family, u64)>,
    runs: Option<usize>,
    respell: bool,
}

impl Generator {
    /// The default mix: every family but the paper's nine sets, at every size, respelt.
    pub fn new(seed: u64) -> Generator {
        Generator { seed, families: Family::MIX.to_vec(), runs: None, respell: true }
    }

    /// Draws from these families alone, each equally often. An empty list changes nothing.
    #[must_use]
    pub fn families(mut self, families: impl IntoIterator<Item = Family>) -> Generator {
        let chosen: Vec<_> = families.into_iter().map(|family| (family, 1)).collect();
        if !chosen.is_empty() {
            self.families = chosen;
        }
        self
    }

    /// Aims every case at about this many runs. The paper's nine sets keep their own sizes.
    #[must_use]
    pub fn runs(mut self, runs: usize) -> Generator {
        self.runs = Some(runs);
        self
    }

    /// Whether shapes are respelt, or left as their family drew them.
    #[must_use]
    pub fn respell(mut self, respell: bool) -> Generator {
        self.respell = respell;
        self
    }

    /// The seed that it was made with.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The case with this index.
    pub fn case(&self, index: u64) -> Case {
        let mut dice = Dice::new(self.seed, index);
        let size = self.runs.unwrap_or_else(|| size::size_of_case(&mut dice, self.seed, index));
        let family = dice.weighted(&self.families);
        let Shape { contour, claim } = if self.respell {
            swarm(family, &mut dice, size)
        } else {
            family.draw(&mut dice, size)
        };
        Case::new(contour, claim, family.name())
    }
}

/// Each case switches on its own subset of the respellings, so that none masks another's bugs.
fn swarm(family: Family, dice: &mut Dice, size: usize) -> Shape {
    let zeal = dice.pick(&[0, 2, 5, 5, 8, 8, 11]);
    let respell = |shape: &mut Shape, dice: &mut Dice, stage: &[Respelling]| {
        for respelling in stage {
            if dice.percent(zeal * respelling.weight()) {
                respelling.apply(shape, dice);
            }
        }
    };
    // A flaw made before the stretch grows with it. One made after stays one cell.
    let late_flaw = family == Family::NearMiss && dice.one_in(2);
    let mut shape =
        if late_flaw { Family::draw_valid(dice, size) } else { family.draw(dice, size) };
    respell(&mut shape, dice, &Respelling::COARSE);
    respell(&mut shape, dice, &Respelling::METRIC);
    if late_flaw {
        shape = Shape { contour: flaw::spoil(&shape.contour, dice), claim: Some(Claim::Invalid) };
    }
    respell(&mut shape, dice, &Respelling::FINE);
    shape
}
