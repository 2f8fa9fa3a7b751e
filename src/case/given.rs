//! What the user gives, before a question makes cases of it.

use super::test_case::{Case, TestCase};
use super::words::Words;
use crate::contour::Point;
use crate::shape::Polygon;

#[derive(Clone, Debug)]
pub(crate) struct Given {
    /// Its file and line.
    pub(crate) place: Option<String>,
    pub(crate) content: GivenContent,
}

#[derive(Clone, Debug)]
pub(crate) enum GivenContent {
    /// A word, and where it starts.
    Word(Case, Point),
    /// Polygons, and the word that joins their rings.
    Polygons(Case, Vec<Polygon>),
    /// A whole case, such as that of a saved finding.
    Whole(TestCase),
}

impl Given {
    pub(crate) fn new(content: GivenContent) -> Given {
        Given { place: None, content }
    }

    /// For a question about words.
    pub(crate) fn as_words(&self) -> TestCase {
        let case = match &self.content {
            GivenContent::Word(case, _) | GivenContent::Polygons(case, _) => case.clone().into(),
            GivenContent::Whole(case) => {
                let words: Words = case.input.to_words();
                TestCase { input: words.into(), ..case.clone() }
            }
        };
        TestCase { place: self.place.clone(), ..case }
    }
}
