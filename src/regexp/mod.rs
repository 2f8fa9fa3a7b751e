//! Two-dimensional words, and the regular expressions that denote sets of them.
//!
//! ```
//! use contourfuzz::regexp::Expression;
//!
//! let stairs: Expression = "Row = a*(e=w); Row (s<n & sw=nw) Row".parse()?;
//! assert!(stairs.matches(&"a./aa".parse()?)?);
//! assert_eq!(stairs.words(3)?.len(), 5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod budget;
mod expression;
mod language;
mod rectangles;
mod syntax;
mod term;
mod word;

pub use budget::LimitError;
pub use expression::Expression;
pub use word::Word;
