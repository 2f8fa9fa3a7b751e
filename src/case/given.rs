//! What the user gives, before a question makes cases of it.

use super::geometries::Geometries;
use super::input::Input;
use super::test_case::{Case, TestCase};
use super::words::Words;
use crate::contour::{Contour, Point};
use crate::format::{SentArgument, SentLine, SentOperand};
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
    /// A line as it was sent. A question that cannot take it whole gets its operands one by one.
    Line(String, Vec<GivenContent>),
}

impl GivenContent {
    /// With the word of its first operand. An error says what keeps it off the grid.
    pub(crate) fn of_line(text: String) -> Result<(GivenContent, Case), String> {
        let line = SentLine::parse(&text, false)?;
        let mut words = Vec::from_iter(line.operands.iter().map(SentOperand::word));
        // What is no contour after the tab may be the points to locate.
        if words.last().is_some_and(Result::is_err)
            && words.len() == 2
            && let Ok(with_points) = SentLine::parse(&text, true)
        {
            Geometries::of_line(&with_points, false).to_polygons()?;
            words.pop();
        }
        let words = words.into_iter().collect::<Result<Vec<_>, _>>()?;
        let first = Case::from(words[0].1.clone());
        let operand = |(sent, (start, word)): (&SentOperand, (Point, Contour))| {
            let alone = SentLine { operands: vec![sent.clone()], argument: SentArgument::None };
            match (sent, Geometries::of_line(&alone, false).to_polygons()) {
                (SentOperand::Geometry(_), Ok(mut case)) if word.is_closed() => {
                    GivenContent::Polygons(word.into(), case.operands.remove(0))
                }
                _ => GivenContent::Word(word.into(), start),
            }
        };
        let operands = match (&line.operands[..], text.parse::<Contour>()) {
            // A tab is also a space inside one word.
            ([SentOperand::Word(_), ..], Ok(whole)) => {
                vec![GivenContent::Word(whole.into(), Point::ORIGIN)]
            }
            _ => line.operands.iter().zip(words).map(operand).collect(),
        };
        Ok((GivenContent::Line(text, operands), first))
    }
}

impl Given {
    pub(crate) fn new(content: GivenContent) -> Given {
        Given { place: None, content }
    }

    /// A line becomes the input that `read` makes of it, or else its operands.
    pub(crate) fn with_line_read(&self, read: impl Fn(&str) -> Option<Input>) -> Vec<Given> {
        let contents = match &self.content {
            GivenContent::Line(text, operands) => match read(text) {
                Some(input) => vec![GivenContent::Whole(TestCase::new(input, Case::INPUT))],
                None => operands.clone(),
            },
            other => vec![other.clone()],
        };
        contents.into_iter().map(|content| Given { place: self.place.clone(), content }).collect()
    }

    /// For a question about words.
    pub(crate) fn as_words(&self) -> TestCase {
        let case = match &self.content {
            GivenContent::Word(case, _) | GivenContent::Polygons(case, _) => case.clone().into(),
            GivenContent::Line(_, operands) => {
                return Given { content: operands[0].clone(), ..self.clone() }.as_words();
            }
            GivenContent::Whole(case) => {
                let words: Words = case.input.to_words();
                TestCase { input: words.into(), ..case.clone() }
            }
        };
        TestCase { place: self.place.clone(), ..case }
    }
}
