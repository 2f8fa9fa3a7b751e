//! The case as a function of a seed and an index: a family, a size, and a swarm of respellings.

use super::case::Shape;
use super::respell::Respelling;
use super::{Case, Claim, Class, Dice, Domain, Family, flaw, size, stretch};
use crate::contour::Contour;

/// How many shapes are drawn, ever smaller, in search of one within the domain.
const ATTEMPTS: usize = 200;

/// An endless, reproducible sequence of cases.
#[derive(Clone, Debug)]
pub struct Generator {
    seed: u64,
    /// Empty for the default mix.
    families: Vec<(Family, u64)>,
    runs: Option<usize>,
    respell: bool,
    pub(crate) domain: Domain,
}

impl Generator {
    /// The default mix: every family but the paper's nine sets, at every size, respelt.
    pub fn new(seed: u64) -> Generator {
        Generator { seed, families: Vec::new(), runs: None, respell: true, domain: Domain::ALL }
    }

    /// Draws from these families alone, each equally often. An empty list is the default mix.
    #[must_use]
    pub fn families(mut self, families: impl IntoIterator<Item = Family>) -> Generator {
        self.families = families.into_iter().map(|family| (family, 1)).collect();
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

    /// Keeps to this class of words. A campaign then shrinks within it too.
    #[must_use]
    pub fn only(mut self, class: Class) -> Generator {
        self.domain.class = class;
        self
    }

    /// Keeps every coordinate from `-limit` to `limit`, also in shrinking.
    #[must_use]
    pub fn max_coord(mut self, limit: u64) -> Generator {
        self.domain.max_coord = limit;
        self
    }

    /// Keeps every word to at most this many runs.
    #[must_use]
    pub fn max_runs(mut self, limit: usize) -> Generator {
        self.domain.max_runs = limit;
        self
    }

    /// The seed that it was made with.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    pub(crate) fn family_names(&self) -> Vec<&'static str> {
        self.families.iter().map(|(family, _)| family.name()).collect()
    }

    /// The case with this index.
    pub fn case(&self, index: u64) -> Case {
        let mut dice = Dice::new(self.seed, index);
        let size = self.runs.unwrap_or_else(|| size::size_of_case(&mut dice, self.seed, index));
        self.draw(&mut dice, size)
    }

    /// The case that a fuzzer's bytes choose, of up to a few hundred runs.
    #[cfg(feature = "arbitrary")]
    pub(crate) fn case_from_bytes(&self, bytes: &[u8]) -> Case {
        let mut dice = Dice::from_bytes(bytes);
        let size = if bytes.is_empty() { 0 } else { dice.magnitude(300) as usize };
        self.draw(&mut dice, size)
    }

    /// A case of about `size` runs, or as many as fit the domain.
    pub(crate) fn draw(&self, dice: &mut Dice, size: usize) -> Case {
        let mut size = size.min(self.domain.max_runs);
        for _ in 0..ATTEMPTS {
            let family = match self.families.as_slice() {
                [] => Family::from_mix(dice, self.domain.class, size),
                chosen => dice.weighted(chosen),
            };
            let shape = match self.respell {
                true => swarm(family, dice, size, self.domain.max_coord),
                false => family.draw(dice, size),
            };
            if let Some(Shape { contour, claim }) = self.fit(shape) {
                return Case::new(contour, claim, family.name());
            }
            size = size * 7 / 8;
        }
        Case::new(Contour::default(), Some(Claim::Valid { area: Some(0) }), Family::Identity.name())
    }

    fn fit(&self, mut shape: Shape) -> Option<Shape> {
        if shape.contour.bounds().reach() > self.domain.max_coord {
            shape.contour = stretch::confine(&shape.contour, self.domain.max_coord)?;
            shape.claim = shape.claim.map(Claim::without_area);
        }
        // No checker has a say on a claim, or it could hide its own false rejects.
        let vouched =
            self.domain.class == Class::Valid && matches!(shape.claim, Some(Claim::Valid { .. }));
        let rest = if vouched { Domain { class: Class::Any, ..self.domain } } else { self.domain };
        rest.admits(&shape.contour).then_some(shape)
    }
}

/// Each case switches on its own subset of the respellings, so that none masks another's bugs.
fn swarm(family: Family, dice: &mut Dice, size: usize, max_coord: u64) -> Shape {
    let zeal = dice.pick(&[0, 2, 5, 5, 8, 8, 11]);
    let respell = |shape: &mut Shape, dice: &mut Dice, stage: &[Respelling]| {
        for respelling in stage {
            if dice.percent(zeal * respelling.weight()) {
                respelling.apply(shape, dice, max_coord);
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
