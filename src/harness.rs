//! Putting cases to subjects, and shrinking and saving what they get wrong.
//!
//! ```
//! use contourfuzz::harness::{Campaign, Kind, Subject};
//!
//! let gullible = Subject::new("gullible", |contour| contour.is_closed());
//! let report = Campaign::new(1).subjects([gullible]).cases(1_000).run();
//! assert_eq!(report.findings[0].kind, Kind::FalseAccept);
//! assert_eq!(report.findings[0].contour.steps(), 4);
//! ```

pub use crate::campaign::{Campaign, Finding, Report, compare};
pub use crate::judge::Kind;
pub use crate::question::Answer;
pub use crate::subject::Subject;
