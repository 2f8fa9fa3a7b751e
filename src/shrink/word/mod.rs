//! The passes for one word, and for a pair.

mod attempts;
mod grid;
mod order;
mod padding;
mod pair;
mod passes;
mod path;
mod small;
mod spelling;
mod walk;
