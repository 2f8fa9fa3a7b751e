//! The words of a line as it was sent.

use super::words::Words;
use crate::contour::Point;
use crate::format::{SentLine, SentOperand};

/// Each keeps its direction, and the second its place beside the first. An error says why not.
pub(crate) fn words_of_line(line: &SentLine) -> Result<Words, String> {
    let mut words = line.operands.iter().map(SentOperand::word);
    let (start, first) = words.next().transpose()?.unwrap_or_default();
    let Some((at, second)) = words.next().transpose()? else { return Ok(first.into()) };
    let at = at.x.checked_sub(start.x).zip(at.y.checked_sub(start.y));
    let (x, y) = at.ok_or("the operands are over 2^63 steps apart")?;
    Ok(Words::pair(first, second, Point::new(x, y)))
}
